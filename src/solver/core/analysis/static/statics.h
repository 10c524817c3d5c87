/* The static equilibrium K a = f of a system. If it has rigid modes, f does no work on them, and a has
 * no part of them. */
#pragma once

#include "system/ports.h"

#include <gio/gio.h>

/* Fills in the displacement `a` and the stresses `s`. */
gboolean pl_statics_solve (const PlSystem *system, const double *f, double *a, double *s,
                           GCancellable *cancellable, GError **error);

/* The same with no force, and the support of a velocity port displaced by 1. */
gboolean pl_statics_solve_for_support (const PlPorts *ports, int port, double *a, double *s,
                                       GCancellable *cancellable, GError **error);

/* Turns a solution of the open loop into that under the position feedback of `ports`, and fills in the force
 * of each controller. */
gboolean pl_statics_close_loops (const PlPorts *ports, double *a, double *s, double *forces,
                                 GCancellable *cancellable, GError **error);
