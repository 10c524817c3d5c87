/* An implicit Euler step of the damping alone, M v' = −C v, which is stable however strong that is. */
#pragma once

#include "system/system.h"

#include <gio/gio.h>

typedef struct PlImplicitDamping PlImplicitDamping;

/* The system must outlive the result. */
PlImplicitDamping *pl_implicit_damping_new (const PlSystem *system, double dt, GCancellable *cancellable,
                                            GError **error);
void pl_implicit_damping_free (PlImplicitDamping *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlImplicitDamping, pl_implicit_damping_free)

/* v ← (M + dt C)⁻¹ M v. Returns the decrease of v, which is valid until the next call, or NULL on failure. */
const double *pl_implicit_damping_apply (PlImplicitDamping *self, double *v, GError **error);
