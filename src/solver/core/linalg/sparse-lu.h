/* The LU factors of a symmetric definite or quasi-definite matrix; the only caller of UMFPACK. One thread at
 * a time.
 */
#pragma once

#include "linalg/sparse.h"

typedef struct PlFactor PlFactor;

PlFactor *pl_factor_new (const PlSparse *matrix, GError **error);
void pl_factor_free (PlFactor *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFactor, pl_factor_free)

/* A x = b */
gboolean pl_factor_solve (PlFactor *self, const double *b, double *x, GError **error);
