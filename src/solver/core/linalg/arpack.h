/* ARPACK's implicitly restarted Lanczos method. This is the only caller of that library. */
#pragma once

#include "linalg/operator.h"

/* ARPACK keeps its state in statics, so a solve must hold this lock. The attempt to take it fails once
 * another thread has held it for a second. */
gboolean pl_arpack_try_lock (void);
void pl_arpack_unlock (void);

/* As pl_eigensolver_solve, with a Krylov basis of `n_basis` vectors. */
gboolean pl_arpack_solve (const PlOperator *op, PlEigenRequest request, int n_basis, double *values,
                          double *vectors, GCancellable *cancellable, GError **error);
