/* The sidebar, with fields for the plate's shape, sizes, material, edges, excitation and solver settings. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_SIDEBAR (pl_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (PlSidebar, pl_sidebar, PL, SIDEBAR, AdwBin)

void pl_sidebar_attach (PlSidebar *self, PlWorkspace *workspace);
