/* The thick-restart Lanczos method, which any number of threads may run at once. */
#pragma once

#include "linalg/operator.h"

/* As pl_eigensolver_solve, with a Krylov basis of `n_basis` vectors. */
gboolean pl_lanczos_solve (const PlOperator *op, PlEigenRequest request, int n_basis, double *values,
                           double *vectors, GCancellable *cancellable, GError **error);
