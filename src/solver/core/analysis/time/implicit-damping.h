/* Damping taken implicitly over a span of time, which only slows the plate whatever its gain. */
#pragma once

#include "system/system.h"

typedef struct PlImplicitDamping PlImplicitDamping;

/* NULL if the system, which must outlive it, has no damping. */
PlImplicitDamping *pl_implicit_damping_new (const PlSystem *system, double span);
void pl_implicit_damping_free (PlImplicitDamping *self);

/* v ← (M + span C)⁻¹ M v. Returns what that took from v, which is valid until the next call. */
const double *pl_implicit_damping_apply (PlImplicitDamping *self, double *v);
