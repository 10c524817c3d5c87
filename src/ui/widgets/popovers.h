/* Helpers for popovers and menus. */
#pragma once

#include "geometry/vec2.h"

#include <gtk/gtk.h>

/* Sets the popover's parent. The popover closes when `editor` changes, since its edge may then be gone. */
void pl_popover_attach (GtkWidget *parent, GtkPopover *popover, gpointer editor);

/* Removes the menu's arrow where there is no compositor, since it would stand on a black bar. When the menu
 * closes, `focus_widget` gets the focus, so that Space plays and does not reopen it. */
void pl_menu_button_set_up (GtkMenuButton *button, GtkWidget *focus_widget);

/* `pixel` is in the coordinates of the popover's parent. */
void pl_popover_open (GtkPopover *popover, PlVec2 pixel);
