/* The same job as pl_arpack_solve, in code that any number of threads may be in. */
#pragma once

#include "linalg/arpack.h"

gboolean pl_lanczos_solve (const PlOperator *op, PlEigenRequest request, int n_basis, double *values,
                           double *vectors, GCancellable *cancellable, GError **error);
