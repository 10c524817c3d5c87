/* The devices of a plate as the ports of its controllers, and the feedback loops through them. */
#pragma once

#include "analysis/control/lqr.h"
#include "fem/discretisation.h"

/* A new column for the sensor of each device: that of its probe, or else that of its spot. */
double *pl_assemble_sensors (const PlPlate *plate, const PlDofMap *dofs, const double *spots);

/* A mode whose bᵀφ is below this has a nodal line on the spot. */
double pl_plate_get_nodal_amplitude (const PlPlate *plate);

/* Its [lqr] section. `modes` are those that the design is on. */
PlLqrRequest pl_plate_get_lqr_request (const PlPlate *plate, const PlModes *modes);

/* Gives new `ports` the loop of the plate's devices, if it has any. `modes` are of their system, and
 * nullable; an LQR solves its own if they are too few. */
gboolean pl_assemble_loop (const PlDiscretisation *discretisation, PlPorts *ports, const PlModes *modes,
                           GCancellable *cancellable, GError **error);
