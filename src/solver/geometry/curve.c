#include "geometry/curve.h"

/* The length of an ellipse is that of an inscribed polygon of this many sides, which is 1e-5 short. */
#define ELLIPSE_SIDES 360

/* The nearest point of an ellipse is bracketed among this many samples, and then found by bisection. */
#define N_SAMPLES 32
#define N_BISECTIONS 48

/* A line that passes within this fraction of a curve's end still meets it. */
#define END_TOLERANCE 1e-9

PlCurve
pl_curve_line (PlVec2 from, PlVec2 to, int tag)
{
  return (PlCurve){ PL_CURVE_LINE, tag, TRUE, from, to, .length = pl_vec2_distance (from, to) };
}

static PlCurve
make_arc (PlCurveKind kind, PlVec2 centre, PlVec2 radii, double start, double sweep, int tag)
{
  PlCurve arc = { kind, tag, .centre = centre, .radii = radii, .start = start, .sweep = sweep };

  arc.starts_at_corner = !pl_curve_is_closed (&arc);
  arc.from = pl_curve_get_point (&arc, 0);
  arc.to = pl_curve_is_closed (&arc) ? arc.from : pl_curve_get_point (&arc, 1);
  if (radii.x == radii.y)
    arc.length = fabs (sweep) * radii.x;
  else
    for (int k = 0; k < ELLIPSE_SIDES; k++)
      arc.length += pl_vec2_distance (pl_curve_get_point (&arc, (double) k / ELLIPSE_SIDES),
                                      pl_curve_get_point (&arc, (k + 1.0) / ELLIPSE_SIDES));
  return arc;
}

PlCurve
pl_curve_circle (PlVec2 centre, double radius, double start, double sweep, int tag)
{
  return make_arc (PL_CURVE_CIRCLE, centre, (PlVec2){ radius, radius }, start, sweep, tag);
}

PlCurve
pl_curve_ellipse (PlVec2 centre, PlVec2 radii, double start, double sweep, int tag)
{
  return make_arc (PL_CURVE_ELLIPSE, centre, radii, start, sweep, tag);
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
  return (PlVec2){ self->centre.x + self->radii.x * cos (phi), self->centre.y + self->radii.y * sin (phi) };
}

PlVec2
pl_curve_get_point (const PlCurve *self, double t)
{
  if (self->kind == PL_CURVE_LINE)
    return pl_vec2_lerp (self->from, self->to, t);
  return get_point_at_angle (self, self->start + t * self->sweep);
}

/* The affine map that makes an arc's ellipse the unit circle. */
static PlVec2
to_unit_circle (const PlCurve *self, PlVec2 point)
{
  return (PlVec2){ (point.x - self->centre.x) / self->radii.x, (point.y - self->centre.y) / self->radii.y };
}

static gboolean
covers_angle (const PlCurve *self, double phi)
{
  double middle = self->start + self->sweep / 2;

  return fabs (remainder (phi - middle, 2 * G_PI)) <= fabs (self->sweep) * (0.5 + END_TOLERANCE);
}

PlVec2
pl_curve_get_normal (const PlCurve *self, PlVec2 point)
{
  if (self->kind == PL_CURVE_LINE)
    return (PlVec2){ (self->to.y - self->from.y) / self->length, (self->from.x - self->to.x) / self->length };

  PlVec2 unit = to_unit_circle (self, point);

  return pl_vec2_polar (copysign (1, self->sweep), atan2 (unit.y / self->radii.y, unit.x / self->radii.x));
}

/* A value with the sign of the derivative, by the parameter, of the distance from `point`. */
static double
get_distance_derivative (const PlCurve *self, PlVec2 point, double t)
{
  PlVec2 on_curve = pl_curve_get_point (self, t);

  return pl_vec2_cross (pl_curve_get_normal (self, on_curve), pl_vec2_sub (on_curve, point));
}

static PlVec2
get_nearer (PlVec2 point, PlVec2 a, PlVec2 b)
{
  return pl_vec2_distance (point, b) < pl_vec2_distance (point, a) ? b : a;
}

