#include "geometry/curve.h"

/* Of the quadrature for a length. */
#define N_PANELS 128

/* The nearest point of a curve is bracketed among this many samples, and then found by bisection. */
#define N_SAMPLES 32
#define N_BISECTIONS 48
#define WALK_TOLERANCE 1e-12 /* of the length */

/* Within this fraction of a curve's end, a point is at the end. */
#define END_TOLERANCE 1e-9

/* Where the derivative vanishes, the tangent is taken this far from there. */
#define STATIONARY_INSET 1e-6

PlCurve
pl_curve_line (PlVec2 from, PlVec2 to, int tag)
{
  return (PlCurve){ PL_CURVE_LINE, tag, TRUE, tag, from, to, .length = pl_vec2_distance (from, to) };
}

/* ∫ |dx/dt| dt by the composite two-point Gauss rule. */
static double
integrate_length (const PlCurve *self)
{
  double length = 0;

  for (int k = 0; k < N_PANELS; k++)
    for (int sign = -1; sign <= 1; sign += 2)
      length += pl_vec2_norm (pl_curve_get_derivative (self, (k + 0.5 + sign / sqrt (12)) / N_PANELS));
  return length / (2 * N_PANELS);
}

static PlCurve
make_arc (PlCurveKind kind, PlVec2 centre, PlVec2 radii, PlVec2 axis, double start, double sweep, int tag)
{
  PlCurve arc = { kind,           tag,          .support = tag, .centre = centre,
                  .radii = radii, .axis = axis, .start = start, .sweep = sweep };

  arc.starts_at_corner = !pl_curve_is_closed (&arc);
  arc.from = pl_curve_get_point (&arc, 0);
  arc.to = pl_curve_is_closed (&arc) ? arc.from : pl_curve_get_point (&arc, 1);
  arc.length = radii.x == radii.y ? fabs (sweep) * radii.x : integrate_length (&arc);
  return arc;
}

PlCurve
pl_curve_circle (PlVec2 centre, double radius, double start, double sweep, int tag)
{
  return make_arc (PL_CURVE_CIRCLE, centre, (PlVec2){ radius, radius }, (PlVec2){ 1, 0 }, start, sweep, tag);
}

PlCurve
pl_curve_ellipse (PlVec2 centre, PlVec2 radii, double start, double sweep, int tag)
{
  return make_arc (PL_CURVE_ELLIPSE, centre, radii, (PlVec2){ 1, 0 }, start, sweep, tag);
}

PlCurve
pl_curve_arc (PlVec2 centre, PlVec2 radii, PlVec2 axis, double start, double sweep, int tag)
{
  if (radii.x == radii.y)
    return pl_curve_circle (centre, radii.x, start + atan2 (axis.y, axis.x), sweep, tag);
  return make_arc (PL_CURVE_ELLIPSE, centre, radii, axis, start, sweep, tag);
}

PlCurve
pl_curve_bezier (PlVec2 from, PlVec2 first, PlVec2 second, PlVec2 to, int tag)
{
  PlCurve curve = { PL_CURVE_BEZIER, tag, TRUE, tag, from, to, .controls = { first, second } };

  curve.length = integrate_length (&curve);
  return curve;
}

PlCurve
pl_curve_reverse (const PlCurve *self)
{
  PlCurve curve = *self;

  curve.from = self->to;
  curve.to = self->from;
  curve.start = self->start + self->sweep;
  curve.sweep = -self->sweep;
  curve.controls[0] = self->controls[1];
  curve.controls[1] = self->controls[0];
  return curve;
}

PlCurve
pl_curve_get_part (const PlCurve *self, double first, double last)
{
  PlVec2 from = first == 0 ? self->from : pl_curve_get_point (self, first),
         to = last == 1 ? self->to : pl_curve_get_point (self, last);
  double span = last - first;
  PlCurve part;

  if (self->kind == PL_CURVE_LINE)
    part = pl_curve_line (from, to, self->tag);
  else if (self->kind == PL_CURVE_BEZIER)
    part = pl_curve_bezier (from, pl_vec2_add_scaled (from, pl_curve_get_derivative (self, first), span / 3),
                            pl_vec2_add_scaled (to, pl_curve_get_derivative (self, last), -span / 3), to,
                            self->tag);
  else
    part = make_arc (self->kind, self->centre, self->radii, self->axis, self->start + first * self->sweep,
                     span * self->sweep, self->tag);
  part.from = from;
  part.to = to;
  part.support = self->support;
  part.starts_at_corner = first == 0 && self->starts_at_corner;
  return part;
}

gboolean
pl_curve_is_closed (const PlCurve *self)
{
  return fabs (self->sweep) >= 2 * G_PI;
}

