#include "linalg/dense.h"

#include "error.h"
#include "linalg/blas.h"
#include "linalg/simd.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The Fortran interface, which every BLAS has. The trailing sizes are the hidden lengths of the character
 * arguments. */
void dgemm_ (const char *trans_a, const char *trans_b, const int *m, const int *n, const int *k,
             const double *alpha, const double *a, const int *lda, const double *b, const int *ldb,
             const double *beta, double *c, const int *ldc, size_t, size_t);
void dgemv_ (const char *trans, const int *m, const int *n, const double *alpha, const double *a,
             const int *lda, const double *x, const int *incx, const double *beta, double *y, const int *incy,
             size_t);
void dsyev_ (const char *job, const char *triangle, const int *n, double *a, const int *lda, double *values,
             double *work, const int *n_work, int *info, size_t, size_t);
void dgeev_ (const char *left, const char *right, const int *n, double *a, const int *lda, double *real,
             double *imaginary, double *left_vectors, const int *ldl, double *right_vectors, const int *ldr,
             double *work, const int *n_work, int *info, size_t, size_t);
void zgesv_ (const int *n, const int *n_rhs, double complex *a, const int *lda, int *pivots,
             double complex *b, const int *ldb, int *info);

static const double one = 1, zero = 0;
static const int stride = 1;

double *
pl_dense_new (int n_rows, int n_columns)
{
  return g_new0 (double, MAX ((gsize) n_rows * (gsize) n_columns, 1));
}

double *
pl_dense_copy (int n_rows, int n_columns, const double *matrix)
{
  return memcpy (pl_dense_new (n_rows, n_columns), matrix, sizeof (double) * n_rows * n_columns);
}

PL_INLINE void
dot_body (int n, const double *x, const double *y, double *sum)
{
  *sum = pl_simd_dot (n, x, y);
}

PL_DISPATCH (dot, dot_body, (int n, const double *x, const double *y, double *sum), (n, x, y, sum))

double
pl_vector_dot (int n, const double *x, const double *y)
{
  double sum;

  dot (n, x, y, &sum);
  return sum;
}

int
pl_compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
pl_vector_find_quantile (int n, double *x, double fraction)
{
  qsort (x, n, sizeof (double), pl_compare_doubles);
  return x[(int) (fraction * n)];
}

PL_INLINE void
add_body (int n, double factor, const double *x, double *y)
{
  for (int i = 0; i < n; i++)
    y[i] += factor * x[i];
}

PL_DISPATCH (add, add_body, (int n, double factor, const double *x, double *y), (n, factor, x, y))

void
pl_vector_add (int n, double factor, const double *x, double *y)
{
  add (n, factor, x, y);
}

PL_INLINE void
multiply_elements_body (int n, const double *weights, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] *= weights[i];
}

PL_DISPATCH (multiply_elements, multiply_elements_body, (int n, const double *weights, double *x),
             (n, weights, x))

void
pl_vector_multiply (int n, const double *weights, double *x)
{
  multiply_elements (n, weights, x);
}

void
pl_vector_scale (int n, double factor, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] *= factor;
}

/* y ← alpha X c + beta y, or the same with Xᵀ if `trans` is "T". */
static void
multiply (const char *trans, int n, int m, double alpha, const double *x, const double *c, double beta,
          double *y)
{
  pl_blas_enter ();
  dgemv_ (trans, &n, &m, &alpha, x, &n, c, &stride, &beta, y, &stride, 1);
  pl_blas_leave ();
}

void
pl_dense_apply (int n, int m, const double *x, const double *c, double *y)
{
  multiply ("N", n, m, 1, x, c, 0, y);
}

void
pl_dense_apply_transposed (int n, int m, const double *x, const double *y, double *c)
{
  multiply ("T", n, m, 1, x, y, 0, c);
}

void
pl_dense_project_out (int n, int m, const double *q, double *x)
{
  g_autofree double *coefficients = pl_dense_new (m, 1);

  multiply ("T", n, m, 1, q, x, 0, coefficients);
  multiply ("N", n, m, -1, q, coefficients, 1, x);
}

double
pl_dense_get_quadratic_form (int n, const double *matrix, const double *x)
{
  double sum = 0;

  for (int j = 0; j < n; j++)
    sum += x[j] != 0 ? x[j] * pl_vector_dot (n, PL_COLUMN (matrix, n, j), x) : 0;
  return sum;
}

static double *
multiply_matrices (const char *trans, int m, int n, int k, const double *a, const double *b)
{
  double *product = pl_dense_new (m, k);

  pl_blas_enter ();
  dgemm_ (trans, "N", &m, &k, &n, &one, a, *trans == 'N' ? &m : &n, b, &n, &zero, product, &m, 1, 1);
  pl_blas_leave ();
  return product;
}

double *
pl_dense_multiply (int m, int n, int k, const double *a, const double *b)
{
  return multiply_matrices ("N", m, n, k, a, b);
}

double *
pl_dense_multiply_transposed (int n, int m, int k, const double *a, const double *b)
{
  return multiply_matrices ("T", m, n, k, a, b);
}

double *
pl_dense_gram (int n, int m, const double *x)
{
  return pl_dense_multiply_transposed (n, m, m, x, x);
}

void
pl_dense_rotate (int n, int m, double *x, const double *rotation)
{
  g_autofree double *before = g_memdup2 (x, sizeof (double) * n * m);

  pl_blas_enter ();
  dgemm_ ("N", "N", &n, &m, &m, &one, before, &n, rotation, &m, &zero, x, &n, 1, 1);
  pl_blas_leave ();
}

gboolean
pl_dense_eigen (int n, double *matrix, double *values, GError **error)
{
  int n_work = 66 * n, info = -1;
  g_autofree double *work = pl_dense_new (n_work, 1);

  pl_blas_enter ();
  /* The reference LAPACK ends the process when it meets a NaN. */
  if (isfinite (pl_vector_dot (n * n, matrix, matrix)))
    dsyev_ ("V", "L", &n, matrix, &n, values, work, &n_work, &info, 1, 1);
  pl_blas_leave ();
  if (info != 0)
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("LAPACK failed with status %d"), info);
  return info == 0;
}

gboolean
pl_dense_find_eigenvalues (int n, double *matrix, double complex *values)
{
  int n_work = 66 * n, info = -1;
  g_autofree double *work = pl_dense_new (n_work, 1);
  g_autofree double *parts = pl_dense_new (n, 2);

  pl_blas_enter ();
  if (isfinite (pl_vector_dot (n * n, matrix, matrix)))
    dgeev_ ("N", "N", &n, matrix, &n, parts, parts + n, NULL, &stride, NULL, &stride, work, &n_work, &info, 1,
            1);
  pl_blas_leave ();
  for (int k = 0; k < n; k++)
    values[k] = parts[k] + I * parts[n + k];
  return info == 0;
}

gboolean
pl_dense_solve_complex (int n, double complex *matrix, double complex *x)
{
  g_autofree int *pivots = g_new0 (int, n);
  int n_rhs = 1, info;

  pl_blas_enter ();
  zgesv_ (&n, &n_rhs, matrix, &n, pivots, x, &n, &info);
  pl_blas_leave ();
  return info == 0;
}
