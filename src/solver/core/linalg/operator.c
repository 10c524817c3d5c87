#include "linalg/operator.h"

#include "error.h"
#include "linalg/dense.h"

#include <glib/gi18n.h>
#include <math.h>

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