/* The distance may have two local minima. */
static PlVec2
project_on_ellipse (const PlCurve *self, PlVec2 point)
{
  PlVec2 nearest = get_nearer (point, self->from, self->to);
  double after = get_distance_derivative (self, point, 0);

  for (int k = 0; k < N_SAMPLES; k++)
    {
      double before = after, low = (double) k / N_SAMPLES, high = (k + 1.0) / N_SAMPLES;

      after = get_distance_derivative (self, point, high);
      if (before > 0 || after < 0)
        continue;
      for (int i = 0; i < N_BISECTIONS; i++)
        *(get_distance_derivative (self, point, (low + high) / 2) < 0 ? &low : &high) = (low + high) / 2;
      nearest = get_nearer (point, nearest, pl_curve_get_point (self, low));
    }
  return nearest;
}

PlVec2
pl_curve_project (const PlCurve *self, PlVec2 point)
{
  if (self->kind == PL_CURVE_ELLIPSE)
    return project_on_ellipse (self, point);
  if (self->kind == PL_CURVE_CIRCLE)
    {
      double phi = atan2 (point.y - self->centre.y, point.x - self->centre.x);

      return covers_angle (self, phi) ? get_point_at_angle (self, phi)
                                      : get_nearer (point, self->from, self->to);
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

/* The angle is that of the chord, except that from inside its ellipse an arc always has the sign of its
 * sweep. */
double
pl_curve_get_subtended_angle (const PlCurve *self, PlVec2 point)
{
  gboolean is_within = self->kind != PL_CURVE_LINE && pl_vec2_norm (to_unit_circle (self, point)) < 1;

  if (pl_curve_is_closed (self))
    return is_within ? self->sweep : 0;

  PlVec2 a = pl_vec2_sub (self->from, point), b = pl_vec2_sub (self->to, point);
  double angle = atan2 (pl_vec2_cross (a, b), pl_vec2_dot (a, b));

  return is_within && angle * self->sweep < 0 ? angle + copysign (2 * G_PI, self->sweep) : angle;
}

static int
intersect_arc (const PlCurve *self, PlVec2 origin, PlVec2 direction, double s[2])
{
  PlVec2 p = to_unit_circle (self, origin), d = { direction.x / self->radii.x, direction.y / self->radii.y };
  double a = pl_vec2_dot (d, d), b = pl_vec2_dot (p, d), discriminant = b * b - a * (pl_vec2_dot (p, p) - 1);
  int count = 0;

  for (int sign = -1; sign <= 1 && discriminant >= 0; sign += 2)
    {
      double root = (-b + sign * sqrt (discriminant)) / a;

      if (covers_angle (self, atan2 (p.y + root * d.y, p.x + root * d.x)))
        s[count++] = root;
    }
  return count;
}

int
pl_curve_intersect_line (const PlCurve *self, PlVec2 origin, PlVec2 direction, double s[2])
{
  if (self->kind != PL_CURVE_LINE)
    return intersect_arc (self, origin, direction, s);

  PlVec2 along = pl_vec2_sub (self->to, self->from), offset = pl_vec2_sub (self->from, origin);
  double cross = pl_vec2_cross (direction, along);

  if (fabs (cross) <= END_TOLERANCE * self->length * pl_vec2_norm (direction))
    return 0;
  s[0] = pl_vec2_cross (offset, along) / cross;
  return fabs (pl_vec2_cross (offset, direction) / cross - 0.5) <= 0.5 + END_TOLERANCE;
}

double
pl_curve_get_area_term (const PlCurve *self)
{
  if (self->kind == PL_CURVE_LINE)
    return pl_vec2_cross (self->from, self->to) / 2;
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
  for (int k = 0; k < 4 && self->kind != PL_CURVE_LINE; k++)
    if (covers_angle (self, k * G_PI_2))
      include_point (get_point_at_angle (self, k * G_PI_2), low, high);
}

static gboolean
same_point (PlVec2 a, PlVec2 b)
{
  return a.x == b.x && a.y == b.y;
}

gboolean
pl_curve_equal (const PlCurve *a, const PlCurve *b)
{
  return a->kind == b->kind && a->tag == b->tag && a->starts_at_corner == b->starts_at_corner
         && same_point (a->from, b->from) && same_point (a->to, b->to) && same_point (a->centre, b->centre)
         && same_point (a->radii, b->radii) && a->sweep == b->sweep;
}
