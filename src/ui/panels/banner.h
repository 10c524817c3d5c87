/* A banner below the picture, with the solver's error or the plate's warnings. A button offers the remedy,
 * where there is one, and another lists the warnings after the first. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_BANNER (pl_banner_get_type ())
G_DECLARE_FINAL_TYPE (PlBanner, pl_banner, PL, BANNER, AdwBin)

/* `focus_widget` gets the focus when that list closes. */
void pl_banner_attach (PlBanner *self, PlWorkspace *workspace, GtkWidget *focus_widget);
