/* Damping taken implicitly over a span of time, which only slows the plate whatever its gain. */
#pragma once

#include "system/system.h"

typedef struct PlBrake PlBrake;

/* NULL if the system, which must outlive it, has no damping. */
PlBrake *pl_brake_new (const PlSystem *system, double span);
void pl_brake_free (PlBrake *self);

/* v ← (M + span C)⁻¹ M v. Returns what that took from v, which is valid until the next call. */
const double *pl_brake_apply (PlBrake *self, double *v);
