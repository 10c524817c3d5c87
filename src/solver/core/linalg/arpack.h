/* The largest eigenvalues of a symmetric operator; the only caller of ARPACK. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  int n;
  gboolean (*apply) (gpointer data, const double *x, double *y, GError **error); /* y = A x */
  gpointer data;
} PlOperator;

/* Fails if it is cancelled, or if y is not finite. */
gboolean pl_operator_apply (const PlOperator *op, const double *x, double *y, GCancellable *cancellable,
                            GError **error);

#define PL_MAX_RESTARTS 2000

typedef struct
{
  int count;
  double tolerance; /* on the residual, relative to the value */
  guint32 seed;     /* of the start vector, so that a solve always repeats itself */
} PlEigenRequest;

/* Fills `count` values, ascending, and as many orthonormal columns of `vectors`.
 * Of a multiple eigenvalue it may find only one copy. */
gboolean pl_arpack_solve (const PlOperator *op, PlEigenRequest request, double *values, double *vectors,
                          GCancellable *cancellable, GError **error);
