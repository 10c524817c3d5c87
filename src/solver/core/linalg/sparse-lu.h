/* The LU factors of a symmetric definite or quasi-definite matrix; the only caller of UMFPACK. One thread at
 * a time. */
#pragma once

#include "linalg/sparse.h"

typedef struct PlSparseLu PlSparseLu;

PlSparseLu *pl_sparse_lu_new (const PlSparse *matrix, GError **error);
void pl_sparse_lu_free (PlSparseLu *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSparseLu, pl_sparse_lu_free)

/* A x = b */
gboolean pl_sparse_lu_solve (PlSparseLu *self, const double *b, double *x, GError **error);
