/* The controllers that are designed on a plate's modes: the tuned absorbers, and the regulator. */
#pragma once

#include "analysis/control/lqr.h"
#include "fem/discretisation.h"

/* With its absorbers. It can fail only in the eigenproblem that tunes one. */
PlDiscretisation *pl_discretisation_new (const PlPlate *plate, const PlMesh *mesh, GCancellable *cancellable,
                                         GError **error);

/* Its [lqr] section. `modes` are those that the design is on. */
PlLqrRequest pl_plate_get_lqr_request (const PlPlate *plate, const PlModes *modes);

/* Gives new `ports` the loop of the plate's devices, if it has any. `modes` are of their system, and
 * nullable; an LQR solves its own if they are too few. */
gboolean pl_design_loop (const PlDiscretisation *discretisation, PlPorts *ports, const PlModes *modes,
                         GCancellable *cancellable, GError **error);
