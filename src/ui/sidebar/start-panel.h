/* The part of the sidebar that says how a run starts, and how it is stepped. */
#pragma once

#include "state/session.h"

#include <adwaita.h>

#define PL_TYPE_START_PANEL (pl_start_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlStartPanel, pl_start_panel, PL, START_PANEL, AdwBin)

void pl_start_panel_attach (PlStartPanel *self, PlSession *session);
