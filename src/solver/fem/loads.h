/* The loads of a plate as consistent nodal loads, and as the ports of its system. */
#pragma once

#include "fem/discretisation.h"

/* Adds the force of a load for a signal of 1 to `column`, which is numbered by `dofs`. For a prescribed
 * velocity, sets that of its edge instead. Fails if its profile is not finite. */
gboolean pl_load_assemble (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                           double *column, GError **error);

/* A port for each load. They have their constraints if a support moves, or if these are asked for. */
PlPorts *pl_assemble_ports (const PlDiscretisation *discretisation, gboolean with_constraints,
                            GError **error);
