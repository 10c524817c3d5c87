/* The field whose zeros are drawn as a mode's nodal lines. */
#pragma once

#include "post/field-snapshot.h"

/* w / `range` at each node, with any lobe that is too faint to see turned over to the sign around it.
 * A clamped corner has such a speck, and a line around it would look like a crack. */
double *pl_nodal_field_new (const PlFieldSnapshot *snapshot, double range);
