/* What the popovers and the menus share. */
#pragma once

#include "geometry/vec2.h"

#include <gtk/gtk.h>

/* Makes `parent` that of a popover which closes when `editor` changes, since its edge may then be gone. */
void pl_popover_attach (GtkWidget *parent, GtkPopover *popover, gpointer editor);

/* Drops a menu's arrow where there is no compositor, since it would stand on a black bar. When it closes,
 * `focus_widget` gets the keys, so that Space plays and does not open it again. */
void pl_menu_button_set_up (GtkMenuButton *button, GtkWidget *focus_widget);

/* `pixel` is in its parent. */
void pl_popover_open (GtkPopover *popover, PlVec2 pixel);
