/* The animated 3D view of the plate, with its tools and its menu of view settings. The wheel and the keys
 * move the camera; view-gestures.h handles the pointer. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_PLATE_VIEW (pl_plate_view_get_type ())
G_DECLARE_FINAL_TYPE (PlPlateView, pl_plate_view, PL, PLATE_VIEW, AdwBin)

void pl_plate_view_attach (PlPlateView *self, PlWorkspace *workspace);
