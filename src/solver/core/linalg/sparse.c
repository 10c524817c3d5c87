#include "linalg/sparse.h"

#include <cs.h>

/* CXSparse fails only for lack of memory, which GLib treats as fatal too. */
static void
require (gboolean allocated)
{
  if (!allocated)
    g_error ("out of memory in a sparse matrix");
}

static PlSparse *
checked (PlSparse *matrix)
{
  require (matrix != NULL);
  return matrix;
}

PlSparse *
pl_sparse_new_entries (int n_rows, int n_columns)
{
  return checked (cs_di_spalloc (n_rows, n_columns, 1024, TRUE, TRUE));
}

void
pl_sparse_add (PlSparse *entries, int row, int column, double value)
{
  if (value != 0)
    require (cs_di_entry (entries, row, column, value));
}

void
pl_sparse_add_block (PlSparse *entries, int row, int column, double factor, const PlSparse *block)
{
  for (int j = 0; j < block->n; j++)
    for (int k = block->p[j]; k < block->p[j + 1]; k++)
      pl_sparse_add (entries, row + block->i[k], column + j, factor * block->x[k]);
}

PlSparse *
pl_sparse_compress (const PlSparse *entries)
{
  PlSparse *self = checked (cs_di_compress (entries));

  require (cs_di_dupl (self));
  return self;
}

void
pl_sparse_free (PlSparse *self)
{
  cs_di_spfree (self);
}

PlSparse *
pl_sparse_transpose (const PlSparse *self)
{
  return checked (cs_di_transpose (self, TRUE));
}

PlSparse *
pl_sparse_multiply (const PlSparse *a, const PlSparse *b)
{
  return checked (cs_di_multiply (a, b));
}

/* `b` starts at (row, column), where no entry of `a` is. */
static PlSparse *
append (const PlSparse *a, const PlSparse *b, int row, int column)
{
  PlSparse *self = checked (cs_di_spalloc (row + b->m, column + b->n, a->p[a->n] + b->p[b->n], TRUE, FALSE));
  int count = self->p[0] = 0;

  for (int j = 0; j < self->n; self->p[++j] = count)
    for (int part = 0; part < 2; part++)
      {
        const PlSparse *block = part == 0 ? a : b;
        int own = j - part * column;

        if (own < 0 || own >= block->n)
          continue;
        for (int k = block->p[own]; k < block->p[own + 1]; k++, count++)
          {
            self->i[count] = block->i[k] + part * row;
            self->x[count] = block->x[k];
          }
      }
  return self;
}

PlSparse *
pl_sparse_append_rows (const PlSparse *a, const PlSparse *b)
{
  return append (a, b, a->m, 0);
}

PlSparse *
pl_sparse_append_columns (const PlSparse *a, const PlSparse *b)
{
  return append (a, b, 0, a->n);
}

PlSparse *
pl_sparse_scale_rows (const PlSparse *self, const double *scale)
{
  PlSparse *scaled = checked (cs_di_spalloc (self->m, self->n, self->p[self->n], TRUE, FALSE));

  for (int j = 0; j <= self->n; j++)
    scaled->p[j] = self->p[j];
  for (int k = 0; k < self->p[self->n]; k++)
    {
      scaled->i[k] = self->i[k];
      scaled->x[k] = scale[self->i[k]] * self->x[k];
    }
  return scaled;
}

void
pl_sparse_scale (PlSparse *self, const double *scale)
{
  for (int j = 0; j < self->n; j++)
    for (int k = self->p[j]; k < self->p[j + 1]; k++)
      self->x[k] *= scale[self->i[k]] * scale[j];
}

void
pl_sparse_apply_transposed (const PlSparse *self, double factor, const double *x, double *y)
{
  const double *values = self->x;
  const int *rows = self->i;

  /* Two sums, so that one addition need not wait for the last. */
  for (int j = 0; j < self->n; j++)
    {
      int k = self->p[j], end = self->p[j + 1];
      double even = 0, odd = 0;

      for (; k + 1 < end; k += 2)
        {
          even += values[k] * x[rows[k]];
          odd += values[k + 1] * x[rows[k + 1]];
        }
      if (k < end)
        even += values[k] * x[rows[k]];
      y[j] += factor * (even + odd);
    }
}

PlCscArrays
pl_sparse_get_arrays (const PlSparse *self)
{
  return (PlCscArrays){ self->m, self->n, self->p, self->i, self->x };
}
