#include "linalg/dense.h"

#include "error.h"

#include <glib/gi18n.h>
#include <gmodule.h>
#include <math.h>

/* The Fortran interface, which every BLAS has. The trailing sizes are the lengths of the letters. */
void dgemm_ (const char *trans_a, const char *trans_b, const int *m, const int *n, const int *k,
             const double *alpha, const double *a, const int *lda, const double *b, const int *ldb,
             const double *beta, double *c, const int *ldc, size_t, size_t);
void dgemv_ (const char *trans, const int *m, const int *n, const double *alpha, const double *a,
             const int *lda, const double *x, const int *incx, const double *beta, double *y, const int *incy,
             size_t);
void dsyev_ (const char *job, const char *triangle, const int *n, double *a, const int *lda, double *values,
             double *work, const int *n_work, int *info, size_t, size_t);
void zgesv_ (const int *n, const int *n_sides, double complex *a, const int *lda, int *pivots,
             double complex *b, const int *ldb, int *info);

static const double one = 1, minus_one = -1, zero = 0;
static const int stride = 1;

double *
pl_dense_new (int n_rows, int n_columns)
{
  return g_new0 (double, MAX ((gsize) n_rows * (gsize) n_columns, 1));
}

double
pl_vector_dot (int n, const double *x, const double *y)
{
  double sum = 0;

  for (int i = 0; i < n; i++)
    sum += x[i] * y[i];
  return sum;
}

int
pl_compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
pl_vector_find_quantile (int n, double *x, double share)
{
  qsort (x, n, sizeof (double), pl_compare_doubles);
  return x[(int) (share * n)];
}

void
pl_vector_add (int n, double factor, const double *x, double *y)
{
  for (int i = 0; i < n; i++)
    y[i] += factor * x[i];
}

void
pl_vector_scale (int n, double factor, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] *= factor;
}

void
pl_dense_apply (int n, int m, const double *x, const double *c, double *y)
{
  dgemv_ ("N", &n, &m, &one, x, &n, c, &stride, &zero, y, &stride, 1);
}

void
pl_dense_apply_transposed (int n, int m, const double *x, const double *y, double *c)
{
  dgemv_ ("T", &n, &m, &one, x, &n, y, &stride, &zero, c, &stride, 1);
}

void
pl_dense_project_out (int n, int m, const double *q, double *x)
{
  g_autofree double *shares = pl_dense_new (m, 1);

  pl_dense_apply_transposed (n, m, q, x, shares);
  dgemv_ ("N", &n, &m, &minus_one, q, &n, shares, &stride, &one, x, &stride, 1);
}

double *
pl_dense_gram (int n, int m, const double *x)
{
  double *gram = pl_dense_new (m, m);

  dgemm_ ("T", "N", &m, &m, &n, &one, x, &n, x, &n, &zero, gram, &m, 1, 1);
  return gram;
}

void
pl_dense_rotate (int n, int m, double *x, const double *rotation)
{
  g_autofree double *before = g_memdup2 (x, sizeof (double) * n * m);

  dgemm_ ("N", "N", &n, &m, &m, &one, before, &n, rotation, &m, &zero, x, &n, 1, 1);
}

gboolean
pl_dense_eigen (int n, double *matrix, double *values, GError **error)
{
  int n_work = 66 * n, info = -1;
  g_autofree double *work = pl_dense_new (n_work, 1);

  /* The reference LAPACK ends the process when it meets a NaN. */
  if (isfinite (pl_vector_dot (n * n, matrix, matrix)))
    dsyev_ ("V", "L", &n, matrix, &n, values, work, &n_work, &info, 1, 1);
  if (info != 0)
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("LAPACK failed with status %d"), info);
  return info == 0;
}

gboolean
pl_dense_solve_complex (int n, double complex *matrix, double complex *x)
{
  g_autofree int *pivots = g_new0 (int, n);
  int n_sides = 1, info;

  zgesv_ (&n, &n_sides, matrix, &n, pivots, x, &n, &info);
  return info == 0;
}

void
pl_dense_use_one_thread (void)
{
  GModule *program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  void (*set_threads) (int) = NULL;

  if (program == NULL)
    return;
  if (g_module_symbol (program, "openblas_set_num_threads", (gpointer *) &set_threads))
    set_threads (1);
  g_module_close (program);
}
