/* An implicit Euler step of the damping alone, M v' = −C v, which is stable however strong that is. */
#pragma once

#include "system/system.h"

typedef struct PlImplicitDamping PlImplicitDamping;

/* Returns NULL if the system has no damping. The system must outlive the result. */
PlImplicitDamping *pl_implicit_damping_new (const PlSystem *system, double dt);
void pl_implicit_damping_free (PlImplicitDamping *self);

/* v ← (M + dt C)⁻¹ M v. Returns the decrease of v, which is valid until the next call. */
const double *pl_implicit_damping_apply (PlImplicitDamping *self, double *v);
