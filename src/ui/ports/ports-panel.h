/* The Ports panel: the equations, the power, the matrices and the poles, one at a time. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_PORTS_PANEL (pl_ports_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlPortsPanel, pl_ports_panel, PL, PORTS_PANEL, AdwBin)

void pl_ports_panel_attach (PlPortsPanel *self, PlWorkspace *workspace);
