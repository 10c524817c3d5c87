/* A load as a vector over the unknowns of a system. */
#pragma once

#include "system/system.h"

/* Adds its force for a signal of 1 to `column`. For a driven support, sets the velocities of its edge
 * instead. Fails if its profile is not finite. */
gboolean pl_load_fill_column (const PlLoad *load, const PlSystem *system, double *column, GError **error);