double
pl_curve_get_hole_radius (const PlCurve *self)
{
  return self->sweep < 0 ? fmin (self->radii.x, self->radii.y) : INFINITY;
}

static PlVec2
get_point_at_angle (const PlCurve *self, double phi)
{
  PlVec2 offset = { self->radii.x * cos (phi), self->radii.y * sin (phi) };

  return pl_vec2_add (self->centre, pl_vec2_rotate (offset, self->axis));
}

PlBezier
pl_curve_get_bezier (const PlCurve *self)
{
  return (PlBezier){ { self->from, self->controls[0], self->controls[1], self->to } };
}

PlVec2
pl_curve_get_point (const PlCurve *self, double t)
{
  if (self->kind == PL_CURVE_LINE)
    return pl_vec2_lerp (self->from, self->to, t);
  if (self->kind == PL_CURVE_BEZIER)
    return pl_bezier_get_point ((PlBezier[]){ pl_curve_get_bezier (self) }, t);
  return get_point_at_angle (self, self->start + t * self->sweep);
}

PlVec2
pl_curve_get_derivative (const PlCurve *self, double t)
{
  if (self->kind == PL_CURVE_LINE)
    return pl_vec2_sub (self->to, self->from);
  if (self->kind == PL_CURVE_BEZIER)
    return pl_bezier_get_derivative ((PlBezier[]){ pl_curve_get_bezier (self) }, t);

  double phi = self->start + t * self->sweep;
  PlVec2 tangent = { -self->radii.x * sin (phi), self->radii.y * cos (phi) };

  return pl_vec2_scale (pl_vec2_rotate (tangent, self->axis), self->sweep);
}

PlVec2
pl_curve_get_tangent (const PlCurve *self, double t)
{
  PlVec2 derivative = pl_curve_get_derivative (self, t);

  if (pl_vec2_norm (derivative) < END_TOLERANCE * self->length)
    derivative = pl_curve_get_derivative (self, t + copysign (STATIONARY_INSET, 0.5 - t));
  return pl_vec2_normalise (derivative);
}

PlVec2
pl_curve_to_unit_circle (const PlCurve *self, PlVec2 vector)
{
  PlVec2 local = pl_vec2_rotate_back (vector, self->axis);

  return (PlVec2){ local.x / self->radii.x, local.y / self->radii.y };
}

double
pl_curve_get_parameter_at_angle (const PlCurve *self, double phi)
{
  return 0.5 + remainder (phi - self->start - self->sweep / 2, 2 * G_PI) / self->sweep;
}

/* A value with the sign of the derivative, by the parameter, of the distance from `point`. */
static double
get_distance_derivative (const PlCurve *self, PlVec2 point, double t)
{
  return pl_vec2_dot (pl_curve_get_derivative (self, t), pl_vec2_sub (pl_curve_get_point (self, t), point));
}

static double
get_nearer (const PlCurve *self, PlVec2 point, double a, double b)
{
  return pl_vec2_distance (point, pl_curve_get_point (self, b))
                 < pl_vec2_distance (point, pl_curve_get_point (self, a))
             ? b
             : a;
}

/* The distance may have several local minima. */
static double
find_nearest_parameter (const PlCurve *self, PlVec2 point)
{
  double nearest = get_nearer (self, point, 0, 1), after = get_distance_derivative (self, point, 0);

  for (int k = 0; k < N_SAMPLES; k++)
    {
      double before = after, low = (double) k / N_SAMPLES, high = (k + 1.0) / N_SAMPLES;

      after = get_distance_derivative (self, point, high);
      if (before > 0 || after < 0)
        continue;
      for (int i = 0; i < N_BISECTIONS; i++)
        *(get_distance_derivative (self, point, (low + high) / 2) < 0 ? &low : &high) = (low + high) / 2;
      nearest = get_nearer (self, point, nearest, low);
    }
  return nearest;
}

PlVec2
pl_curve_get_normal (const PlCurve *self, PlVec2 point)
{
  if (self->kind == PL_CURVE_LINE)
    return (PlVec2){ (self->to.y - self->from.y) / self->length, (self->from.x - self->to.x) / self->length };
  if (self->kind == PL_CURVE_BEZIER)
    return pl_vec2_scale (pl_vec2_perp (pl_curve_get_tangent (self, find_nearest_parameter (self, point))),
                          -1);

  PlVec2 unit = pl_curve_to_unit_circle (self, pl_vec2_sub (point, self->centre));
  double angle = atan2 (unit.y / self->radii.y, unit.x / self->radii.x);

  return pl_vec2_rotate (pl_vec2_polar (copysign (1, self->sweep), angle), self->axis);
}

