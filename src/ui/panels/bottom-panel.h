/* Below the picture, the panel that the view asks for: the section, the table, the mixer or the sweep. It
 * hides while there is none. */
#pragma once

#include "state/playback.h"

#include <adwaita.h>

#define PL_TYPE_DRAWER (pl_drawer_get_type ())
G_DECLARE_FINAL_TYPE (PlDrawer, pl_drawer, PL, DRAWER, AdwBin)

void pl_drawer_attach (PlDrawer *self, PlPlayer *player);
