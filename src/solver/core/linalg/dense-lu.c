#include "linalg/dense-lu.h"

#include "linalg/blas.h"
#include "linalg/dense.h"

#include <math.h>

void dgetrf_ (const int *m, const int *n, double *a, const int *lda, int *pivots, int *info);
void dgetrs_ (const char *trans, const int *n, const int *n_rhs, const double *a, const int *lda,
              const int *pivots, double *b, const int *ldb, int *info, size_t);

struct PlDenseLu
{
  int n;
  double *factors;
  int *pivots;
};

PlDenseLu *
pl_dense_lu_new (int n, const double *matrix)
{
  g_autoptr (PlDenseLu) self = g_new0 (PlDenseLu, 1);
  int info = -1;

  *self = (PlDenseLu){ n, pl_dense_copy (n, n, matrix), g_new0 (int, n) };
  pl_blas_enter ();
  if (isfinite (pl_vector_dot (n * n, matrix, matrix)))
    dgetrf_ (&n, &n, self->factors, &n, self->pivots, &info);
  pl_blas_leave ();
  return info == 0 ? g_steal_pointer (&self) : NULL;
}

void
pl_dense_lu_free (PlDenseLu *self)
{
  g_free (self->factors);
  g_free (self->pivots);
  g_free (self);
}

void
pl_dense_lu_solve (const PlDenseLu *self, int m, double *x)
{
  int info;

  /* A time step solves for its one actuator millions of times, and the call costs more than the step. */
  if (self->n == 1)
    {
      pl_vector_scale (m, 1 / self->factors[0], x);
      return;
    }
  pl_blas_enter ();
  dgetrs_ ("N", &self->n, &m, self->factors, &self->n, self->pivots, x, &self->n, &info, 1);
  pl_blas_leave ();
}
