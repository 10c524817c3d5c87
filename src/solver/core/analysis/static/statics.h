/* The static equilibrium K a = f of a system that has no rigid mode. */
#pragma once

#include "system/system.h"

#include <gio/gio.h>

/* Fills in the displacement `a` and the stresses `s`. */
gboolean pl_statics_solve (const PlSystem *system, const double *f, double *a, double *s,
                           GCancellable *cancellable, GError **error);
