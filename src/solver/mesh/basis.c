#include "mesh/basis.h"

#include <glib.h>
#include <math.h>

/* Legendre's P_p (z) by Bonnet's recursion, and P_(p−1) (z) in `previous`. */
static double
legendre (int p, double z, double *previous)
{
  double value = z;

  *previous = 1;
  for (int k = 2; k <= p; k++)
    {
      double next = ((2 * k - 1) * z * value - (k - 1) * *previous) / k;

      *previous = value;
      value = next;
    }
  return value;
}

/* Root i of z P_p − P_(p−1) on [−1, 1], by Newton's method from the Chebyshev point. */
static double
lobatto_node (int p, int i)
{
  double z = -cos (G_PI * i / p);

  for (int step = 0; step < 10; step++)
    {
      double previous, value = legendre (p, z, &previous);

      z -= (z * value - previous) / ((p + 1) * value);
    }
  return z;
}

void
pl_basis_init (PlBasis *self, int order)
{
  int p = order;
  double legendre_values[PL_MAX_NODES]; /* P_p at the nodes */

  g_assert (order >= 1 && order < PL_MAX_NODES);
  self->order = p;
  self->n = p + 1;
  for (int i = 0; i <= p; i++)
    {
      double previous, z = lobatto_node (p, i);

      legendre_values[i] = legendre (p, z, &previous);
      self->nodes[i] = (1 + z) / 2;
      self->weights[i] = 1 / (p * (p + 1) * legendre_values[i] * legendre_values[i]);
    }

  for (int i = 0; i <= p; i++)
    {
      self->derivative[i][i] = 0;
      for (int k = 0; k <= p; k++)
        if (k != i)
          {
            self->derivative[i][k] =
                legendre_values[i] / (legendre_values[k] * (self->nodes[i] - self->nodes[k]));
            self->derivative[i][i] -= self->derivative[i][k];
          }

      /* The Gauss points are the roots of P_p, so tying there removes just that component. */
      for (int k = 0; k <= p; k++)
        self->tying[i][k] = (i == k) - legendre_values[i] / (legendre_values[k] * (p + 1));
    }
}

void
pl_basis_evaluate (const PlBasis *self, double x, double *values)
{
  for (int k = 0; k < self->n; k++)
    {
      double numerator = 1, denominator = 1;

      for (int j = 0; j < self->n; j++)
        if (j != k)
          {
            numerator *= x - self->nodes[j];
            denominator *= self->nodes[k] - self->nodes[j];
          }
      values[k] = numerator / denominator;
    }
}
