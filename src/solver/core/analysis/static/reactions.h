/* The reactions of a system's supports in static equilibrium. */
#pragma once

#include "system/constraints.h"

/* A new vector of the forces that the supports put on the unconstrained velocities. The stresses `s` are in
 * equilibrium with the load `f`, which is over those velocities too. */
double *pl_reactions_find (const PlConstraints *constraints, const double *f, const double *s);
