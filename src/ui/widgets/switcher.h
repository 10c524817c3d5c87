/* The page switcher: a button for each page, in the middle of the header bar. */
#pragma once

#include <adwaita.h>

#define PL_TYPE_SWITCHER (pl_switcher_get_type ())
G_DECLARE_FINAL_TYPE (PlSwitcher, pl_switcher, PL, SWITCHER, GtkBox)

/* Shows the icons only if that leaves `header` no wider than `width`. Where even the labels do not fit, the
 * pages other than the current one have their icons alone. */
void pl_switcher_fit (PlSwitcher *self, GtkWidget *header, int width);
