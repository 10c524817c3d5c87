/* The part of the sidebar that lists the plate's loads, dampers and probes, each folded up under its name. */
#pragma once

#include "state/playback.h"

#include <adwaita.h>

#define PL_TYPE_FITTING_PANEL (pl_fitting_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlFittingPanel, pl_fitting_panel, PL, FITTING_PANEL, AdwBin)

void pl_fitting_panel_attach (PlFittingPanel *self, PlPlayer *player);
