/* The About window. */
#pragma once

#include <gtk/gtk.h>

void pl_about_show (GtkWindow *parent);
