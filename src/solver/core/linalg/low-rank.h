/* A symmetric matrix of low rank, U diag (weights) Uᵀ, and solves with a matrix that it is added to. */
#pragma once

#include "linalg/operator.h"

typedef struct
{
  int rank;
  double *columns, *weights;
} PlLowRank;

/* A matrix of `n` rows, all zero. */
PlLowRank pl_low_rank_make (int n, int rank);

/* A copy of a matrix of `n` rows, with rows of zeros up to `n_rows`. */
PlLowRank pl_low_rank_extend (const PlLowRank *self, int n, int n_rows);
void pl_low_rank_clear (PlLowRank *self);

/* y += factor U W Uᵀx */
void pl_low_rank_apply (const PlLowRank *self, int n, double factor, const double *x, double *y);

/* xᵀU W Uᵀx */
double pl_low_rank_get_quadratic_form (const PlLowRank *self, int n, const double *x);

/* The Woodbury identity, which turns a solve with A into one with A + factor U W Uᵀ. Immutable. */
typedef struct PlWoodbury PlWoodbury;

/* `inverse` applies A⁻¹. Both A and the sum are definite. An infinite weight constrains the solution to be
 * orthogonal to its column; such columns are independent. */
PlWoodbury *pl_woodbury_new (const PlOperator *inverse, const PlLowRank *update, double factor,
                             GError **error);
void pl_woodbury_free (PlWoodbury *self);

/* Replaces A⁻¹b by (A + factor U W Uᵀ)⁻¹b. */
void pl_woodbury_correct (const PlWoodbury *self, double *x);
