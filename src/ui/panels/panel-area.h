/* The section or the sweep of a player's scene, with a read-out. The arrow keys slide and turn the section's
 * line. */
#pragma once

#include "state/playback.h"

#include <gtk/gtk.h>

#define PL_TYPE_PANEL_AREA (pl_panel_area_get_type ())
G_DECLARE_FINAL_TYPE (PlPanelArea, pl_panel_area, PL, PANEL_AREA, GtkDrawingArea)

void pl_panel_area_attach (PlPanelArea *self, PlPlayback *playback);
