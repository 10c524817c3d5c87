#include "error.h"

G_DEFINE_QUARK (pl - error - quark, pl_error)

void
pl_error_set_input (GError **error, const char *origin, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_set_error_literal (error, PL_ERROR, PL_ERROR_INPUT, reason);
  if (origin != NULL)
    g_prefix_error (error, "%s: ", origin);
}

gboolean
pl_error_mark_stiff (GError **error)
{
  if (error != NULL)
    (*error)->code = PL_ERROR_STIFF;
  return FALSE;
}
