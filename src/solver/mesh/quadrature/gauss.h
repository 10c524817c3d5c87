/* The Gauss–Legendre rule on [0, 1], with an error estimate from the Legendre coefficients of its samples. */
#pragma once

#include "mesh/basis.h"

#define PL_GAUSS_POINTS 12

/* Its nodes and weights, and through pl_basis_evaluate the polynomials that interpolate at those nodes. */
const PlBasis *pl_gauss_get_rule (void);

/* The size of the last Legendre coefficients of the samples, which is the error of their interpolation. */
double pl_gauss_get_tail (const double samples[PL_GAUSS_POINTS]);

/* That tail, extrapolated by four degrees: an estimate of the error of ∫ φ f for a shape function φ. */
double pl_gauss_estimate_error (const double samples[PL_GAUSS_POINTS]);
