#include "mesh/quadrature/hidden-peak.h"

#define N PL_GAUSS_POINTS

#define MAX_HALVINGS 100
#define MAX_UNBOUNDED 12 /* of those, for parts that have no bounds */
#define MIN_HEIGHT 4e-3  /* of a peak that is looked for, over the range of the integrand */
#define MISMATCH 30      /* by which a value must exceed the error of the interpolation */
#define ROUND_OFF 1e-8   /* of the largest value */
#define SEEN 1e-5        /* of that, in the error of the interpolation */
#define STALLED 0.9      /* of a part's range: a half that has as much may hold a peak */

typedef struct
{
  PlRectangle part;
  double width; /* of the integrand's range there */
} Candidate;

static double
interpolate (const PlCut *cut, const double samples[N][N], PlVec2 at)
{
  double along[PL_MAX_NODES], across[PL_MAX_NODES] = { 1 }, sum = 0;

  pl_basis_evaluate (pl_gauss_get_rule (), (at.x - cut->part.low.x) / pl_rectangle_get_side (cut->part, 0),
                     along);
  if (!cut->domain->is_line)
    pl_basis_evaluate (pl_gauss_get_rule (), (at.y - cut->part.low.y) / pl_rectangle_get_side (cut->part, 1),
                       across);
  for (int j = 0; j < N; j++)
    for (int i = 0; i < N; i++)
      sum += across[j] * along[i] * samples[j][i];
  return sum;
}

/* The error of the interpolation. Also finds the largest magnitude. */
static double
examine_samples (const PlCut *cut, const double samples[N][N], double *largest)
{
  double error = 0, column[N];

  *largest = 0;
  for (int k = 0; k < N; k++)
    {
      for (int j = 0; j < N; j++)
        {
          column[j] = samples[j][k];
          *largest = MAX (*largest, fabs (column[j]));
        }
      error = fmax (error, pl_gauss_get_tail (samples[k]));
      error = fmax (error, cut->domain->is_line ? 0 : pl_gauss_get_tail (column));
    }
  return error;
}

/* Pushes the halves whose range has not shrunk, and on top of them the one with the widest. The bounding
 * boxes of curved parts overlap, so that one need not hold the peak. */
static int
push_halves (const PlCut *cut, Candidate whole, Candidate *stack, int n)
{
  PlRectangle parts[4];
  Candidate widest = { whole.part, -1 };
  int count = pl_rectangle_bisect (whole.part, TRUE, TRUE, parts);

  for (int k = 0; k < count; k++)
    {
      PlInterval range = pl_integrand_bound (cut->integrand, pl_domain_bound (cut->domain, parts[k])).range;
      Candidate half = { parts[k], range.high - range.low };

      stack[n] = half.width > widest.width ? widest : half;
      n += stack[n].width > STALLED * whole.width;
      widest = half.width > widest.width ? half : widest;
    }
  stack[n] = widest;
  return n + 1;
}

/* Halving a part halves the range of a resolved profile, but not that of a peak within it. */
double
pl_find_hidden_peak (const PlCut *cut, const double samples[PL_GAUSS_POINTS][PL_GAUSS_POINTS])
{
  Candidate stack[3 * MAX_HALVINGS + 2] = { { cut->interior, cut->range.high - cut->range.low } };
  double largest, error = examine_samples (cut, samples, &largest);
  double tolerance = MISMATCH * error + ROUND_OFF * largest;
  double min_width = fmax (MIN_HEIGHT * fmin (stack[0].width, largest), tolerance);
  int n = 1, n_halvings = 0, n_unbounded = 0;

  /* A pole or the end of a root that the points do see is left to the error of the rule. */
  if (isinf (stack[0].width) && error > SEEN * largest)
    return 0;
  while (n > 0 && n_halvings < MAX_HALVINGS)
    {
      Candidate candidate = stack[--n];
      PlVec2 at = pl_rectangle_get_point (candidate.part, 0.5, 0.5);

      if (!(candidate.width > min_width) || (isinf (candidate.width) && ++n_unbounded > MAX_UNBOUNDED))
        continue;

      double value = pl_integrand_evaluate (cut->integrand, pl_domain_map (cut->domain, at));
      double mismatch = fabs (value - interpolate (cut, samples, at));

      if (mismatch > tolerance)
        return isfinite (candidate.width) ? candidate.width : fmin (mismatch, G_MAXFLOAT);
      n = push_halves (cut, candidate, stack, n);
      n_halvings++;
    }
  return 0;
}
