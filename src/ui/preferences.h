/* What is remembered from one start to the next, through GSettings. If the schema is not installed, all works
 * as on a first start. */
#pragma once

#include <gtk/gtk.h>

/* Gives a stateful action the value of the key of its name, and keeps the two alike. */
void pl_preferences_bind_action (gpointer action_map, const char *name);

/* Gives a new window the size of the last, and notes its own when it closes. */
void pl_preferences_bind_window (GtkWindow *window);
