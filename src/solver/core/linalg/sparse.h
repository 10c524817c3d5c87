/* Sparse matrices in compressed columns, on CXSparse. */
#pragma once

#include <glib.h>

typedef struct cs_di_sparse PlSparse;

/* An empty list of entries. Fill it with pl_sparse_add, then compress it. */
PlSparse *pl_sparse_new_entries (int n_rows, int n_columns);
void pl_sparse_add (PlSparse *entries, int row, int column, double value);

/* Adds `factor` times a whole matrix, with its first entry at (row, column). */
void pl_sparse_add_block (PlSparse *entries, int row, int column, double factor, const PlSparse *block);

/* The matrix of the entries, with those at the same place summed. */
PlSparse *pl_sparse_compress (const PlSparse *entries);

void pl_sparse_free (PlSparse *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSparse, pl_sparse_free)

PlSparse *pl_sparse_transpose (const PlSparse *self);
PlSparse *pl_sparse_multiply (const PlSparse *a, const PlSparse *b);

/* A new matrix with `b` below `a`, or to its right. */
PlSparse *pl_sparse_append_rows (const PlSparse *a, const PlSparse *b);
PlSparse *pl_sparse_append_columns (const PlSparse *a, const PlSparse *b);

/* A new matrix S A, with S = diag (scale). */
PlSparse *pl_sparse_scale_rows (const PlSparse *self, const double *scale);

/* A ← S A S with S = diag (scale). */
void pl_sparse_scale (PlSparse *self, const double *scale);

/* y += factor Aᵀx, the fast direction for compressed columns. */
void pl_sparse_apply_transposed (const PlSparse *self, double factor, const double *x, double *y);

/* The arrays of a matrix, borrowed from it. Column j has the entries from starts[j] up to starts[j + 1]. */
typedef struct
{
  int n_rows, n_columns;
  const int *starts, *rows;
  const double *values;
} PlCscArrays;

PlCscArrays pl_sparse_get_arrays (const PlSparse *self);
