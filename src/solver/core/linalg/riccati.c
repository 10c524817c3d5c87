#include "linalg/riccati.h"

#include "linalg/blas.h"
#include "linalg/dense.h"

#include <math.h>

/* The trailing sizes are the hidden lengths of the character arguments. */
void sb02md_ (const char *time, const char *inverse, const char *triangle, const char *scaling,
              const char *order, const int *n, double *a, const int *lda, double *g, const int *ldg,
              double *q, const int *ldq, double *condition, double *real, double *imaginary, double *schur,
              const int *lds, double *vectors, const int *ldu, int *integers, double *work, const int *n_work,
              int *flags, int *info, size_t, size_t, size_t, size_t, size_t);

gboolean
pl_riccati_solve (int n, const double *a, const double *g, double *q)
{
  int size = 2 * n, n_work = 70 * n, info = -1;
  g_autofree double *a_copy = pl_dense_copy (n, n, a);
  g_autofree double *g_copy = pl_dense_copy (n, n, g);
  g_autofree double *values = pl_dense_new (size, 2);
  g_autofree double *schur = pl_dense_new (size, size);
  g_autofree double *vectors = pl_dense_new (size, size);
  g_autofree double *work = pl_dense_new (n_work, 1);
  g_autofree int *integers = g_new0 (int, (gsize) 2 * size);
  double condition;

  /* The reference LAPACK ends the process when it meets a NaN. */
  if (!isfinite (pl_vector_dot (n * n, a, a) + pl_vector_dot (n * n, g, g) + pl_vector_dot (n * n, q, q)))
    return FALSE;
  pl_blas_enter ();
  sb02md_ ("C", "D", "U", "N", "S", &n, a_copy, &n, g_copy, &n, q, &n, &condition, values, values + size,
           schur, &size, vectors, &size, integers, work, &n_work, integers + size, &info, 1, 1, 1, 1, 1);
  pl_blas_leave ();
  return info == 0;
}
