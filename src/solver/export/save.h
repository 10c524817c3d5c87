/* Writes a file atomically. Every file is saved through this. */
#pragma once

#include <gio/gio.h>

/* Replaces `file` by `bytes`. If that fails, a file that was there is left intact. */
gboolean pl_save_bytes (GFile *file, GBytes *bytes, GError **error);
