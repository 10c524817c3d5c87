/* What the popovers and the menus share. */
#pragma once

#include "geometry/vec2.h"

#include <gtk/gtk.h>

/* Makes `parent` that of a popover which closes when `editor` changes, since its edge may then be gone. */
void pl_adopt_popover (GtkWidget *parent, GtkPopover *popover, gpointer editor);

/* Drops a menu's arrow where there is no compositor, since it would stand on a black bar. When it closes,
 * `heir` gets the keys, so that Space plays and does not open it again. */
void pl_fit_menu (GtkMenuButton *button, GtkWidget *heir);

/* `pixel` is in its parent. */
void pl_open_popover (GtkPopover *popover, PlVec2 pixel);
