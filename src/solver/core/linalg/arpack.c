#include "linalg/arpack.h"

#include "error.h"
#include "linalg/blas.h"
#include "linalg/dense.h"

#include <arpack.h>
#include <glib/gi18n.h>

/* A thread that has held the lock for longer than this is not waited for. */
#define MAX_LOCK_MICROSECONDS G_USEC_PER_SEC

static struct
{
  GMutex mutex;
  GCond released;
  gint64 acquired_at; /* on the monotonic clock; 0 while the lock is free */
} lock;

gboolean
pl_arpack_try_lock (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock.mutex);

  while (lock.acquired_at != 0)
    if (!g_cond_wait_until (&lock.released, &lock.mutex, lock.acquired_at + MAX_LOCK_MICROSECONDS))
      return FALSE;
  lock.acquired_at = g_get_monotonic_time ();
  return TRUE;
}

void
pl_arpack_unlock (void)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock.mutex);

  lock.acquired_at = 0;
  g_cond_signal (&lock.released);
}

gboolean
pl_arpack_solve (const PlOperator *op, PlEigenRequest request, int n_basis, double *values, double *vectors,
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
