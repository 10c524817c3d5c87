/* Finds where a path crosses or touches itself. */
#pragma once

#include "geometry/path.h"

/* Whether it does, and if so one such `point`. */
gboolean pl_path_intersects_itself (const PlPath *self, PlVec2 *point);
