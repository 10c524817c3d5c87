/* A path in the plane: one or more subpaths, each a chain of curves. A path whose subpaths are all closed
 * bounds a region, in which a loop within a loop is a hole. */
#pragma once

#include "geometry/curve.h"

typedef struct
{
  int first, n_curves;
  gboolean is_closed; /* it ends where it starts */
} PlSubpath;

typedef struct
{
  int n_curves, n_subpaths;
  PlCurve *curves;
  PlSubpath *subpaths;

  PlVec2 low, high; /* the bounding box */
  double length;
} PlPath;

/* There must be at least one curve. A subpath ends where it closes, and where the next curve starts at
 * another point. */
PlPath *pl_path_new (const PlCurve *curves, int n_curves);
PlPath *pl_path_new_polyline (const PlVec2 *points, int n_points, gboolean is_closed);
void pl_path_free (PlPath *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPath, pl_path_free)

gboolean pl_path_is_closed (const PlPath *self);

/* The point of the path that is nearest to `point`. */
PlVec2 pl_path_project (const PlPath *self, PlVec2 point);

/* The point at a distance along it. Within a curve that is exact for lines and circles. */
PlVec2 pl_path_walk (const PlPath *self, double distance);

/* The rest is for a closed path that does not intersect itself. */

/* Reverses subpaths as needed to have the region on the left of every curve. */
void pl_path_orient (PlPath *self);

/* Signed, so it is the area of the region once the path is oriented. */
double pl_path_get_area (const PlPath *self);

/* A point on the path itself may count either way. */
gboolean pl_path_contains (const PlPath *self, PlVec2 point);

/* The parts of the line `origin + s × direction` that are in the region: an array of doubles, with the first
 * and the last s of each part, ascending. */
GArray *pl_path_clip_line (const PlPath *self, PlVec2 origin, PlVec2 direction);
