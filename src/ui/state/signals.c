#include "state/signals.h"

void
pl_signals_add (GType type, ...)
{
  va_list names;
  const char *name;

  va_start (names, type);
  while ((name = va_arg (names, const char *)) != NULL)
    g_signal_new (name, type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  va_end (names);
}
