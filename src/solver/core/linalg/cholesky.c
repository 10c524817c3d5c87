#include "linalg/cholesky.h"

#include "linalg/blas.h"
#include "linalg/dense.h"
#include "linalg/simd.h"

#include <cholmod.h>

struct PlCholesky
{
  cholmod_common common;
  cholmod_factor *factor;
};

/* Columns of L that share their rows, as a dense block. The first rows are those of the columns
 * themselves. */
typedef struct
{
  int n_columns, n_rows;
  const int *rows;
  const double *values;
} Supernode;

static cholmod_sparse
wrap (const PlSparse *matrix)
{
  PlCscArrays columns = pl_sparse_get_arrays (matrix);

  return (cholmod_sparse){
    .nrow = columns.n_rows,
    .ncol = columns.n_columns,
    .nzmax = columns.starts[columns.n_columns],
    .p = (void *) columns.starts,
    .i = (void *) columns.rows,
    .x = (void *) columns.values,
    .itype = CHOLMOD_INT,
    .xtype = CHOLMOD_REAL,
    .dtype = CHOLMOD_DOUBLE,
    .packed = TRUE,
  };
}

PlCholesky *
pl_cholesky_new (const PlSparse *a, const PlSparse *cliques)
{
  cholmod_sparse matrix = wrap (a), pattern = wrap (cliques);
  PlCholesky *self = g_new0 (PlCholesky, 1);

  cholmod_start (&self->common);
  self->common.print = 0;
  self->common.supernodal = CHOLMOD_SUPERNODAL;
  self->common.nmethods = 1;
  self->common.method[0].ordering = CHOLMOD_AMD;
  self->factor = cholmod_analyze (&pattern, &self->common);

  pl_blas_enter ();
  if (self->factor != NULL)
    cholmod_factorize_p (&matrix, (double[]){ 1, 0 }, NULL, 0, self->factor, &self->common);
  pl_blas_leave ();

  /* CHOLMOD reports an indefinite matrix only in its status. */
  if (self->factor == NULL || self->common.status != CHOLMOD_OK)
    {
      pl_cholesky_free (self);
      return NULL;
    }
  return self;
}

void
pl_cholesky_free (PlCholesky *self)
{
  cholmod_free_factor (&self->factor, &self->common);
  cholmod_finish (&self->common);

  g_free (self);
}

PL_INLINE Supernode
get_supernode (const cholmod_factor *factor, int index)
{
  const int *columns = factor->super, *rows = factor->pi, *values = factor->px;

  return (Supernode){ columns[index + 1] - columns[index], rows[index + 1] - rows[index],
                      (const int *) factor->s + rows[index], (const double *) factor->x + values[index] };
}

/* Forward elimination by two columns at once: y[i] −= y[first − 2] a[i] + y[first − 1] b[i], from `first`
 * on. */
PL_INLINE void
eliminate_pair (const double *a, const double *b, int first, int end, double *restrict y)
{
  double p = y[first - 2], q = y[first - 1];

  for (int i = first; i < end; i++)
    y[i] -= p * a[i] + q * b[i];
}

PL_INLINE void
substitute_forwards (Supernode node, double *y)
{
  for (int j = 0; j < node.n_columns; j += 2)
    {
      const double *a = PL_COLUMN (node.values, node.n_rows, j), *b = a + node.n_rows;

      y[j] /= a[j];
      if (j + 1 < node.n_columns)
        {
          y[j + 1] = (y[j + 1] - a[j + 1] * y[j]) / b[j + 1];
          eliminate_pair (a, b, j + 2, node.n_rows, y);
        }
      else
        for (int i = j + 1; i < node.n_rows; i++)
          y[i] -= y[j] * a[i];
    }
}

PL_INLINE void
substitute_backwards (Supernode node, double *y)
{
  for (int j = node.n_columns - 1; j >= 0; j--)
    {
      const double *a = PL_COLUMN (node.values, node.n_rows, j);

      y[j] = (y[j] - pl_simd_dot (node.n_rows - j - 1, a + j + 1, y + j + 1)) / a[j];
    }
}

/* CHOLMOD's own solve calls BLAS for each supernode, which costs as much as the sums, and would need its
 * lock. */
PL_INLINE void
substitute_body (const cholmod_factor *factor, double *x, double *y)
{
  int count = (int) factor->nsuper;

  for (int k = 0; k < 2 * count; k++)
    {
      Supernode node = get_supernode (factor, k < count ? k : 2 * count - 1 - k);

      for (int i = 0; i < node.n_rows; i++)
        y[i] = x[node.rows[i]];
      if (k < count)
        substitute_forwards (node, y);
      else
        substitute_backwards (node, y);
      for (int i = 0; i < (k < count ? node.n_rows : node.n_columns); i++)
        x[node.rows[i]] = y[i];
    }
}

PL_DISPATCH (substitute, substitute_body, (const cholmod_factor *factor, double *x, double *y),
             (factor, x, y))

void
pl_cholesky_solve (const PlCholesky *self, double *x)
{
  const int *order = self->factor->Perm;
  gsize n = self->factor->n;
  g_autofree double *work = g_new (double, 2 * n);

  for (gsize i = 0; i < n; i++)
    work[i] = x[order[i]];
  substitute (self->factor, work, work + n);
  for (gsize i = 0; i < n; i++)
    x[order[i]] = work[i];
}
