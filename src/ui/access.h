/* What a screen reader is told of the widgets. GTK 4.8 names a widget that has no name after its type. */
#pragma once

#include <gtk/gtk.h>

void pl_set_accessible_name (gpointer widget, const char *name);

/* What a picture shows, or what a control is set to. */
void pl_set_accessible_description (gpointer widget, const char *text);

/* Names each row of the lists below `widget` after its text. */
void pl_name_rows (GtkWidget *widget);

/* The same for each button, whose mnemonic is left out. */
void pl_name_buttons (GtkWidget *widget);
