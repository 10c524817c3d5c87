/* Lagrange polynomials of degree p on the p + 1 Gauss–Lobatto nodes of [0, 1]. */
#pragma once

#define PL_MAX_NODES 13

typedef struct
{
  int order, n; /* p, and p + 1 */
  double nodes[PL_MAX_NODES];
  double weights[PL_MAX_NODES];

  /* [i][k]: the derivative of polynomial k at node i. */
  double derivative[PL_MAX_NODES][PL_MAX_NODES];

  /* [i][k]: polynomial k, sampled at the p Gauss points and interpolated back to node i. */
  double tying[PL_MAX_NODES][PL_MAX_NODES];
} PlBasis;

void pl_basis_init (PlBasis *self, int order);

/* The n polynomials at x. */
void pl_basis_evaluate (const PlBasis *self, double x, double *values);