PlVec2
pl_curve_project (const PlCurve *self, PlVec2 point)
{
  if (self->kind == PL_CURVE_ELLIPSE || self->kind == PL_CURVE_BEZIER)
    return pl_curve_get_point (self, find_nearest_parameter (self, point));
  if (self->kind == PL_CURVE_CIRCLE)
    {
      double phi = atan2 (point.y - self->centre.y, point.x - self->centre.x);

      return fabs (pl_curve_get_parameter_at_angle (self, phi) - 0.5) <= 0.5 + END_TOLERANCE
                 ? get_point_at_angle (self, phi)
                 : pl_curve_get_point (self, get_nearer (self, point, 0, 1));
    }

  PlVec2 direction = pl_vec2_sub (self->to, self->from);
  double t = pl_vec2_dot (pl_vec2_sub (point, self->from), direction) / pl_vec2_dot (direction, direction);

  return pl_curve_get_point (self, CLAMP (t, 0, 1));
}

double
pl_curve_get_distance (const PlCurve *self, PlVec2 point)
{
  return pl_vec2_distance (point, pl_curve_project (self, point));
}

double
pl_curve_locate (const PlCurve *self, PlVec2 point)
{
  PlVec2 chord = pl_vec2_sub (self->to, self->from), radius = pl_vec2_sub (point, self->centre);

  if (self->kind == PL_CURVE_LINE)
    return fmin (fmax (pl_vec2_dot (pl_vec2_sub (point, self->from), chord) / pl_vec2_dot (chord, chord), 0),
                 1);
  if (self->kind != PL_CURVE_CIRCLE)
    return find_nearest_parameter (self, point);

  double t = pl_curve_get_parameter_at_angle (self, atan2 (radius.y, radius.x));

  return t >= 0 && t <= 1 ? t : get_nearer (self, point, 0, 1);
}

/* Newton's method, which bisects where it would leave its bracket. */
double
pl_curve_walk (const PlCurve *self, double distance)
{
  double low = 0, high = 1, t = distance / self->length;

  if (self->kind == PL_CURVE_LINE || self->kind == PL_CURVE_CIRCLE || distance <= 0
      || distance >= self->length)
    return CLAMP (t, 0, 1);
  for (int i = 0; i < N_BISECTIONS; i++)
    {
      double excess = pl_curve_get_part (self, 0, t).length - distance;

      if (fabs (excess) <= WALK_TOLERANCE * self->length)
        break;
      *(excess < 0 ? &low : &high) = t;
      t -= excess / pl_vec2_norm (pl_curve_get_derivative (self, t));
      t = t > low && t < high ? t : (low + high) / 2;
    }
  return t;
}

double
pl_curve_get_area_term (const PlCurve *self)
{
  if (self->kind == PL_CURVE_LINE)
    return pl_vec2_cross (self->from, self->to) / 2;
  if (self->kind == PL_CURVE_BEZIER)
    return pl_bezier_get_area_term ((PlBezier[]){ pl_curve_get_bezier (self) });
  return (pl_vec2_cross (self->centre, pl_vec2_sub (self->to, self->from))
          + self->radii.x * self->radii.y * self->sweep)
         / 2;
}

static void
include_point (PlVec2 point, PlVec2 *low, PlVec2 *high)
{
  *low = (PlVec2){ fmin (low->x, point.x), fmin (low->y, point.y) };
  *high = (PlVec2){ fmax (high->x, point.x), fmax (high->y, point.y) };
}

void
pl_curve_extend_bounds (const PlCurve *self, PlVec2 *low, PlVec2 *high)
{
  include_point (self->from, low, high);
  include_point (self->to, low, high);
  for (int axis = 0; axis < 2; axis++)
    {
      double t[2];

      for (int k = pl_curve_find_tangents (self, (PlVec2){ axis, 1 - axis }, t) - 1; k >= 0; k--)
        include_point (pl_curve_get_point (self, t[k]), low, high);
    }
}

static gboolean
same_point (PlVec2 a, PlVec2 b)
{
  return a.x == b.x && a.y == b.y;
}

gboolean
pl_curve_equal (const PlCurve *a, const PlCurve *b)
{
  return a->kind == b->kind && a->tag == b->tag && a->support == b->support
         && a->starts_at_corner == b->starts_at_corner && same_point (a->from, b->from)
         && same_point (a->to, b->to) && same_point (a->centre, b->centre) && same_point (a->radii, b->radii)
         && same_point (a->axis, b->axis) && a->sweep == b->sweep
         && same_point (a->controls[0], b->controls[0]) && same_point (a->controls[1], b->controls[1]);
}
