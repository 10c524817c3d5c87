/* Preferences that persist between starts, through GSettings. If the schema is not installed, everything
 * works as on a first start. */
#pragma once

#include <gtk/gtk.h>

/* Binds the state of an action to the key of the same name. */
void pl_preferences_bind_action (gpointer action_map, const char *name);

/* Restores the size of the last window, and saves this one's when it closes. */
void pl_preferences_bind_window (GtkWindow *window);
