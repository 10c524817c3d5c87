/* A depth-first walk through a tree of widgets. */
#pragma once

#include <gtk/gtk.h>

/* The widget after `widget` among all those below `top`, or NULL. */
GtkWidget *pl_get_next_descendant (GtkWidget *widget, GtkWidget *top);
