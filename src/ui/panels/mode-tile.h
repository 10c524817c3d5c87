/* A tile for one mode in the strip: its nodal lines, its number and its frequency. A click selects the
 * mode. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PL_TYPE_MODE_TILE (pl_mode_tile_get_type ())
G_DECLARE_FINAL_TYPE (PlModeTile, pl_mode_tile, PL, MODE_TILE, GtkToggleButton)

GtkWidget *pl_mode_tile_new (PlSession *session, int index);

/* The session must have a mode at the tile's index. With a `pairing` it shows the change too, or the MAC of a
 * weak pair. */
void pl_mode_tile_refresh (PlModeTile *self, const PlModePairing *pairing);
