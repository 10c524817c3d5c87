/* A banner below the picture, with the solver's error or the plate's warnings. A button offers the remedy,
 * where there is one. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_BANNER (pl_banner_get_type ())
G_DECLARE_FINAL_TYPE (PlBanner, pl_banner, PL, BANNER, AdwBin)

void pl_banner_attach (PlBanner *self, PlWorkspace *workspace);
