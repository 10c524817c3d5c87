/* The planar straight-line graph of a geometry: points, and the segments between them that stand for its
 * curves. Delaunay refinement adds to both. */

#pragma once

#include "geometry/geometry.h"

typedef struct
{
  int ends[2];
  int curve;
  double t[2]; /* the curve's parameters at the ends */
} PlSegment;

/* A disc that is to have a point near its centre, or cells of about its size. */
typedef struct
{
  PlVec2 centre;
  double radius;
} PlDisc;

/* The first four points are the corners of a square around the plate. */
typedef struct
{
  const PlGeometry *geometry;
  GArray *points;       /* of PlVec2 */
  GArray *point_curves; /* of int: the curve that each lies within, or −1 */
  GArray *segments;     /* of PlSegment */
  int (*curve_ends)[2]; /* the points at which each curve starts and ends */
} PlSegmentGraph;

/* No segment is longer than `size`, or turns by more than `max_turn`. Each of the `spots` has a point within
 * its radius. */
PlSegmentGraph *pl_segment_graph_new (const PlGeometry *geometry, double size, double max_turn,
                                      const PlDisc *spots, int n_spots);
void pl_segment_graph_free (PlSegmentGraph *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSegmentGraph, pl_segment_graph_free)

/* Adds a point within `curve`, which is −1 for none, and returns its index. */
int pl_segment_graph_add_point (PlSegmentGraph *self, PlVec2 point, int curve);

/* Cuts a segment at a fraction of its parameters. The second part is appended. */
void pl_segment_graph_split (PlSegmentGraph *self, guint index, double fraction);

static inline PlVec2
pl_segment_graph_get_point (const PlSegmentGraph *self, int index)
{
  return g_array_index (self->points, PlVec2, index);
}

static inline PlSegment *
pl_segment_graph_get_segment (const PlSegmentGraph *self, guint index)
{
  return &g_array_index (self->segments, PlSegment, index);
}
