/* The dialog that reads a drawing in the background, and lets the user choose its unit, its part and its
 * holes. */
#pragma once

#include "model/plate.h"

#include <gtk/gtk.h>

typedef void (*PlImportFunc) (gpointer data, const PlPlate *plate);

/* `callback` is called only if the user imports a part. A file with nothing to show gets a toast. */
void pl_import_dialog_show (GtkWindow *window, GFile *file, PlImportFunc callback, gpointer data);
