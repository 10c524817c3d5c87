/* The plate in 3D, moving. Drags turn, shift and zoom it, or move a probe or a point force. A click goes to
 * its toolbox. */
#pragma once

#include "player.h"

#include <adwaita.h>

#define PL_TYPE_PLATE_VIEW (pl_plate_view_get_type ())
G_DECLARE_FINAL_TYPE (PlPlateView, pl_plate_view, PL, PLATE_VIEW, AdwBin)

void pl_plate_view_attach (PlPlateView *self, PlPlayer *player);

/* What it shows, from its own camera; FALSE before the first modes. */
gboolean pl_plate_view_get_scene (PlPlateView *self, PlScene *scene);
