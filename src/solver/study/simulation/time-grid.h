/* Chooses the time grid of a run, its step and its end, and refuses a run that could not finish. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/load-signals.h"
#include "study/simulation/time-history.h"

const PlIntegrator *pl_plate_get_integrator (const PlPlate *plate);

/* Refuses a run that the plate's own numbers show to be past the limits, before anything is solved. */
gboolean pl_time_grid_check (const PlPlate *plate, GError **error);

/* `discretisation` is the one to be stepped, and `modes` are the accurate modes of its plate. */
gboolean pl_time_grid_make (PlTimeGrid *self, const PlDiscretisation *discretisation, PlLoadSignals *signals,
                            const PlPlateModes *modes, GCancellable *cancellable, GError **error);

/* Extends the run by multiples of its initial length, until it shows the effect of a load event at `time` or
 * its history is full. */
void pl_time_grid_extend (PlTimeGrid *self, const PlPlate *plate, double time);

/* A warning that the steps or the samples are too far apart for a signal, or NULL. */
char *pl_time_grid_get_warning (const PlTimeGrid *self, const PlPlate *plate);
