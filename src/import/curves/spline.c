#include "curves/spline.h"

#define TOLERANCE 1e-6 /* of the size of the control polygon */
#define MAX_BISECTIONS 8

/* Each sweep of Gauss–Seidel at least halves the error of the interpolant's derivatives. */
#define N_SWEEPS 50

typedef struct
{
  int degree;
  const PlControlPoint *controls;
  const double *knots;
} Spline;

typedef struct
{
  double u;
  PlVec2 point, derivative;
} Sample;

/* De Boor's algorithm in homogeneous coordinates, on the span from knot `span` to the next. The two points
 * of its last stage give the derivative. */
static Sample
evaluate (const Spline *self, int span, double u)
{
  int p = self->degree;
  PlControlPoint d[PL_MAX_SPLINE_DEGREE + 1] = { 0 }, slope = { 0 };
  PlVec2 origin = self->controls[span].point;

  for (int j = 0; j <= p; j++)
    {
      const PlControlPoint *control = &self->controls[span - p + j];

      d[j] = (PlControlPoint){ pl_vec2_scale (pl_vec2_sub (control->point, origin), control->weight),
                               control->weight };
    }
  for (int r = 1; r <= p; r++)
    for (int j = p; j >= r; j--)
      {
        double first = self->knots[span - p + j], width = self->knots[span + 1 + j - r] - first;
        double alpha = (u - first) / width;

        slope = (PlControlPoint){ pl_vec2_scale (pl_vec2_sub (d[j].point, d[j - 1].point), p / width),
                                  (d[j].weight - d[j - 1].weight) * p / width };
        d[j] = (PlControlPoint){ pl_vec2_lerp (d[j - 1].point, d[j].point, alpha),
                                 d[j - 1].weight + alpha * (d[j].weight - d[j - 1].weight) };
      }

  PlVec2 point = pl_vec2_scale (d[p].point, 1 / d[p].weight);

  return (Sample){ u, pl_vec2_add (origin, point),
                   pl_vec2_scale (pl_vec2_add_scaled (slope.point, point, -slope.weight), 1 / d[p].weight) };
}

static PlBezier
join_samples (Sample a, Sample b)
{
  double third = (b.u - a.u) / 3;

  return (PlBezier){ { a.point, pl_vec2_add_scaled (a.point, a.derivative, third),
                       pl_vec2_add_scaled (b.point, b.derivative, -third), b.point } };
}

static void
append_bezier (PlBezier bezier, GArray *curves)
{
  PlCurve curve = pl_curve_bezier (bezier.p[0], bezier.p[1], bezier.p[2], bezier.p[3], PL_NO_TAG);

  g_array_append_val (curves, curve);
}

/* `ends` is a stack of the samples still to be reached. */
static void
convert_span (const Spline *self, int span, double tolerance, GArray *curves)
{
  Sample start = evaluate (self, span, self->knots[span]);
  Sample ends[MAX_BISECTIONS + 1] = { evaluate (self, span, self->knots[span + 1]) };
  int depths[MAX_BISECTIONS + 1] = { 0 };

  for (int top = 0; top >= 0;)
    {
      PlBezier bezier = join_samples (start, ends[top]);
      double error = 0, width = ends[top].u - start.u;

      for (int k = 1; k <= 2; k++)
        error = fmax (error, pl_vec2_distance (pl_bezier_get_point (&bezier, k / 3.0),
                                               evaluate (self, span, start.u + k * width / 3).point));
      if (error > tolerance && depths[top] < MAX_BISECTIONS)
        {
          depths[top + 1] = ++depths[top];
          ends[++top] = evaluate (self, span, start.u + width / 2);
        }
      else
        {
          append_bezier (bezier, curves);
          start = ends[top--];
        }
    }
}

gboolean
pl_spline_convert (int degree, const PlControlPoint *controls, int n_controls, const double *knots,
                   int n_knots, guint max_curves, GArray *curves)
{
  if (degree < 1 || degree > PL_MAX_SPLINE_DEGREE || n_controls <= degree
      || (n_knots != 0 && n_knots != n_controls + degree + 1))
    return FALSE;

  g_autofree double *uniform = g_new0 (double, n_controls + degree + 1);
  Spline spline = { degree, controls, n_knots > 0 ? knots : uniform };
  double size = 0;

  for (int k = 0; k <= n_controls + degree; k++)
    {
      uniform[k] = CLAMP (k, degree, n_controls);
      if (k > 0 && spline.knots[k] < spline.knots[k - 1])
        return FALSE;
    }
  for (int k = 0; k < n_controls; k++)
    {
      if (controls[k].weight <= 0)
        return FALSE;
      size = fmax (size, pl_vec2_distance (controls[k].point, controls[0].point));
    }
  for (int span = degree; span < n_controls && curves->len <= max_curves; span++)
    if (spline.knots[span + 1] > spline.knots[span])
      convert_span (&spline, span, TOLERANCE * size, curves);
  return TRUE;
}

/* The derivative at a point that makes the second derivative continuous there, or zero at an end:
 *
 *     Σ (2 m + m') / h = 3 Σ s / h,
 *
 * summed over its chords, each with its length h, its unit vector s and the derivative m' at its other end.
 */
static PlVec2
solve_derivative (const Sample *samples, int n, int k, gboolean is_closed)
{
  PlVec2 sum = { 0, 0 };
  double diagonal = 0;

  for (int side = -1; side <= 1; side += 2)
    if (is_closed || (k + side >= 0 && k + side < n))
      {
        const Sample *other = &samples[(k + side + n) % n];
        PlVec2 chord = pl_vec2_scale (pl_vec2_sub (other->point, samples[k].point), side);
        double h = pl_vec2_norm (chord);

        sum = pl_vec2_add_scaled (sum, pl_vec2_sub (pl_vec2_scale (chord, 3 / h), other->derivative), 1 / h);
        diagonal += 2 / h;
      }
  return pl_vec2_scale (sum, 1 / diagonal);
}

void
pl_spline_interpolate (const PlVec2 *points, int n_points, gboolean is_closed, const PlVec2 tangents[2],
                       GArray *curves)
{
  g_autofree Sample *samples = g_new0 (Sample, n_points);
  int n = 0;

  for (int k = 0; k < n_points; k++)
    if (n == 0 || pl_vec2_distance (points[k], samples[n - 1].point) > 0)
      samples[n++].point = points[k];
  if (n > 1 && is_closed && pl_vec2_distance (samples[0].point, samples[n - 1].point) == 0)
    n--;
  if (n < 2)
    return;
  for (int sweep = 0; sweep < N_SWEEPS; sweep++)
    for (int k = 0; k < n; k++)
      {
        gboolean is_given = !is_closed && (k == 0 || k == n - 1) && pl_vec2_norm (tangents[k > 0]) > 0;

        samples[k].derivative =
            is_given ? pl_vec2_normalise (tangents[k > 0]) : solve_derivative (samples, n, k, is_closed);
      }
  for (int k = 0; k < (is_closed ? n : n - 1); k++)
    {
      Sample end = samples[(k + 1) % n];

      end.u = pl_vec2_distance (samples[k].point, end.point);
      append_bezier (join_samples (samples[k], end), curves);
    }
}
