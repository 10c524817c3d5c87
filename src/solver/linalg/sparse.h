/* Sparse matrices in compressed columns, on CXSparse. */
#pragma once

#include <glib.h>

typedef struct cs_di_sparse PlSparse;

/* An empty list of entries. Fill it with pl_sparse_add, then compress it. */
PlSparse *pl_sparse_new_entries (int n_rows, int n_columns);
void pl_sparse_add (PlSparse *entries, int row, int column, double value);

/* The matrix of the entries, with those at the same place summed. */
PlSparse *pl_sparse_compress (const PlSparse *entries);

void pl_sparse_free (PlSparse *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSparse, pl_sparse_free)

PlSparse *pl_sparse_transpose (const PlSparse *self);
PlSparse *pl_sparse_multiply (const PlSparse *a, const PlSparse *b);

/* A ← S A S + shift I with S = diag (scale). A must have its whole diagonal. */
void pl_sparse_scale_and_shift (PlSparse *self, const double *scale, double shift);

/* y += factor Aᵀx, the fast direction for compressed columns. */
void pl_sparse_apply_transposed (const PlSparse *self, double factor, const double *x, double *y);
