/* A sparse symmetric positive definite matrix A = RᵀR, such as a mass matrix. R mixes no unknowns that A does
 * not connect, and a diagonal A costs no more than its diagonal. Immutable, so threads may share it. */
#pragma once

#include "linalg/sparse.h"

typedef struct PlDefinite PlDefinite;

typedef enum
{
  PL_ROOT,
  PL_ROOT_TRANSPOSED,
  PL_ROOT_INVERSE,
  PL_ROOT_INVERSE_TRANSPOSED,
} PlRoot;

/* From a list of entries, as for pl_sparse_compress. */
PlDefinite *pl_definite_new (const PlSparse *entries);
void pl_definite_free (PlDefinite *self);

const PlSparse *pl_definite_get_matrix (const PlDefinite *self);
const double *pl_definite_get_diagonal (const PlDefinite *self);

/* x ← R x, Rᵀx, R⁻¹x or R⁻ᵀx. */
void pl_definite_apply_root (const PlDefinite *self, PlRoot root, double *x);

/* x ← A⁻¹x */
void pl_definite_solve (const PlDefinite *self, double *x);

typedef struct
{
  double x[5];
} PlSides;

/* The same for five vectors side by side, at little more than the cost of one. A must not be diagonal. */
void pl_definite_solve_five (const PlDefinite *self, PlSides *x);

/* aᵀA b */
double pl_definite_dot (const PlDefinite *self, const double *a, const double *b);
