/* Helpers that add a load, a damper or a probe to the editor's plate, and show a toast if that fails. */
#pragma once

#include "model/edit/attachments.h"
#include "state/editor.h"

#include <gtk/gtk.h>

/* `kind` is "damper" or "probe"; or else "patch", "disc" or the name of a type of load, which then gets
 * `signal` (nullable). */
void pl_add_attachment (GtkWidget *widget, PlEditor *editor, const char *kind, PlLocation location,
                        const char *signal);

/* Returns whether the plate took it. */
gboolean pl_add_path_load (GtkWidget *widget, PlEditor *editor, PlLoadType type, const PlPath *path);

/* Commits `plate`, or shows `error` if it is NULL. */
gboolean pl_commit_or_show_error (GtkWidget *widget, PlEditor *editor, const PlPlate *plate,
                                  const GError *error);
