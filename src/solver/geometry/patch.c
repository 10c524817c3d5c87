#include "geometry/patch.h"

#define MAX_NEWTON_STEPS 50
#define NEWTON_TOLERANCE 1e-13 /* in the unit square */
#define MAX_STEP 0.25          /* in the unit square, so that a bent patch is followed round */
#define DIFFERENCE_STEP 1e-6   /* in the unit square, for the Jacobian */

static PlVec2
map_ruled (const PlPatch *self, PlVec2 unit)
{
  return pl_vec2_lerp (pl_curve_get_point (&self->curves[0], unit.x),
                       pl_curve_get_point (&self->curves[1], unit.x), unit.y);
}

PlPatch
pl_patch_between (PlCurve bottom, PlCurve top)
{
  return (PlPatch){ .map = map_ruled, .curves = { bottom, top } };
}

static PlVec2
clamp_to_square (PlVec2 unit)
{
  return (PlVec2){ fmin (fmax (unit.x, 0), 1), fmin (fmax (unit.y, 0), 1) };
}

/* Newton's method from the middle, kept within the unit square. As an inverse does, it returns a place
 * outside the square where it cannot reach the point. */
static PlVec2
invert (const PlPatch *self, PlVec2 point)
{
  PlVec2 next = { 0.5, 0.5 };

  for (int k = 0; k < MAX_NEWTON_STEPS; k++)
    {
      PlVec2 unit = clamp_to_square (next), here = self->map (self, unit),
             residual = pl_vec2_sub (point, here);
      PlVec2 du = pl_vec2_sub (self->map (self, (PlVec2){ unit.x + DIFFERENCE_STEP, unit.y }), here);
      PlVec2 dv = pl_vec2_sub (self->map (self, (PlVec2){ unit.x, unit.y + DIFFERENCE_STEP }), here);
      PlVec2 step = pl_vec2_scale ((PlVec2){ pl_vec2_cross (residual, dv), pl_vec2_cross (du, residual) },
                                   DIFFERENCE_STEP / pl_vec2_cross (du, dv));

      next = pl_vec2_add_scaled (unit, step, fmin (1, MAX_STEP / pl_vec2_norm (step)));
      if (pl_vec2_distance (clamp_to_square (next), unit) <= NEWTON_TOLERANCE)
        break;
    }
  return next;
}

double
pl_patch_locate (const PlPatch *self, PlVec2 point, PlVec2 *unit)
{
  PlVec2 found = (self->inverse != NULL ? self->inverse : invert) (self, point);

  *unit = clamp_to_square (found);
  if (self->inverse != NULL && unit->x == found.x && unit->y == found.y)
    return 0;
  return pl_vec2_distance (self->map (self, *unit), point);
}
