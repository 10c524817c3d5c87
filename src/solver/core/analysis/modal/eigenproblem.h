/* The two ends of the spectrum of a system's eigenvalue problem K φ = ω² M φ. */
#pragma once

#include "analysis/modal/modes.h"

#include <gio/gio.h>

/* The rigid modes and the `n_elastic` lowest elastic ones, from 1 up to all that the system has. None is
 * missing, and a repeated frequency comes with all its modes, so there may be more than were asked for. */
PlModes *pl_eigenproblem_solve (const PlSystem *system, int n_elastic, GCancellable *cancellable,
                                GError **error);

/* A close upper bound on the highest natural frequency. */
gboolean pl_eigenproblem_find_max_omega (const PlSystem *system, double *omega, GCancellable *cancellable,
                                         GError **error);
