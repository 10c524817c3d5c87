/* The largest eigenvalues of a symmetric operator, by LAPACK if it is small, and else by ARPACK, or by
 * lanczos.h while ARPACK is busy. */
#pragma once

#include "linalg/operator.h"

/* Fills `count` values, ascending, and as many orthonormal columns of `vectors`.
 * Of a multiple eigenvalue it may find only one copy. */
gboolean pl_eigensolver_solve (const PlOperator *op, PlEigenRequest request, double *values, double *vectors,
                               GCancellable *cancellable, GError **error);
