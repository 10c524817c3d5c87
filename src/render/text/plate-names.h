/* Names that tell plates apart by what differs between them: "Clamped", "h = 5 mm", "Euler". */
#pragma once

#include "model/plate.h"

/* A name for each plate, or NULL if they are all the same. Plates that differ get different names. */
GStrv pl_name_plates (const PlPlate *const *plates, int count);
