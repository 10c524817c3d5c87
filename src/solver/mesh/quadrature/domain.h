/* A domain of integration: the image of the unit square in a patch, or of the unit interval in a patch or a
 * curve. */
#pragma once

#include "geometry/patch.h"

/* A rectangle with its sides along the axes. It may be a line or a point. */
typedef struct
{
  PlVec2 low, high;
} PlRectangle;

/* (s, t) has the parameters origin + s along + t across + s t twist in the patch. A curve takes the first. */
typedef struct
{
  const PlPatch *patch;
  const PlCurve *curve;
  PlVec2 origin, along, across, twist;
  gboolean is_line;   /* t is then 0 */
  gboolean is_affine; /* of the patch or the curve */
  double step;        /* of the differences for a Jacobian */
  double determinant; /* of an affine patch */
  int index;          /* for the caller */
} PlDomain;

PlDomain pl_domain_of_rectangle (const PlPatch *patch, PlRectangle parameters, int index);
PlDomain pl_domain_of_triangle (const PlPatch *patch, PlVec2 a, PlVec2 b, PlVec2 c, int index);
PlDomain pl_domain_of_segment (const PlPatch *patch, PlVec2 from, PlVec2 to, int index);
PlDomain pl_domain_of_curve (const PlCurve *curve, double from, double to, int index);

PlVec2 pl_domain_get_parameters (const PlDomain *self, PlVec2 at);
PlVec2 pl_domain_map (const PlDomain *self, PlVec2 at);

/* The area or the length for each unit of (s, t). */
double pl_domain_get_jacobian (const PlDomain *self, PlVec2 at);

/* A bounding box of the image of `part`, which must turn by less than half a circle. */
PlRectangle pl_domain_bound (const PlDomain *self, PlRectangle part);

/* The coordinate of a vector along axis 0 or 1. */
static inline double *
pl_coordinate (PlVec2 *vector, int axis)
{
  return axis == 0 ? &vector->x : &vector->y;
}

static inline double
pl_rectangle_get_side (PlRectangle self, int axis)
{
  return axis == 0 ? self.high.x - self.low.x : self.high.y - self.low.y;
}

static inline PlVec2
pl_rectangle_get_point (PlRectangle self, double s, double t)
{
  return (PlVec2){ self.low.x + s * (self.high.x - self.low.x), self.low.y + t * (self.high.y - self.low.y) };
}

static inline gboolean
pl_rectangles_overlap (PlRectangle a, PlRectangle b)
{
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

/* Halves it along each of the chosen axes that it extends along. Returns the number of parts. */
int pl_rectangle_bisect (PlRectangle self, gboolean along_x, gboolean along_y, PlRectangle parts[4]);
