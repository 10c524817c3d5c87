/* Chooses the time grid of a run, its step and its end, and refuses a run that could not finish. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/load-signals.h"
#include "study/simulation/run-accuracy.h"

const PlIntegrator *pl_plate_get_integrator (const PlPlate *plate);

/* Refuses a run that the plate's own numbers show to be past the limits, before anything is solved. */
gboolean pl_time_grid_check (const PlPlate *plate, GError **error);

/* Fills in the end, the samples and the periods, from the plate's accurate `modes`. */
void pl_time_grid_begin (PlTimeGrid *self, const PlPlate *plate, const PlPlateModes *modes);

typedef struct
{
  const PlPlate *plate;
  const PlPorts *ports; /* of the stepped system */
  PlLoadSignals *signals;
  const PlResponseSpectrum *spectrum;
  PlResolution resolution;
  PlRunError target;
  double max_step;
} PlStepNeeds;

/* Fills in the step, and the errors that it and the basis leave. */
gboolean pl_time_grid_choose_step (PlTimeGrid *self, const PlStepNeeds *needs, GCancellable *cancellable,
                                   GError **error);

/* Extends the run by multiples of its initial length, until it shows the effect of a load event at `time` or
 * its history is full. */
void pl_time_grid_extend (PlTimeGrid *self, const PlPlate *plate, double time);

/* The same until it reaches `end`. */
void pl_time_grid_extend_to (PlTimeGrid *self, const PlPlate *plate, double end);
