#include "linalg/arpack.h"

#include "error.h"
#include "linalg/blas.h"
#include "linalg/dense.h"
#include "linalg/lanczos.h"

#include <arpack.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define SPARE_VECTORS 20

/* A solve that has had ARPACK for longer than this is not waited for. */
#define TURN_MICROSECONDS G_USEC_PER_SEC

/* ARPACK keeps its state in statics from the first dsaupd to dseupd, so threads take turns. */
static struct
{
  GMutex mutex;
  GCond ended;
  gint64 begun; /* on the monotonic clock; 0 between turns */
} turn;

static gboolean
begin_turn (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&turn.mutex);

  while (turn.begun != 0)
    if (!g_cond_wait_until (&turn.ended, &turn.mutex, turn.begun + TURN_MICROSECONDS))
      return FALSE;
  turn.begun = g_get_monotonic_time ();
  return TRUE;
}

static void
end_turn (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&turn.mutex);

  turn.begun = 0;
  g_cond_signal (&turn.ended);
}

gboolean
pl_operator_apply (const PlOperator *op, const double *x, double *y, GCancellable *cancellable,
                   GError **error)
{
  if (g_cancellable_set_error_if_cancelled (cancellable, error) || !op->apply (op->data, x, y, error))
    return FALSE;
  if (isfinite (pl_vector_dot (op->n, y, y)))
    return TRUE;

  g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED, _ ("the eigenvalue problem overflowed"));
  return FALSE;
}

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

static gboolean
iterate (const PlOperator *op, PlEigenRequest request, int n_basis, double *values, double *vectors,
         GCancellable *cancellable, GError **error)
{
  int n = op->n, n_work = n_basis * (n_basis + 8);
  g_autofree double *residual = pl_dense_new (n, 1);
  g_autofree double *basis = pl_dense_new (n, n_basis);
  g_autofree double *exchange = pl_dense_new (n, 3);
  g_autofree double *work = pl_dense_new (n_work, 1);
  g_autofree int *select = g_new0 (int, n_basis);
  g_autoptr (GRand) random = g_rand_new_with_seed (request.seed);
  int parameters[11] = { [0] = 1 /* exact shifts */, [2] = PL_MAX_RESTARTS, [6] = 1 /* standard problem */ };
  int pointers[11] = { 0 };
  int task = 0, info = 1; /* start from `residual` */

  for (int i = 0; i < n; i++)
    residual[i] = g_rand_double_range (random, -1, 1);

  for (;;)
    {
      pl_blas_enter ();
      dsaupd_c (&task, "I", n, "LA", request.count, request.tolerance, residual, n_basis, basis, n,
                parameters, pointers, exchange, work, n_work, &info);
      pl_blas_leave ();
      if (task != 1 && task != -1)
        break;
      if (!pl_operator_apply (op, exchange + pointers[0] - 1, exchange + pointers[1] - 1, cancellable, error))
        return FALSE;
    }
  pl_blas_enter ();
  if (info == 0)
    dseupd_c (TRUE, "A", select, values, vectors, n, 0, "I", n, "LA", request.count, request.tolerance,
              residual, n_basis, basis, n, parameters, pointers, exchange, work, n_work, &info);

  pl_blas_leave ();
  if (info == 0 && parameters[4] >= request.count)
    return TRUE;
  g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("ARPACK did not converge (status %d)"), info);
  return FALSE;
}

gboolean
pl_arpack_solve (const PlOperator *op, PlEigenRequest request, double *values, double *vectors,
                 GCancellable *cancellable, GError **error)
{
  int n_basis = 2 * request.count + SPARE_VECTORS;

  if (2 * n_basis > op->n)
    return solve_densely (op, request.count, values, vectors, cancellable, error);

  if (!begin_turn ())
    return pl_lanczos_solve (op, request, n_basis, values, vectors, cancellable, error);

  gboolean solved = iterate (op, request, n_basis, values, vectors, cancellable, error);

  end_turn ();
  return solved;
}
