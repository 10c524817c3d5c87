/* The part of the sidebar that sets which quantity the statics show, or at what frequencies the plate is
 * driven. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_STUDY_PANEL (pl_study_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlStudyPanel, pl_study_panel, PL, STUDY_PANEL, AdwBin)

void pl_study_panel_attach (PlStudyPanel *self, PlWorkspace *workspace);
