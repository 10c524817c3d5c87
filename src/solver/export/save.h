/* The one way that files are written. */
#pragma once

#include <gio/gio.h>

/* Replaces `file` by `bytes`. If that fails, a file that was there is left whole. */
gboolean pl_save_bytes (GFile *file, GBytes *bytes, GError **error);
