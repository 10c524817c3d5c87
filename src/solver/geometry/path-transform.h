/* Stretches and moves a path. */
#pragma once

#include "geometry/path.h"

/* A new path in which `from` has gone to `to`, and offsets from there are multiplied by the positive `scale`
 * along each axis. */
PlPath *pl_path_transform (const PlPath *self, PlVec2 from, PlVec2 to, PlVec2 scale);
