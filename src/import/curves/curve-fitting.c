#include "curves/curve-fitting.h"

#include "curves/curve-edits.h"

#define MIN_SAMPLES 48 /* of a chain */
#define MIN_SAMPLES_PER_CURVE 3
#define N_ITERATIONS 12

/* The bounds of a Bézier curve's handles, as fractions of its length. Beyond them its speed is too uneven for
 * the cells of a mesh. */
#define MIN_HANDLE 0.1
#define MAX_HANDLE 0.7

/* The weight of errors along a curve, against those across it. */
#define TANGENTIAL_WEIGHT 1e-6

/* A fit and its chain may differ in length by this fraction, which rules out one that doubles back. */
#define LENGTH_TOLERANCE 0.02

typedef struct
{
  PlVec2 point;
  double t; /* its parameter on the fit; at first its fraction of the chain's length */
} Sample;

typedef struct
{
  int n;
  Sample *at;
  double length;
} Samples;

static void
clear_samples (Samples *self)
{
  g_free (self->at);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Samples, clear_samples)

/* A line gives only its start. */
static Samples
take_samples (const PlCurve *chain, int n_curves)
{
  Samples self = { 0, g_new0 (Sample, (gsize) n_curves * (MIN_SAMPLES_PER_CURVE + 1) + MIN_SAMPLES), 0 };
  double before = 0;

  for (int k = 0; k < n_curves; k++)
    self.length += chain[k].length;
  for (const PlCurve *curve = chain; curve < chain + n_curves; before += curve++->length)
    {
      int n = curve->kind == PL_CURVE_LINE
                  ? 1
                  : MIN_SAMPLES_PER_CURVE + (int) (MIN_SAMPLES * curve->length / self.length);

      for (int k = 0; k < n; k++)
        self.at[self.n++] = (Sample){ pl_curve_get_point (curve, (double) k / n),
                                      (before + curve->length * k / n) / self.length };
    }
  return self;
}

static gboolean
follows (const PlCurve *fit, const Samples *samples, double tolerance)
{
  for (int k = 0; k < samples->n; k++)
    if (!(pl_curve_get_distance (fit, samples->at[k].point) <= tolerance))
      return FALSE;
  return fabs (fit->length - samples->length) <= LENGTH_TOLERANCE * samples->length + 2 * tolerance;
}

gboolean
pl_fit_line (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit)
{
  g_auto (Samples) samples = take_samples (chain, n_curves);

  *fit = pl_curve_line (chain->from, chain[n_curves - 1].to, PL_NO_TAG);
  return fit->length > 0 && follows (fit, &samples, tolerance);
}

/* The arc through the middle of the chain turns twice as far as the chords to and from there. */
gboolean
pl_fit_arc (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit)
{
  g_auto (Samples) samples = take_samples (chain, n_curves);
  PlVec2 from = chain->from, to = chain[n_curves - 1].to, middle = from;

  for (int k = 0; k < samples.n && samples.at[k].t <= 0.5; k++)
    middle = samples.at[k].point;
  for (int k = 0; k < n_curves; k++)
    if (pl_vec2_distance (chain[k].to, from) > 0 && pl_vec2_distance (chain[k].to, to) > 0
        && fmin (pl_vec2_distance (chain[k].to, from), pl_vec2_distance (chain[k].to, to))
               > 0.9 * fmin (pl_vec2_distance (middle, from), pl_vec2_distance (middle, to)))
      middle = chain[k].to;
  if (pl_vec2_distance (from, to) <= tolerance)
    return FALSE;
  *fit = pl_curve_through (from, to, 2 * pl_get_turn (pl_vec2_sub (middle, from), pl_vec2_sub (to, middle)));
  return fit->kind == PL_CURVE_CIRCLE && follows (fit, &samples, tolerance);
}

/* Moves each sample's parameter to its foot on the curve, and returns the largest distance. */
static double
project_samples (const PlBezier *bezier, Samples *samples)
{
  double error = 0;

  for (Sample *sample = samples->at; sample < samples->at + samples->n; sample++)
    {
      for (int k = 0; k < 3; k++)
        {
          PlVec2 d = pl_bezier_get_derivative (bezier, sample->t);
          double step = pl_vec2_dot (pl_vec2_sub (sample->point, pl_bezier_get_point (bezier, sample->t)), d)
                        / pl_vec2_dot (d, d);

          sample->t = fmin (fmax (sample->t + fmin (fmax (step, -0.1), 0.1), 0), 1);
        }
      error = fmax (error, pl_vec2_distance (sample->point, pl_bezier_get_point (bezier, sample->t)));
    }
  return error;
}

