#include "linalg/eigensolver.h"

#include "linalg/arpack.h"
#include "linalg/dense.h"
#include "linalg/lanczos.h"

#include <string.h>

#define EXTRA_VECTORS 20 /* in the Krylov basis, beyond twice the eigenvalues wanted */

/* For an operator so small that the Lanczos basis would span much of it. */
static gboolean
solve_densely (const PlOperator *op, int count, double *values, double *vectors, GCancellable *cancellable,
               GError **error)
{
  int n = op->n;
  g_autofree double *matrix = pl_dense_new (n, n);
  g_autofree double *unit = pl_dense_new (n, 1);
  g_autofree double *all = pl_dense_new (n, 1);

  for (int j = 0; j < n; j++)
    {
      unit[j] = 1;
      if (!pl_operator_apply (op, unit, PL_COLUMN (matrix, n, j), cancellable, error))
        return FALSE;
      unit[j] = 0;
    }
  if (!pl_dense_eigen (n, matrix, all, error))
    return FALSE;

  memcpy (values, all + n - count, sizeof (double) * count);
  memcpy (vectors, PL_COLUMN (matrix, n, n - count), sizeof (double) * n * count);
  return TRUE;
}

gboolean
pl_eigensolver_solve (const PlOperator *op, PlEigenRequest request, double *values, double *vectors,
                      GCancellable *cancellable, GError **error)
{
  int n_basis = 2 * request.count + EXTRA_VECTORS;

  if (2 * n_basis > op->n)
    return solve_densely (op, request.count, values, vectors, cancellable, error);

  if (!pl_arpack_try_lock ())
    return pl_lanczos_solve (op, request, n_basis, values, vectors, cancellable, error);

  gboolean solved = pl_arpack_solve (op, request, n_basis, values, vectors, cancellable, error);

  pl_arpack_unlock ();
  return solved;
}
