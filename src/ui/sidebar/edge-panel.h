/* The fields of one edge or one vertex of an outline at a time, and its path. Hidden for any other shape. */
#pragma once

#include "state/editor.h"

#include <adwaita.h>

#define PL_TYPE_EDGE_PANEL (pl_edge_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlEdgePanel, pl_edge_panel, PL, EDGE_PANEL, AdwBin)

void pl_edge_panel_attach (PlEdgePanel *self, PlEditor *editor);
