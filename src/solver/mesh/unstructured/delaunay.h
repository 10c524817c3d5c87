/* The Delaunay triangulation of a set of points. This is the solver's only caller of GEOS, which it loads on
 * first use. */

#pragma once

#include "geometry/vec2.h"

#include <glib.h>

typedef struct
{
  int vertices[3];   /* anticlockwise */
  int neighbours[3]; /* across the side from each vertex to the next; −1 on the hull */
} PlDelaunayTriangle;

/* A new array of PlDelaunayTriangle. The first four points are the corners of a square around the others.
 * Returns NULL with an error if GEOS is missing, and with none if round-off has defeated it. */
GArray *pl_delaunay_triangulate (const PlVec2 *points, int n_points, GError **error);
