/* A dialog that asks for the size of an exported picture. */
#pragma once

#include <gtk/gtk.h>

typedef void (*PlSizeFunc) (gpointer data, int width, int height);

/* `width` and `height` are the initial values. `callback` is not called if the user cancels. */
void pl_size_dialog_show (GtkWindow *window, int width, int height, PlSizeFunc callback, gpointer data);
