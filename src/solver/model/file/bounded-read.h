/* Reads a file that may be of any length, or have no end. */
#pragma once

#include <gio/gio.h>

/* At most `limit` + 1 bytes, so that the caller can tell a file that is too long. An error begins with
 * `name`. */
char *pl_file_read_bounded (GFile *file, const char *name, gsize limit, gsize *length,
                            GCancellable *cancellable, GError **error);
