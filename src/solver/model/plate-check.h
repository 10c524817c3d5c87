/* The checks on a plate as a whole: what must hold between its keys, and what deserves a warning. */
#pragma once

#include "model/plate.h"

/* The limits on a plate's proportions. Past them, round-off or the mesh's size takes over. */
#define PL_MIN_THICKNESS_RATIO 1e-5 /* of the extent */
#define PL_MAX_THICKNESS_RATIO 10   /* of the narrowest span */
#define PL_MAX_ASPECT_RATIO 1000    /* extent over narrowest span, and radius over inner radius */
#define PL_MAX_ELLIPSE_RATIO 10     /* of its axes */

gboolean pl_plate_check (PlPlate *plate, GError **error);
