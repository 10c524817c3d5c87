/* The warnings on a plate's devices: that one has no hold on a mode, and that the loop is unstable. */
#pragma once

#include "analysis/modal/modes.h"
#include "model/plate.h"

#include <complex.h>

/* Appends a new string for each absorber on a nodal line of the mode that it is tuned to; or else for each
 * actuator that is on one of the watched mode, or whose sensor is. `spots` and `sensors` have a column for
 * each device, over the system of `modes`. */
void pl_plate_add_nodal_warnings (const PlPlate *plate, gboolean of_absorbers, const double *spots,
                                  const double *sensors, const PlModes *modes, GPtrArray *warnings);

/* The same for the modes that pl_lqr_design found uncontrollable, if there are any. */
void pl_add_regulator_warning (const PlModes *modes, const GArray *uncontrollable, GPtrArray *warnings);

/* A new message on a pole that grows, and on the modes above ω that were not checked. */
char *pl_explain_instability (double complex pole);
char *pl_explain_spillover (double omega);
