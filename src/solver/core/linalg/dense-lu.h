/* The LU factors of a dense matrix, with partial pivoting. Immutable. */
#pragma once

#include <glib.h>

typedef struct PlDenseLu PlDenseLu;

/* Returns NULL if the n × n matrix is singular, or not finite. */
PlDenseLu *pl_dense_lu_new (int n, const double *matrix);
void pl_dense_lu_free (PlDenseLu *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDenseLu, pl_dense_lu_free)

/* X ← A⁻¹X, for the m columns of X. */
void pl_dense_lu_solve (const PlDenseLu *self, int m, double *x);
