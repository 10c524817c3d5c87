/* The Cholesky factor of I + A Aᵀ, for a sparse A; the only caller of CHOLMOD. Immutable. */
#pragma once

#include "linalg/sparse.h"

typedef struct PlCholesky PlCholesky;

/* The rows of each column of A must be among those of some column of `cliques`; fewer columns make the
 * analysis faster. Returns NULL if round-off has made the matrix indefinite, or if it is too large. */
PlCholesky *pl_cholesky_new (const PlSparse *a, const PlSparse *cliques);
void pl_cholesky_free (PlCholesky *self);

/* x ← (I + A Aᵀ)⁻¹x */
void pl_cholesky_solve (const PlCholesky *self, double *x);
