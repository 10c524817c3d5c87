/* A drawing area for the section or the sweep plot, with a read-out. The arrow keys move and rotate the
 * section line. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

#define PL_TYPE_PANEL_AREA (pl_panel_area_get_type ())
G_DECLARE_FINAL_TYPE (PlPanelArea, pl_panel_area, PL, PANEL_AREA, GtkDrawingArea)

void pl_panel_area_attach (PlPanelArea *self, PlWorkspace *workspace);
