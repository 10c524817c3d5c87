#include "mesh/quadrature/domain.h"

#define DIFFERENCE_STEP 1e-5 /* in the unit square of a patch */
#define MIN_DIFFERENCE 1e-7  /* of the coordinates */
#define AFFINE_TOLERANCE 1e-14

static PlDomain
set_up (PlDomain self)
{
  const PlPatch *patch = self.patch;
  PlVec2 corner = patch->map (patch, (PlVec2){ 0, 0 }), test = { 0.3, 0.8 };
  PlVec2 du = pl_vec2_sub (patch->map (patch, (PlVec2){ 1, 0 }), corner);
  PlVec2 dv = pl_vec2_sub (patch->map (patch, (PlVec2){ 0, 1 }), corner);
  PlVec2 expected = pl_vec2_add_scaled (pl_vec2_add_scaled (corner, du, test.x), dv, test.y);

  self.is_affine = pl_vec2_distance (patch->map (patch, test), expected)
                   <= AFFINE_TOLERANCE * (pl_vec2_norm (du) + pl_vec2_norm (dv));
  self.determinant = pl_vec2_cross (du, dv);

  /* A patch that is tiny for its coordinates is all but bilinear, and a short step would leave only
   * round-off. */
  self.step =
      patch->inverse == NULL
          ? DIFFERENCE_STEP
          : fmin (fmax (MIN_DIFFERENCE * pl_vec2_norm (corner) / fmax (pl_vec2_norm (du), pl_vec2_norm (dv)),
                        DIFFERENCE_STEP),
                  0.1);
  return self;
}

PlDomain
pl_domain_of_rectangle (const PlPatch *patch, PlRectangle parameters, int index)
{
  return set_up ((PlDomain){ patch, .origin = parameters.low,
                             .along = { pl_rectangle_get_side (parameters, 0), 0 },
                             .across = { 0, pl_rectangle_get_side (parameters, 1) }, .index = index });
}

/* Duffy's map, which collapses the side s = 1 into b. */
PlDomain
pl_domain_of_triangle (const PlPatch *patch, PlVec2 a, PlVec2 b, PlVec2 c, int index)
{
  return set_up ((PlDomain){ patch, .origin = a, .along = pl_vec2_sub (b, a), .across = pl_vec2_sub (c, a),
                             .twist = pl_vec2_sub (a, c), .index = index });
}

PlDomain
pl_domain_of_segment (const PlPatch *patch, PlVec2 from, PlVec2 to, int index)
{
  return set_up (
      (PlDomain){ patch, .origin = from, .along = pl_vec2_sub (to, from), .is_line = TRUE, .index = index });
}

PlDomain
pl_domain_of_curve (const PlCurve *curve, double from, double to, int index)
{
  return (PlDomain){ .curve = curve,
                     .origin = { from, 0 },
                     .along = { to - from, 0 },
                     .is_line = TRUE,
                     .is_affine = curve->kind == PL_CURVE_LINE,
                     .index = index };
}

PlVec2
pl_domain_get_parameters (const PlDomain *self, PlVec2 at)
{
  return pl_vec2_add_scaled (pl_vec2_add_scaled (self->origin, self->along, at.x),
                             pl_vec2_add_scaled (self->across, self->twist, at.x), at.y);
}

PlVec2
pl_domain_map (const PlDomain *self, PlVec2 at)
{
  PlVec2 parameters = pl_domain_get_parameters (self, at);

  return self->patch != NULL ? self->patch->map (self->patch, parameters)
                             : pl_curve_get_point (self->curve, parameters.x);
}

/* By central differences, along a unit vector. */
static PlVec2
differentiate (const PlDomain *self, PlVec2 unit, PlVec2 direction)
{
  const PlPatch *patch = self->patch;

  return pl_vec2_scale (pl_vec2_sub (patch->map (patch, pl_vec2_add_scaled (unit, direction, self->step)),
                                     patch->map (patch, pl_vec2_add_scaled (unit, direction, -self->step))),
                        0.5 / self->step);
}

double
pl_domain_get_jacobian (const PlDomain *self, PlVec2 at)
{
  PlVec2 unit = pl_domain_get_parameters (self, at);

  if (self->patch == NULL)
    return pl_vec2_norm (pl_curve_get_derivative (self->curve, unit.x)) * self->along.x;
  if (self->is_line && self->is_affine)
    return pl_vec2_distance (pl_domain_map (self, (PlVec2){ 0, 0 }), pl_domain_map (self, (PlVec2){ 1, 0 }));
  if (self->is_line)
    return pl_vec2_norm (differentiate (self, unit, pl_vec2_normalise (self->along)))
           * pl_vec2_norm (self->along);

  double determinant = self->is_affine ? self->determinant
                                       : pl_vec2_cross (differentiate (self, unit, (PlVec2){ 1, 0 }),
                                                        differentiate (self, unit, (PlVec2){ 0, 1 }));

  return fabs (determinant
               * pl_vec2_cross (pl_vec2_add_scaled (self->along, self->twist, at.y),
                                pl_vec2_add_scaled (self->across, self->twist, at.x)));
}

static void
include (PlRectangle *box, PlVec2 point)
{
  box->low = (PlVec2){ MIN (box->low.x, point.x), MIN (box->low.y, point.y) };
  box->high = (PlVec2){ MAX (box->high.x, point.x), MAX (box->high.y, point.y) };
}

/* The middle control point of the parabola through three points, which with its ends encloses it. */
static PlVec2
get_control_point (PlVec2 from, PlVec2 middle, PlVec2 to)
{
  return pl_vec2_add_scaled (middle, pl_vec2_sub (middle, pl_vec2_lerp (from, to, 0.5)), 1);
}

/* A patch maps the border of a part to the border of its image, so only the sides count. */
PlRectangle
pl_domain_bound (const PlDomain *self, PlRectangle part)
{
  gboolean is_line = part.low.x == part.high.x || part.low.y == part.high.y;
  const PlVec2 corners[] = { part.low,
                             is_line ? part.high : (PlVec2){ part.high.x, part.low.y },
                             part.high,
                             { part.low.x, part.high.y } };
  PlVec2 first = pl_domain_map (self, part.low), from = first;
  PlRectangle box = { first, first };

  for (int k = 0; k < (is_line ? 1 : 4); k++)
    {
      PlVec2 next = corners[(k + 1) % 4], to = k == 3 ? first : pl_domain_map (self, next);

      include (&box, to);
      if (!self->is_affine)
        include (&box,
                 get_control_point (from, pl_domain_map (self, pl_vec2_lerp (corners[k], next, 0.5)), to));
      from = to;
    }
  return box;
}

int
pl_rectangle_bisect (PlRectangle self, gboolean along_x, gboolean along_y, PlRectangle parts[4])
{
  int count = 1;

  parts[0] = self;
  for (int axis = 0; axis < 2; axis++)
    {
      if (!(axis == 0 ? along_x : along_y) || pl_rectangle_get_side (self, axis) == 0)
        continue;

      double middle = *pl_coordinate (&self.low, axis) + pl_rectangle_get_side (self, axis) / 2;

      for (int k = 0; k < count; k++)
        {
          parts[count + k] = parts[k];
          *pl_coordinate (&parts[k].high, axis) = *pl_coordinate (&parts[count + k].low, axis) = middle;
        }
      count *= 2;
    }
  return count;
}
