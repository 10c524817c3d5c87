/* The plate seen from above: its edges, and the mapped patches that cover it. */
#pragma once

#include "geometry/vec2.h"
#include "model/keywords.h"

#define PL_MAX_EDGES 4
#define PL_NO_EDGE (-1)

/* A straight edge, or a whole circle or ellipse about the origin. The plate lies to its left. */
typedef struct
{
  PlVec2 from, to;
  double radius;     /* 0 if straight; negative around a hole */
  double flattening; /* 1 − the radius along y over that along x */
} PlEdge;

/* A direction across one or more patches. Patches that share a span share its grid lines, so they conform. */
typedef struct
{
  double length; /* of its longest line */
  int edges[2];  /* the plate's edge at each end, or PL_NO_EDGE */
  double turn;   /* the angle that it sweeps about the origin */
  double share;  /* its cells for each of the user's divisions */
} PlSpan;

/* A smooth, orientation-keeping map from the unit square onto a part of the plate. */
typedef struct PlPatch PlPatch;
struct PlPatch
{
  PlVec2 (*map) (const PlPatch *self, PlVec2 unit);
  PlVec2 (*unmap) (const PlPatch *self, PlVec2 point); /* leaves the unit square for a point outside */
  int spans[2];
  double a, b, angle, flattening; /* for the two functions */
};

typedef struct
{
  int shape;
  double width, height, radius, inner_radius,
      beam_length; /* as the user states them; 0 if the shape lacks one */

  PlVec2 low, high; /* the bounding box */
  double area;
  double length;    /* L of the dimensionless frequencies */
  double narrowest; /* the least distance across the material */
  int n_edges, n_patches, n_spans;
  PlEdge edges[PL_MAX_EDGES];
  PlSpan spans[2];
  PlPatch patches[5];
} PlOutline;

/* A kind of outline. Each has a file of its own, and a row in outline.c. */
typedef struct
{
  PlKeyword keyword;
  const char *sizes[3];              /* its keys in [plate]; NULL-terminated */
  PlKeyword edges[PL_MAX_EDGES + 1]; /* its keys in [edges]; ends with a NULL name */
  void (*build) (PlOutline *outline);
} PlShape;

extern const PlShape pl_shape_rectangle, pl_shape_circle, pl_shape_annulus, pl_shape_ellipse, pl_shape_beam;

const PlShape *pl_shape_get (int index);
const PlKeyword *pl_shape_keyword (int index);
int pl_shape_find_edge (const PlShape *shape, const char *name);

/* Whether they have the same shape and the same sizes. */
gboolean pl_outline_equal (const PlOutline *a, const PlOutline *b);

gboolean pl_outline_is_beam (const PlOutline *self);

/* Its first edges, which have names and may be supported. */
int pl_outline_count_named_edges (const PlOutline *self);

/* The longer side of the bounding box. */
double pl_outline_get_extent (const PlOutline *self);
PlVec2 pl_outline_get_centre (const PlOutline *self);

/* Finds the patch that holds `point` and its place there, or else a near place on the outline.
 * Returns whether the point is on the plate, which includes its edges. */
gboolean pl_outline_locate (const PlOutline *self, PlVec2 point, int *patch, PlVec2 *unit);
gboolean pl_outline_contains (const PlOutline *self, PlVec2 point);

/* `point` itself if it is on the plate, or else a near point of an edge. */
PlVec2 pl_outline_clamp (const PlOutline *self, PlVec2 point);

/* A point with tidy coordinates, within about a hundredth of the narrowest span. It may be just off the
 * plate. */
PlVec2 pl_outline_round (const PlOutline *self, PlVec2 point);

/* `along` runs from 0 to 1. */
PlVec2 pl_edge_get_point (const PlEdge *self, double along);
PlVec2 pl_edge_get_normal (const PlEdge *self, PlVec2 point); /* outward */
double pl_edge_get_length (const PlEdge *self);
double pl_edge_get_distance (const PlEdge *self, PlVec2 point);
