/* The one error domain of the solver. */
#pragma once

#include <glib.h>

#define PL_ERROR (pl_error_quark ())

typedef enum
{
  PL_ERROR_INPUT,    /* the user can fix it by changing the plate or the request */
  PL_ERROR_STIFF,    /* an input error that the implicit integrator would also avoid */
  PL_ERROR_FAILED,   /* a computation or a library failed */
  PL_ERROR_BLOWN_UP, /* a run became unstable; its history so far is valid */
} PlError;

GQuark pl_error_quark (void);

/* Sets a PL_ERROR_INPUT that reads "ORIGIN: reason", or the reason alone if `origin` is NULL. */
void pl_error_set_input (GError **error, const char *origin, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* The same as an expression that is FALSE, for `return PL_REFUSE (...)`. */
#define PL_REFUSE(...) (pl_error_set_input (__VA_ARGS__), FALSE)

/* Turns that error into a PL_ERROR_STIFF, and returns FALSE. */
gboolean pl_error_mark_stiff (GError **error);
