/* Plans a run. A few modes of a coarse mesh give its response spectrum, and that decides its basis, its mesh
 * and its step. What the file sets itself is kept, and only judged. */
#pragma once

#include "study/simulation/run-model.h"

/* Returns the model to step, which has a basis if it is a modal one, and the ports on its stepped system.
 * Fills in `grid`. `modes` are the plate's accurate ones, up to its initial mode at least.
 *
 * If `coarser` is not NULL, the run is the reference for the error of that one: on the same samples, but
 * several times as accurate where the limits allow. `plate` must then leave its numerics automatic. */
PlRunModel *pl_plan_run (const PlPlate *plate, const PlPlateModes *modes, const PlTimeGrid *coarser,
                         PlTimeGrid *grid, PlPorts **ports, GCancellable *cancellable, GError **error);

/* The same plate, with its mesh, its basis, its integrator and its step left automatic. */
PlPlate *pl_plate_new_with_automatic_numerics (const PlPlate *plate, GError **error);
