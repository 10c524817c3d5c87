#include "export/save.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

/* GIO's own replace falls back to writing in place, and commits what it has after a failed write. */
static gboolean
replace_regular (const char *path, const char *data, gsize size, GError **error)
{
  char *resolved = realpath (path, NULL);
  g_autofree char *target = g_strdup (resolved != NULL ? resolved : path);
  GStatBuf old = { .st_mode = 0666 };

  free (resolved);
  if (g_stat (target, &old) == 0 && g_access (target, W_OK) != 0)
    {
      int cause = errno;

      g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (cause), g_strerror (cause));
      return FALSE;
    }
  return g_file_set_contents_full (target, data, (gssize) size, G_FILE_SET_CONTENTS_CONSISTENT,
                                   (int) (old.st_mode & 0777), error);
}

gboolean
pl_save_bytes (GFile *file, GBytes *bytes, GError **error)
{
  const char *path = g_file_peek_path (file);
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  gboolean regular =
      path != NULL && (g_file_test (path, G_FILE_TEST_IS_REGULAR) || !g_file_test (path, G_FILE_TEST_EXISTS));

  if (regular
          ? replace_regular (path, data, size, error)
          : g_file_replace_contents (file, data, size, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, error))
    return TRUE;

  g_autofree char *name = g_file_get_parse_name (file);

  g_prefix_error (error, _ ("cannot write %s: "), name);
  return FALSE;
}
