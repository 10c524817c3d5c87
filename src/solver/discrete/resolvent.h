/* The dimensionless operator (A + I)⁻¹, with A = R⁻ᵀK R⁻¹ / ω₀², K = DᵀM_s⁻¹D and M = RᵀR. The shift keeps it
 * regular for a free plate. One thread at a time. */
#pragma once

#include "discrete/system.h"

#include <gio/gio.h>

typedef struct PlResolvent PlResolvent;

/* The system must outlive it. */
PlResolvent *pl_resolvent_new (const PlSystem *system, double omega, GCancellable *cancellable,
                               GError **error);
void pl_resolvent_free (PlResolvent *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlResolvent, pl_resolvent_free)

/* In place. */
gboolean pl_resolvent_apply (PlResolvent *self, double *x, GError **error);
