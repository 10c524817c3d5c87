/* A sparse symmetric positive definite matrix A = UᵀU, such as a mass matrix. U mixes no unknowns that A does
 * not connect, and a diagonal A costs no more than its diagonal. Immutable, so threads may share it. */
#pragma once

#include "linalg/low-rank.h"
#include "linalg/sparse.h"

typedef struct PlSpdMatrix PlSpdMatrix;

typedef enum
{
  PL_ROOT,
  PL_ROOT_TRANSPOSED,
  PL_ROOT_INVERSE,
  PL_ROOT_INVERSE_TRANSPOSED,
} PlRoot;

/* Builds the matrix from a list of entries, as pl_sparse_compress does. */
PlSpdMatrix *pl_spd_matrix_new (const PlSparse *entries);
void pl_spd_matrix_free (PlSpdMatrix *self);

/* Adds a term of low rank, with no negative weight, to a new diagonal matrix. An infinite weight makes its
 * column c a constraint: A then acts on the vectors with cᵀx = 0, and U and all inverses project onto those.
 */
void pl_spd_matrix_add_low_rank (PlSpdMatrix *self, const PlLowRank *term, double factor);

/* That term. Its constraints come first, and are independent. */
const PlLowRank *pl_spd_matrix_get_low_rank (const PlSpdMatrix *self);
int pl_spd_matrix_count_constraints (const PlSpdMatrix *self);

/* Each projects along A⁻¹c or c for each constraint: a vector onto cᵀx = 0, or a force to have no multiple of
 * c. */
void pl_spd_matrix_constrain (const PlSpdMatrix *self, double *x);
void pl_spd_matrix_constrain_force (const PlSpdMatrix *self, double *force);

/* These three leave the term of low rank out. */
const PlSparse *pl_spd_matrix_get_matrix (const PlSpdMatrix *self);
const double *pl_spd_matrix_get_diagonal (const PlSpdMatrix *self);
gboolean pl_spd_matrix_is_diagonal (const PlSpdMatrix *self);

/* x ← U x, Uᵀx, U⁻¹x or U⁻ᵀx. */
void pl_spd_matrix_apply_root (const PlSpdMatrix *self, PlRoot root, double *x);

/* x ← A⁻¹x */
void pl_spd_matrix_solve (const PlSpdMatrix *self, double *x);

typedef struct
{
  double x[5];
} PlRhsBlock;

/* The same for five vectors side by side, at little more than the cost of one. A must not be diagonal. */
void pl_spd_matrix_solve_block (const PlSpdMatrix *self, PlRhsBlock *x);

/* y += factor A x */
void pl_spd_matrix_apply (const PlSpdMatrix *self, double factor, const double *x, double *y);

/* aᵀA b */
double pl_spd_matrix_dot (const PlSpdMatrix *self, const double *a, const double *b);
