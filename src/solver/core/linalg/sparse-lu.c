#include "linalg/sparse-lu.h"

#include "error.h"
#include "linalg/blas.h"

#include <cs.h>
#include <glib/gi18n.h>
#include <umfpack.h>

struct PlSparseLu
{
  void *numeric;
  double control[UMFPACK_CONTROL];
  int *index_work;
  double *work;
};

static gboolean
check_status (int status, GError **error)
{
  if (status == UMFPACK_ERROR_out_of_memory)
    g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED,
                         _ ("the stiffness matrix is too large to factor; use a coarser mesh"));
  else if (status != UMFPACK_OK)
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("UMFPACK failed with status %d"), status);
  return status == UMFPACK_OK;
}

PlSparseLu *
pl_sparse_lu_new (const PlSparse *matrix, GError **error)
{
  g_autoptr (PlSparseLu) self = g_new0 (PlSparseLu, 1);
  g_autoptr (PlSparse) a = pl_sparse_transpose (matrix); /* sorts the rows, as UMFPACK needs */
  void *symbolic = NULL;

  /* Such a matrix can be factored with diagonal pivots, which keep the factors sparse. */
  umfpack_di_defaults (self->control);
  self->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  self->control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0;
  self->control[UMFPACK_IRSTEP] = 0;

  int status = umfpack_di_symbolic (a->m, a->n, a->p, a->i, a->x, &symbolic, self->control, NULL);

  /* Only this phase calls BLAS. */
  pl_blas_enter ();
  if (status == UMFPACK_OK)
    status = umfpack_di_numeric (a->p, a->i, a->x, symbolic, &self->numeric, self->control, NULL);
  pl_blas_leave ();
  umfpack_di_free_symbolic (&symbolic);
  if (!check_status (status, error))
    return NULL;

  self->index_work = g_new (int, a->n);
  self->work = g_new (double, a->n);
  return g_steal_pointer (&self);
}

void
pl_sparse_lu_free (PlSparseLu *self)
{
  umfpack_di_free_numeric (&self->numeric);
  g_free (self->index_work);
  g_free (self->work);
  g_free (self);
}

gboolean
pl_sparse_lu_solve (PlSparseLu *self, const double *b, double *x, GError **error)
{
  return check_status (umfpack_di_wsolve (UMFPACK_A, NULL, NULL, NULL, x, b, self->numeric, self->control,
                                          NULL, self->index_work, self->work),
                       error);
}
