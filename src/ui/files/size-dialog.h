/* Asks for the size of a picture. */
#pragma once

#include <gtk/gtk.h>

typedef void (*PlSizeFunc) (gpointer data, int width, int height);

/* It offers the size given. `chosen` is not called if the user cancels. */
void pl_ask_for_size (GtkWindow *window, int width, int height, PlSizeFunc chosen, gpointer data);
