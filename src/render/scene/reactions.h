/* The supports of a static solution that carry a force, for its labels and its summary. */
#pragma once

#include "study/static-study.h"

/* A new array of int: the tags of the supports that resist `dof` somewhere, ascending. An edge that local
 * supports take over altogether is not among them. */
GArray *pl_reactions_list (const PlPlate *plate, PlDof dof);

/* Sorts tags by the size of their forces, the largest first. */
void pl_reactions_sort (GArray *tags, const PlStaticStudy *statics);

/* The curve at the middle of those that a support holds, and the parameter there; NULL for a post. */
const PlCurve *pl_reactions_find_middle (const PlGeometry *geometry, int tag, double *t);
