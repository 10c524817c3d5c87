/* The level-set field whose zero contours are drawn as a mode's nodal lines. */
#pragma once

#include "post/field-snapshot.h"

/* w / `range` at each node. A region too faint to see takes the sign of its surroundings: a clamped corner
 * has such a region, and a line around it would look like a crack. */
double *pl_nodal_field_new (const PlFieldSnapshot *snapshot, double range);
