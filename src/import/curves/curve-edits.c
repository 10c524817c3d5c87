#include "curves/curve-edits.h"

#include "geometry/affine.h"

/* The centre of a flatter arc is too far away to compute with. */
#define MIN_SWEEP 1e-5

/* A handle shorter than this fraction of its curve has a direction that only rounding gave it. */
#define MIN_HANDLE 1e-4

GArray *
pl_loop_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (PlCurve));
}

void
pl_loop_rotate (GArray *loop, int first)
{
  if (first == 0)
    return;

  g_autofree PlCurve *head = g_memdup2 (loop->data, first * sizeof (PlCurve));

  g_array_remove_range (loop, 0, first);
  g_array_append_vals (loop, head, first);
}

/* The terms between the curves close any gaps. */
double
pl_loop_get_area (const GArray *loop)
{
  double area = 0;

  for (int k = 0; k < (int) loop->len; k++)
    area += pl_curve_get_area_term (pl_loop_at (loop, k))
            + pl_vec2_cross (pl_loop_at (loop, k)->to, pl_loop_at (loop, k + 1)->from) / 2;
  return area;
}

double
pl_loop_get_length (const GArray *loop)
{
  double length = 0;

  for (int k = 0; k < (int) loop->len; k++)
    length += pl_loop_at (loop, k)->length;
  return length;
}

void
pl_loop_get_bounds (const GArray *loop, PlVec2 *low, PlVec2 *high)
{
  *low = *high = pl_loop_at (loop, 0)->from;
  for (int k = 0; k < (int) loop->len; k++)
    pl_curve_extend_bounds (pl_loop_at (loop, k), low, high);
}

double
pl_loop_get_extent (const GArray *loop)
{
  PlVec2 low, high;

  pl_loop_get_bounds (loop, &low, &high);
  return fmax (high.x - low.x, high.y - low.y);
}

PlCurve
pl_curve_through (PlVec2 from, PlVec2 to, double sweep)
{
  if (fabs (sweep) < MIN_SWEEP)
    return pl_curve_line (from, to, PL_NO_TAG);

  PlVec2 half = pl_vec2_scale (pl_vec2_sub (to, from), 0.5);
  PlVec2 offset = pl_vec2_add_scaled (half, pl_vec2_perp (half), 1 / tan (sweep / 2));
  PlCurve arc = pl_curve_circle (pl_vec2_add (from, offset), pl_vec2_norm (offset),
                                 atan2 (-offset.y, -offset.x), sweep, PL_NO_TAG);

  arc.from = from;
  arc.to = to;
  return arc;
}

PlCurve
pl_curve_hermite (PlVec2 from, PlVec2 first, PlVec2 last, PlVec2 to)
{
  double handle = pl_vec2_distance (from, to) / (3 * pow (cos (pl_get_turn (first, last) / 4), 2));

  return pl_curve_bezier (from, pl_vec2_add_scaled (from, first, handle),
                          pl_vec2_add_scaled (to, last, -handle), to, PL_NO_TAG);
}

PlCurve
pl_curve_cut (const PlCurve *self, double first, double last)
{
  if (fmin (first, last) == 0 && fmax (first, last) == 1)
    return first == 0 ? *self : pl_curve_reverse (self);

  PlVec2 from = pl_curve_get_point (self, first), to = pl_curve_get_point (self, last);
  double span = last - first;

  if (self->kind == PL_CURVE_LINE)
    return pl_curve_line (from, to, self->tag);
  if (self->kind == PL_CURVE_BEZIER)
    return pl_curve_bezier (from, pl_vec2_add_scaled (from, pl_curve_get_derivative (self, first), span / 3),
                            pl_vec2_add_scaled (to, pl_curve_get_derivative (self, last), -span / 3), to,
                            self->tag);
  return pl_curve_arc (self->centre, self->radii, self->axis, self->start + first * self->sweep,
                       span * self->sweep, self->tag);
}

PlCurve
pl_curve_move_ends (const PlCurve *self, PlVec2 from, PlVec2 to)
{
  PlVec2 shifts[2] = { pl_vec2_sub (from, self->from), pl_vec2_sub (to, self->to) };

  if (pl_vec2_norm (shifts[0]) + pl_vec2_norm (shifts[1]) == 0)
    return *self;
  if (self->kind == PL_CURVE_LINE)
    return pl_curve_line (from, to, self->tag);
  if (self->kind == PL_CURVE_BEZIER)
    return pl_curve_bezier (from, pl_vec2_add (self->controls[0], shifts[0]),
                            pl_vec2_add (self->controls[1], shifts[1]), to, self->tag);

  /* The similarity that takes the old chord to the new one. */
  PlVec2 chord = pl_vec2_sub (self->to, self->from);
  PlVec2 x =
      pl_vec2_scale (pl_vec2_rotate_back (pl_vec2_sub (to, from), chord), 1 / pl_vec2_dot (chord, chord));
  PlAffine similarity = { x, pl_vec2_perp (x), pl_vec2_sub (from, pl_vec2_rotate (self->from, x)) };
  PlCurve arc = pl_affine_map_curve (&similarity, self);

  arc.from = from;
  arc.to = to;
  return arc;
}

PlVec2
pl_curve_get_end_tangent (const PlCurve *self, int end)
{
  PlVec2 tangent = pl_curve_get_derivative (self, end);

  if (self->kind == PL_CURVE_BEZIER && pl_vec2_norm (tangent) < 3 * MIN_HANDLE * self->length)
    tangent =
        end == 0 ? pl_vec2_sub (self->controls[1], self->from) : pl_vec2_sub (self->to, self->controls[0]);
  if (pl_vec2_norm (tangent) < MIN_HANDLE * self->length)
    tangent = pl_vec2_sub (self->to, self->from);
  return pl_vec2_norm (tangent) > 0 ? pl_vec2_normalise (tangent) : (PlVec2){ 1, 0 };
}

double
pl_get_turn (PlVec2 from, PlVec2 to)
{
  return atan2 (pl_vec2_cross (from, to), pl_vec2_dot (from, to));
}

double
pl_curve_get_kink (const PlCurve *self, const PlCurve *next)
{
  return pl_get_turn (pl_curve_get_end_tangent (self, 1), pl_curve_get_end_tangent (next, 0));
}

PlCurve
pl_curve_translate (const PlCurve *self, PlVec2 offset)
{
  PlCurve moved = *self;

  moved.from = pl_vec2_add (self->from, offset);
  moved.to = pl_vec2_add (self->to, offset);
  moved.centre = pl_vec2_add (self->centre, offset);
  for (int k = 0; k < 2; k++)
    moved.controls[k] = pl_vec2_add (self->controls[k], offset);
  return moved;
}
