#include "mesh/quadrature/integrand.h"

/* The boundary of a geometry is moved outwards by this fraction of the length scale, so that a line which
 * runs along it does not cross it at every rounding. */
#define BOUNDARY_OFFSET 1e-10

/* The foot of the perpendicular on a Bézier curve is the nearest of some samples, improved by Gauss–Newton.
 */
#define N_SAMPLES 16
#define MAX_ITERATIONS 12
#define PARAMETER_TOLERANCE 1e-9

/* Costs, in evaluations of a short formula. */
#define BOUND_COST 3
#define CHORD_COST 0.02
#define BEZIER_COST 5
#define SWITCHES_PER_COST 8.0

static double
get_offset (const PlIntegrand *self)
{
  return self->geometry != NULL ? BOUNDARY_OFFSET * self->length_scale : 0;
}

PlIntegrand *
pl_integrand_new (const PlPlate *plate, PlFormula *profile, const PlPath *path, const PlGeometry *geometry)
{
  PlIntegrand *self = g_new0 (PlIntegrand, 1);

  *self = (PlIntegrand){ profile, 0, pl_geometry_get_extent (plate->geometry), path, .geometry = geometry };
  if (path != NULL || geometry != NULL)
    {
      self->n_curves = path != NULL ? path->n_curves : geometry->n_curves;
      self->curves = path != NULL ? path->curves : geometry->curves;
    }
  self->curve_boxes = g_new0 (PlRectangle, self->n_curves);
  for (int k = 0; k < self->n_curves; k++)
    {
      PlRectangle *box = &self->curve_boxes[k];
      PlVec2 margin = { 2 * get_offset (self), 2 * get_offset (self) };

      box->low = box->high = self->curves[k].from;
      pl_curve_extend_bounds (&self->curves[k], &box->low, &box->high);
      *box = (PlRectangle){ pl_vec2_sub (box->low, margin), pl_vec2_add (box->high, margin) };
    }

  self->n_profile_switches = profile != NULL ? pl_formula_count_switches (profile) : 0;
  self->n_switches = self->n_profile_switches + self->n_curves;
  self->values = g_new0 (double, self->n_profile_switches + 1);
  self->ranges = g_new0 (PlInterval, self->n_profile_switches + 1);
  self->last_point.x = self->last_box.low.x = NAN;
  return self;
}

void
pl_integrand_free (PlIntegrand *self)
{
  g_free (self->curve_boxes);
  g_free (self->values);
  g_free (self->ranges);
  g_free (self);
}

void
pl_integrand_set_time (PlIntegrand *self, double time, double period)
{
  self->time = time;
  self->last_point.x = self->last_box.low.x = NAN;
  if (self->profile != NULL)
    pl_formula_set_time (self->profile, time, period);
}

static void
charge (PlIntegrand *self, int cost)
{
  self->work += cost * (1 + self->n_profile_switches / SWITCHES_PER_COST);
}

/* The even–odd rule on the chords, which is right outside the boxes of the bent curves and far quicker than a
 * winding number. */
static gboolean
is_in_path (PlIntegrand *self, PlVec2 point)
{
  gboolean is_inside = FALSE;

  self->work += CHORD_COST * self->n_curves;
  for (int k = 0; k < self->n_curves; k++)
    {
      const PlCurve *curve = &self->curves[k];

      if (curve->kind != PL_CURVE_LINE
          && pl_rectangles_overlap (self->curve_boxes[k], (PlRectangle){ point, point }))
        {
          self->work += self->n_curves / 2.0;
          return pl_path_contains (self->path, point);
        }
      if ((curve->from.y > point.y) != (curve->to.y > point.y))
        is_inside ^=
            (pl_vec2_cross (pl_vec2_sub (curve->to, curve->from), pl_vec2_sub (point, curve->from)) > 0)
            == (curve->to.y > point.y);
    }
  return is_inside;
}

gboolean
pl_integrand_covers (PlIntegrand *self, PlVec2 point)
{
  if (self->path != NULL)
    return is_in_path (self, point);
  return self->geometry == NULL || pl_geometry_contains (self->geometry, point);
}

double
pl_integrand_evaluate (PlIntegrand *self, PlVec2 point)
{
  charge (self, 1);
  return self->profile != NULL ? pl_formula_at_point (self->profile, point) : 1;
}

PlFormulaBounds
pl_integrand_bound (PlIntegrand *self, PlRectangle box)
{
  if (self->profile == NULL)
    return (PlFormulaBounds){ { 1, 1 }, TRUE };
  charge (self, BOUND_COST);
  return pl_formula_bound (self->profile, (PlInterval){ box.low.x, box.high.x },
                           (PlInterval){ box.low.y, box.high.y }, (PlInterval){ self->time, self->time });
}

