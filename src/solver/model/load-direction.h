/* Which way a load pushes. */
#pragma once

#include "model/plate.h"

/* +1 if it pushes towards +w, and −1 if against it. A profile that is nowhere positive reverses it. */
int pl_load_get_direction (const PlLoad *self, const PlPlate *plate);
