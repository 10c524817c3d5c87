/* One mode in the strip: its nodal lines, its number and its frequency. A click chooses it. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PL_TYPE_MODE_TILE (pl_mode_tile_get_type ())
G_DECLARE_FINAL_TYPE (PlModeTile, pl_mode_tile, PL, MODE_TILE, GtkToggleButton)

GtkWidget *pl_mode_tile_new (PlSession *session, int index);

/* The session must have a mode for it. */
void pl_mode_tile_refresh (PlModeTile *self);