/* A Gauss–Newton step for the lengths of the two handles, on the squares of the samples' distances. */
static void
improve_handles (const PlBezier *bezier, const PlVec2 directions[2], const Samples *samples,
                 double handles[2])
{
  double a[2][2] = { 0 }, b[2] = { 0 };

  for (const Sample *sample = samples->at; sample < samples->at + samples->n; sample++)
    {
      double t = sample->t, weights[2] = { 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t) };
      PlVec2 normal = pl_vec2_perp (pl_vec2_normalise (pl_bezier_get_derivative (bezier, t)));
      double residual = pl_vec2_dot (pl_vec2_sub (sample->point, pl_bezier_get_point (bezier, t)), normal);
      double slopes[2] = { weights[0] * pl_vec2_dot (directions[0], normal),
                           weights[1] * pl_vec2_dot (directions[1], normal) };

      for (int i = 0; i < 2; i++)
        {
          b[i] += slopes[i] * residual;
          a[i][i] += slopes[i] * slopes[i] + TANGENTIAL_WEIGHT * weights[i] * weights[i];
        }
      a[0][1] += slopes[0] * slopes[1];
    }

  double determinant = a[0][0] * a[1][1] - a[0][1] * a[0][1];

  for (int i = 0; i < 2; i++)
    handles[i] = fmin (fmax (handles[i] + (b[i] * a[1 - i][1 - i] - b[1 - i] * a[0][1]) / determinant,
                             MIN_HANDLE * samples->length),
                       MAX_HANDLE * samples->length);
}

gboolean
pl_fit_bezier (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit)
{
  g_auto (Samples) samples = take_samples (chain, n_curves);
  PlVec2 from = chain->from, to = chain[n_curves - 1].to;
  const PlVec2 directions[] = { pl_curve_get_end_tangent (chain, 0),
                                pl_vec2_scale (pl_curve_get_end_tangent (&chain[n_curves - 1], 1), -1) };
  double handles[2] = { samples.length / 3, samples.length / 3 }, best = INFINITY;
  PlBezier chosen = { 0 };

  for (int k = 0; k < N_ITERATIONS; k++)
    {
      PlBezier bezier = { { from, pl_vec2_add_scaled (from, directions[0], handles[0]),
                            pl_vec2_add_scaled (to, directions[1], handles[1]), to } };
      double error = project_samples (&bezier, &samples);

      if (error < best)
        {
          best = error;
          chosen = bezier;
        }
      if (best < tolerance / 10)
        break;
      improve_handles (&bezier, directions, &samples, handles);
    }
  if (best > tolerance)
    return FALSE;
  *fit = pl_curve_bezier (from, chosen.p[1], chosen.p[2], to, PL_NO_TAG);
  return fabs (fit->length - samples.length) <= LENGTH_TOLERANCE * samples.length;
}

/* Kåsa's fit, which is linear: the least squares of |p − c|² − r². */
gboolean
pl_fit_circle (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit)
{
  g_auto (Samples) samples = take_samples (chain, n_curves);
  PlVec2 mean = { 0, 0 }, moment = { 0, 0 };
  double xx = 0, xy = 0, yy = 0;

  for (int k = 0; k < samples.n; k++)
    mean = pl_vec2_add_scaled (mean, samples.at[k].point, 1.0 / samples.n);
  for (int k = 0; k < samples.n; k++)
    {
      PlVec2 p = pl_vec2_sub (samples.at[k].point, mean);

      xx += p.x * p.x;
      xy += p.x * p.y;
      yy += p.y * p.y;
      moment = pl_vec2_add_scaled (moment, p, pl_vec2_dot (p, p) / 2);
    }

  PlVec2 offset = pl_vec2_scale ((PlVec2){ moment.x * yy - moment.y * xy, moment.y * xx - moment.x * xy },
                                 1 / (xx * yy - xy * xy));

  *fit =
      pl_curve_circle (pl_vec2_add (mean, offset),
                       sqrt (pl_vec2_dot (offset, offset) + (xx + yy) / samples.n), 0, 2 * G_PI, PL_NO_TAG);
  return follows (fit, &samples, tolerance);
}
