#include "mesh/quadrature/gauss.h"

#include <glib.h>
#include <math.h>

#define N PL_GAUSS_POINTS

typedef struct
{
  PlBasis rule;
  double transform[N][N]; /* [k][i]: the weight of sample i in the coefficient of P_k */
} Tables;

/* P_0 (z) to P_N (z), by Bonnet's recursion. Returns the derivative of the last. */
static double
evaluate_legendre (double z, double values[N + 1])
{
  values[0] = 1;
  values[1] = z;
  for (int k = 2; k <= N; k++)
    values[k] = ((2 * k - 1) * z * values[k - 1] - (k - 1) * values[k - 2]) / k;
  return N * (z * values[N] - values[N - 1]) / (z * z - 1);
}

static gpointer
fill_tables (gpointer data)
{
  Tables *tables = data;

  tables->rule.order = N - 1;
  tables->rule.n = N;
  for (int i = 0; i < N; i++)
    {
      double z = -cos (G_PI * (i + 0.75) / (N + 0.5)), values[N + 1], derivative = 1;

      for (int step = 0; step < 10; step++)
        {
          derivative = evaluate_legendre (z, values);
          z -= values[N] / derivative;
        }
      tables->rule.nodes[i] = (1 + z) / 2;
      tables->rule.weights[i] = 1 / ((1 - z * z) * derivative * derivative);
      for (int k = 0; k < N; k++)
        tables->transform[k][i] = (2 * k + 1) * tables->rule.weights[i] * values[k];
    }
  return tables;
}

static const Tables *
get_tables (void)
{
  static GOnce once = G_ONCE_INIT;
  static Tables tables;

  return g_once (&once, fill_tables, &tables);
}

const PlBasis *
pl_gauss_get_rule (void)
{
  return &get_tables ()->rule;
}

/* An even and an odd one, since either kind may vanish by symmetry. */
static double
add_coefficients (const double samples[N], int first)
{
  const Tables *tables = get_tables ();
  double even = 0, odd = 0;

  for (int i = 0; i < N; i++)
    {
      even += tables->transform[first][i] * samples[i];
      odd += tables->transform[first + 1][i] * samples[i];
    }
  return fabs (even) + fabs (odd);
}

double
pl_gauss_get_tail (const double samples[PL_GAUSS_POINTS])
{
  return add_coefficients (samples, N - 2);
}

double
pl_gauss_estimate_error (const double samples[PL_GAUSS_POINTS])
{
  double tail = pl_gauss_get_tail (samples), earlier = add_coefficients (samples, N - 6);

  return tail < earlier ? tail * (tail / earlier) : tail;
}
