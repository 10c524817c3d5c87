/* Accessibility helpers: the names and descriptions that a screen reader speaks. GTK 4.8 names a widget that
 * has no name after its type, and current versions ignore the name of one whose role is generic. */
#pragma once

#include <gtk/gtk.h>

void pl_a11y_set_name (gpointer widget, const char *name);

/* For a drop-down, which current versions of GTK would otherwise name after its value. */
void pl_a11y_set_labelled_by (gpointer widget, GtkLabel *label);

/* What a picture shows, or what a control is set to. */
void pl_a11y_set_description (gpointer widget, const char *text);

/* Names each row of the lists below `widget` after its text. */
void pl_a11y_name_rows (GtkWidget *widget);

/* Names the lists themselves, which are the toolkit's own parts of a table or a drop-down. */
void pl_a11y_name_lists (GtkWidget *widget, const char *name);

/* Names each button after its text, without the mark of its mnemonic. */
void pl_a11y_name_buttons (GtkWidget *widget);

/* Names the items of a popover menu whenever it or a submenu opens. GTK 4.18 leaves them nameless. */
void pl_a11y_name_menu_items (GtkPopover *menu);