/* Past its ends the curve goes on along its tangents. */
static double
get_bezier_distance (const PlCurve *curve, PlVec2 point)
{
  double t = 0.5, min_distance = INFINITY, distance = 0;

  for (int k = 0; k < N_SAMPLES; k++)
    {
      PlVec2 offset = pl_vec2_sub (point, pl_curve_get_point (curve, (k + 0.5) / N_SAMPLES));

      if (pl_vec2_dot (offset, offset) < min_distance)
        {
          min_distance = pl_vec2_dot (offset, offset);
          t = (k + 0.5) / N_SAMPLES;
        }
    }
  for (int k = 0; k < MAX_ITERATIONS; k++)
    {
      PlVec2 offset = pl_vec2_sub (point, pl_curve_get_point (curve, t));
      PlVec2 tangent = pl_curve_get_derivative (curve, t);
      double square = fmax (pl_vec2_dot (tangent, tangent), G_MINDOUBLE), before = t;

      distance = pl_vec2_cross (offset, tangent) / sqrt (square);
      t += fmax (fmin (pl_vec2_dot (offset, tangent) / square, 1.0 / N_SAMPLES), -1.0 / N_SAMPLES);
      t = CLAMP (t, PARAMETER_TOLERANCE, 1 - PARAMETER_TOLERANCE);
      if (fabs (t - before) < PARAMETER_TOLERANCE)
        break;
    }
  return distance;
}

/* Positive to the right of a curve, of its whole line or of its whole ellipse. It changes no faster than the
 * distance from there. */
static double
get_signed_distance (PlIntegrand *self, const PlCurve *curve, PlVec2 point)
{
  self->work += curve->kind == PL_CURVE_BEZIER ? BEZIER_COST : 0.5;
  if (curve->kind == PL_CURVE_BEZIER)
    return get_bezier_distance (curve, point);
  if (curve->kind == PL_CURVE_LINE)
    return pl_vec2_cross (pl_vec2_sub (point, curve->from), pl_vec2_sub (curve->to, curve->from))
           / curve->length;

  PlVec2 offset = pl_vec2_sub (point, curve->centre);
  PlVec2 unit = { pl_vec2_dot (curve->axis, offset) / curve->radii.x,
                  pl_vec2_cross (curve->axis, offset) / curve->radii.y };

  return (sqrt (pl_vec2_dot (unit, unit)) - 1)
         * copysign (MIN (curve->radii.x, curve->radii.y), curve->sweep);
}

double
pl_integrand_evaluate_switch (PlIntegrand *self, int index, PlVec2 point)
{
  if (index == PL_MAGNITUDE)
    return pl_integrand_covers (self, point) ? fabs (pl_integrand_evaluate (self, point)) : 0;
  if (index >= self->n_profile_switches)
    return get_signed_distance (self, &self->curves[index - self->n_profile_switches], point)
           - get_offset (self);
  if (point.x != self->last_point.x || point.y != self->last_point.y)
    {
      charge (self, 1);
      pl_formula_evaluate_switches (self->profile, point, self->time, self->values);
      self->last_point = point;
    }
  return self->values[index];
}

static PlInterval
bound_distance (PlIntegrand *self, int index, PlRectangle box)
{
  const PlCurve *curve = &self->curves[index];

  if (!pl_rectangles_overlap (box, self->curve_boxes[index]))
    return (PlInterval){ INFINITY, -INFINITY };

  PlVec2 half = pl_vec2_scale (pl_vec2_sub (box.high, box.low), 0.5);
  double middle = get_signed_distance (self, curve, pl_vec2_add (box.low, half)) - get_offset (self);
  double reach = sqrt (pl_vec2_dot (half, half));

  if (curve->kind == PL_CURVE_LINE)
    reach = (half.x * fabs (curve->to.y - curve->from.y) + half.y * fabs (curve->to.x - curve->from.x))
            / curve->length;
  return (PlInterval){ middle - reach, middle + reach };
}

PlInterval
pl_integrand_bound_switch (PlIntegrand *self, int index, PlRectangle box)
{
  if (index == PL_MAGNITUDE)
    return pl_interval_abs (pl_integrand_bound (self, box).range);
  if (index >= self->n_profile_switches)
    return bound_distance (self, index - self->n_profile_switches, box);
  if (box.low.x != self->last_box.low.x || box.low.y != self->last_box.low.y
      || box.high.x != self->last_box.high.x || box.high.y != self->last_box.high.y)
    {
      charge (self, BOUND_COST);
      pl_formula_bound_switches (self->profile, (PlInterval){ box.low.x, box.high.x },
                                 (PlInterval){ box.low.y, box.high.y },
                                 (PlInterval){ self->time, self->time }, self->ranges);
      self->last_box = box;
    }
  return self->ranges[index];
}
