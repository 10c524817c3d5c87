/* The plate in 3D, moving, with its tools and the menu of what to show. The wheel and the keys move its
 * camera, and pointer.h has the rest. */
#pragma once

#include "state/playback.h"

#include <adwaita.h>

#define PL_TYPE_PLATE_VIEW (pl_plate_view_get_type ())
G_DECLARE_FINAL_TYPE (PlPlateView, pl_plate_view, PL, PLATE_VIEW, AdwBin)

void pl_plate_view_attach (PlPlateView *self, PlPlayback *playback);
