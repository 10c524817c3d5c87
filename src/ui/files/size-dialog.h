/* Asks for the size of a picture. */
#pragma once

#include <gtk/gtk.h>

typedef void (*PlSizeFunc) (gpointer data, int width, int height);

/* It offers the size given. `callback` is not called if the user cancels. */
void pl_size_dialog_show (GtkWindow *window, int width, int height, PlSizeFunc callback, gpointer data);
