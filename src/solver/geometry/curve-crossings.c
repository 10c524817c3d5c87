/* The functions of curve.h that set a curve against a line, another curve or the directions from a point. */
#include "geometry/curve.h"

/* A line that passes within this fraction of a curve's end still meets it. */
#define END_TOLERANCE 1e-9

/* A crossing of two curves is found on one of this many chords, and improved by Newton's method. */
#define N_CHORDS 64
#define N_NEWTON_STEPS 8

/* The angle is that of the chord, except that from inside its ellipse an arc always has the sign of its
 * sweep. */
double
pl_curve_get_subtended_angle (const PlCurve *self, PlVec2 point)
{
  if (self->kind == PL_CURVE_BEZIER)
    return pl_bezier_get_subtended_angle ((PlBezier[]){ pl_curve_get_bezier (self) }, point);

  gboolean is_within =
      self->kind != PL_CURVE_LINE
      && pl_vec2_norm (pl_curve_to_unit_circle (self, pl_vec2_sub (point, self->centre))) < 1;

  if (pl_curve_is_closed (self))
    return is_within ? self->sweep : 0;

  PlVec2 a = pl_vec2_sub (self->from, point), b = pl_vec2_sub (self->to, point);
  double angle = atan2 (pl_vec2_cross (a, b), pl_vec2_dot (a, b));

  return is_within && angle * self->sweep < 0 ? angle + copysign (2 * G_PI, self->sweep) : angle;
}

static int
intersect_arc (const PlCurve *self, PlVec2 origin, PlVec2 direction, double s[2], double t[2])
{
  PlVec2 p = pl_curve_to_unit_circle (self, pl_vec2_sub (origin, self->centre)),
         d = pl_curve_to_unit_circle (self, direction);
  double a = pl_vec2_dot (d, d), b = pl_vec2_dot (p, d), discriminant = b * b - a * (pl_vec2_dot (p, p) - 1);
  int count = 0;

  for (int sign = -1; sign <= 1 && discriminant >= 0; sign += 2)
    {
      double root = (-b + sign * sqrt (discriminant)) / a, phi = atan2 (p.y + root * d.y, p.x + root * d.x);

      s[count] = root;
      t[count] = pl_curve_get_parameter_at_angle (self, phi);
      count += fabs (t[count] - 0.5) <= 0.5 + END_TOLERANCE;
    }
  return count;
}

static int
intersect (const PlCurve *self, PlVec2 origin, PlVec2 direction, double *s, double *t)
{
  if (self->kind == PL_CURVE_BEZIER)
    {
      int count = pl_bezier_find_crossings ((PlBezier[]){ pl_curve_get_bezier (self) }, origin, direction, t);

      for (int k = 0; k < count; k++)
        s[k] = pl_vec2_dot (pl_vec2_sub (pl_curve_get_point (self, t[k]), origin), direction)
               / pl_vec2_dot (direction, direction);
      return count;
    }
  if (self->kind != PL_CURVE_LINE)
    return intersect_arc (self, origin, direction, s, t);

  PlVec2 along = pl_vec2_sub (self->to, self->from), offset = pl_vec2_sub (self->from, origin);
  double cross = pl_vec2_cross (direction, along);

  if (fabs (cross) <= END_TOLERANCE * self->length * pl_vec2_norm (direction))
    return 0;
  s[0] = pl_vec2_cross (offset, along) / cross;
  t[0] = pl_vec2_cross (offset, direction) / cross;
  return fabs (t[0] - 0.5) <= 0.5 + END_TOLERANCE;
}

int
pl_curve_intersect_line (const PlCurve *self, PlVec2 origin, PlVec2 direction, double s[PL_MAX_CROSSINGS])
{
  double t[PL_MAX_CROSSINGS];

  return intersect (self, origin, direction, s, t);
}

int
pl_curve_find_crossings (const PlCurve *self, PlVec2 origin, PlVec2 direction, double t[PL_MAX_CROSSINGS])
{
  double s[PL_MAX_CROSSINGS];
  int count = intersect (self, origin, direction, s, t);

  for (int k = 0; k < count; k++)
    t[k] = CLAMP (t[k], 0, 1);
  return count;
}

/* Newton's method for a (s) = b (t). Returns whether it has found a point of both. */
static gboolean
improve_crossing (const PlCurve *a, const PlCurve *b, double *s, double t)
{
  for (int i = 0; i < N_NEWTON_STEPS; i++)
    {
      PlVec2 gap = pl_vec2_sub (pl_curve_get_point (b, t), pl_curve_get_point (a, *s));
      PlVec2 da = pl_curve_get_derivative (a, *s), db = pl_curve_get_derivative (b, t);

      if (pl_vec2_norm (gap) <= 1e-3 * END_TOLERANCE * a->length)
        break;
      *s = fmin (fmax (*s + pl_vec2_cross (gap, db) / pl_vec2_cross (da, db), 0), 1);
      t = fmin (fmax (t + pl_vec2_cross (gap, da) / pl_vec2_cross (da, db), 0), 1);
    }
  return pl_vec2_distance (pl_curve_get_point (a, *s), pl_curve_get_point (b, t))
         <= END_TOLERANCE * (a->length + b->length);
}

void
pl_curve_intersect_curve (const PlCurve *self, const PlCurve *other, GArray *points)
{
  int n_chords = other->kind == PL_CURVE_LINE ? 1 : N_CHORDS;

  for (int k = 0; k < n_chords; k++)
    {
      PlVec2 from = pl_curve_get_point (other, (double) k / n_chords),
             to = pl_curve_get_point (other, (k + 1.0) / n_chords);
      double along[PL_MAX_CROSSINGS] = { 0 }, t[PL_MAX_CROSSINGS];

      for (int i = intersect (self, from, pl_vec2_sub (to, from), along, t) - 1; i >= 0; i--)
        if (fabs (along[i] - 0.5) <= 1
            && improve_crossing (self, other, &t[i], CLAMP ((k + along[i]) / n_chords, 0, 1)))
          g_array_append_vals (points, (PlVec2[]){ pl_curve_get_point (self, t[i]) }, 1);
    }
}

int
pl_curve_find_tangents (const PlCurve *self, PlVec2 direction, double t[2])
{
  if (self->kind == PL_CURVE_LINE)
    return 0;
  if (self->kind == PL_CURVE_BEZIER)
    return pl_bezier_find_tangents ((PlBezier[]){ pl_curve_get_bezier (self) }, direction, t);

  PlVec2 d = pl_curve_to_unit_circle (self, direction);
  int count = 0;

  for (int sign = -1; sign <= 1; sign += 2)
    {
      t[count] = pl_curve_get_parameter_at_angle (self, atan2 (sign * d.x, -sign * d.y));
      count += t[count] > 0 && t[count] < 1;
    }
  return count;
}
