/* The devices of a plate as the ports of its controllers, and the feedback loops through them. */
#pragma once

#include "fem/discretisation.h"

/* A new column for the sensor of each device: that of its probe, or else that of its spot. */
double *pl_assemble_sensors (const PlPlate *plate, const PlDofMap *dofs, const double *spots);

/* A mode whose bᵀφ is below this has a nodal line on the spot. */
double pl_plate_get_nodal_amplitude (const PlPlate *plate);

/* Gives new `ports` the loop of the plate's devices, if it has any. An LQR is still to be designed. */
void pl_assemble_loop (const PlDiscretisation *discretisation, PlPorts *ports);
