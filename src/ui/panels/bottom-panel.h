/* The bottom panel, which shows the section, the table, the mixer or the sweep, as the view asks. The panel
 * hides while the view asks for none. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_BOTTOM_PANEL (pl_bottom_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlBottomPanel, pl_bottom_panel, PL, BOTTOM_PANEL, AdwBin)

void pl_bottom_panel_attach (PlBottomPanel *self, PlWorkspace *workspace);

/* Whether the sweep has its form beside it. */
void pl_bottom_panel_show_fields (PlBottomPanel *self, gboolean shown);
