/* A patch: a smooth map from the unit square onto a part of a plate, with a positive Jacobian. */
#pragma once

#include "geometry/curve.h"

typedef struct PlPatch PlPatch;

/* A triangle whose side k, from vertex k to the next, may follow a part of a curve, which it borrows. */
typedef struct
{
  PlVec2 vertices[3];
  const PlCurve *curves[3]; /* NULL for a straight side */
  double t[3][2];           /* the curve's parameters at the two ends */
} PlCurvedTriangle;

struct PlPatch
{
  PlVec2 (*map) (const PlPatch *self, PlVec2 unit);

  /* The inverse map, which leaves the unit square for a point outside the patch. NULL if it has no closed
   * form. */
  PlVec2 (*inverse) (const PlPatch *self, PlVec2 point);

  /* The parameters of the two functions. */
  union
  {
    struct
    {
      double a, b, angle, flattening;
    };
    PlCurve curves[2];
    struct
    {
      PlCurvedTriangle triangle;
      PlVec2 corners[4];
    };
  };
};

/* The ruled patch of the straight lines from `bottom` to `top`. Both run the same way, with `top` to the
 * left. */
PlPatch pl_patch_between (PlCurve bottom, PlCurve top);

/* Finds the place of `point` in the unit square, or else a near place on its border. Returns the distance of
 * that place from the point. Within a patch that has an inverse, that is exactly 0. */
double pl_patch_locate (const PlPatch *self, PlVec2 point, PlVec2 *unit);
