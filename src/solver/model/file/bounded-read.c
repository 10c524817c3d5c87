#include "model/file/bounded-read.h"

#include "error.h"

char *
pl_file_read_bounded (GFile *file, const char *name, gsize limit, gsize *length, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, &failure);
  g_autofree char *bytes = g_malloc (limit + 1);

  if (stream != NULL
      && g_input_stream_read_all (G_INPUT_STREAM (stream), bytes, limit + 1, length, cancellable, &failure))
    return g_steal_pointer (&bytes);
  pl_error_set_input (error, name, "%s", failure->message);
  return NULL;
}
