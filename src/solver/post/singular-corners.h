/* The corners at which plate theory has no bound on the stresses, so that the mesh sets them. */
#pragma once

#include "model/plate.h"

/* Whether a point is at such a corner for a PlFieldKind. */
gboolean pl_plate_is_singular_at (const PlPlate *plate, int quantity, PlVec2 point);
