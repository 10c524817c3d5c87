#include "geometry/bezier.h"

/* Enough halvings of [0, 1] to reach round-off. */
#define N_BISECTIONS 53

PlVec2
pl_bezier_get_point (const PlBezier *self, double t)
{
  const double weights[] = { (1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t),
                             t * t * t };
  PlVec2 point = { 0, 0 };

  for (int k = 0; k < 4; k++)
    point = pl_vec2_add_scaled (point, self->p[k], weights[k]);
  return point;
}

PlVec2
pl_bezier_get_derivative (const PlBezier *self, double t)
{
  const double weights[] = { 3 * (1 - t) * (1 - t), 6 * t * (1 - t), 3 * t * t };
  PlVec2 derivative = { 0, 0 };

  for (int k = 0; k < 3; k++)
    derivative = pl_vec2_add_scaled (derivative, pl_vec2_sub (self->p[k + 1], self->p[k]), weights[k]);
  return derivative;
}

/* The roots of a t² + 2 b t + c, in the form that loses no digits when a is small. */
int
pl_bezier_find_tangents (const PlBezier *self, PlVec2 direction, double t[2])
{
  double d[3];
  int count = 0;

  for (int k = 0; k < 3; k++)
    d[k] = pl_vec2_cross (direction, pl_vec2_sub (self->p[k + 1], self->p[k]));

  double a = d[0] - 2 * d[1] + d[2], b = d[1] - d[0], c = d[0], discriminant = b * b - a * c;

  if (discriminant < 0)
    return 0;

  double q = -(b + copysign (sqrt (discriminant), b)), first = a != 0 ? q / a : -1,
         second = q != 0 ? c / q : -1;
  const double roots[] = { fmin (first, second), fmax (first, second) };

  for (int k = 0; k < 2; k++)
    if (roots[k] > 0 && roots[k] < 1)
      t[count++] = roots[k];
  return count;
}

static double
get_side (const PlBezier *self, PlVec2 origin, PlVec2 direction, double t)
{
  return pl_vec2_cross (direction, pl_vec2_sub (pl_bezier_get_point (self, t), origin));
}

/* The distance from the line is monotonic between the tangents that are parallel to it. */
int
pl_bezier_find_crossings (const PlBezier *self, PlVec2 origin, PlVec2 direction, double t[3])
{
  double ends[4] = { 0 };
  int n_intervals = 1 + pl_bezier_find_tangents (self, direction, ends + 1), count = 0;

  ends[n_intervals] = 1;
  for (int k = 0; k < n_intervals; k++)
    {
      double low = ends[k], high = ends[k + 1];
      double before = get_side (self, origin, direction, low),
             after = get_side (self, origin, direction, high);

      if (before == after || (before == 0 && k > 0) || fmin (before, after) > 0 || fmax (before, after) < 0)
        continue;
      for (int i = 0; i < N_BISECTIONS; i++)
        {
          double middle = (low + high) / 2;

          *((get_side (self, origin, direction, middle) < 0) == (before < after) ? &low : &high) = middle;
        }
      t[count++] = (low + high) / 2;
    }
  return count;
}

/* De Casteljau's algorithm, at t = ½. */
static void
bisect (const PlBezier *self, PlBezier halves[2])
{
  PlBezier row = *self;

  for (int n = 3; n >= 0; n--)
    {
      halves[0].p[3 - n] = row.p[0];
      halves[1].p[n] = row.p[n];
      for (int k = 0; k < n; k++)
        row.p[k] = pl_vec2_lerp (row.p[k], row.p[k + 1], 0.5);
    }
}

/* The curve lies in the convex hull of its control points. If those are all within a right angle of the first
 * as seen from `point`, it cannot go round that, and subtends the angle of its chord. */
double
pl_bezier_get_subtended_angle (const PlBezier *self, PlVec2 point)
{
  PlBezier stack[N_BISECTIONS + 1] = { *self };
  int depths[N_BISECTIONS + 1] = { 0 };
  double angle = 0;

  for (int top = 0; top >= 0;)
    {
      PlBezier part = stack[top];
      PlVec2 a = pl_vec2_sub (part.p[0], point), b = pl_vec2_sub (part.p[3], point);
      double least = INFINITY;

      for (int k = 1; k < 4; k++)
        least = fmin (least, pl_vec2_dot (a, pl_vec2_sub (part.p[k], point)));
      if (least >= 0 || depths[top] == N_BISECTIONS)
        {
          angle += atan2 (pl_vec2_cross (a, b), pl_vec2_dot (a, b));
          top--;
          continue;
        }
      bisect (&part, &stack[top]);
      depths[top + 1] = ++depths[top];
      top++;
    }
  return angle;
}

double
pl_bezier_get_area_term (const PlBezier *self)
{
  const PlVec2 *p = self->p;

  return (6 * pl_vec2_cross (p[0], p[1]) + 3 * pl_vec2_cross (p[0], p[2]) + pl_vec2_cross (p[0], p[3])
          + 3 * pl_vec2_cross (p[1], p[2]) + 3 * pl_vec2_cross (p[1], p[3]) + 6 * pl_vec2_cross (p[2], p[3]))
         / 20;
}
