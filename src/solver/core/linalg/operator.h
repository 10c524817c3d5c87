/* A symmetric linear operator that is known only by its action, and what is asked of its eigenvalues. */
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

#define PL_MAX_RESTARTS 2000 /* after which a Lanczos method has failed to converge */

typedef struct
{
  int count;        /* of the largest eigenvalues */
  double tolerance; /* on the residual, relative to the eigenvalue */
  guint32 seed;     /* of the start vector, so that a solve always repeats itself */
} PlEigenRequest;
