/* The two ends of the eigenvalue problem K a = ω² M a, with K = DᵀM_s⁻¹D. */
#pragma once

#include "system/system.h"

#include <gio/gio.h>

/* The lowest elastic modes, ascending, as M-orthonormal columns. None is missing, and a multiple
 * frequency comes whole, so there may be more than were asked for. */
typedef struct
{
  int count;
  double *omegas;
  double *shapes;
} PlModes;

/* `count` is at least 1, and at most the system's velocities less its rigid modes. */
PlModes *pl_modes_solve (const PlSystem *system, int count, GCancellable *cancellable, GError **error);
void pl_modes_free (PlModes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModes, pl_modes_free)

/* A close upper bound on the highest frequency. */
gboolean pl_modes_find_highest (const PlSystem *system, double *omega, GCancellable *cancellable,
                                GError **error);
