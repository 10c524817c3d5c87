/* A transient simulation: one run of a plate, advanced a piece at a time. It belongs to one thread. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/time-history.h"

typedef struct PlSimulation PlSimulation;

/* `modes` are the plate's accurate ones, up to its initial mode at least. */
PlSimulation *pl_simulation_new (const PlPlate *plate, const PlPlateModes *modes, GCancellable *cancellable,
                                 GError **error);

/* The reference for the error of the run that has the grid `coarser`, as run-plan.h describes. */
PlSimulation *pl_simulation_new_reference (const PlPlate *plate, const PlPlateModes *modes,
                                           const PlTimeGrid *coarser, GCancellable *cancellable,
                                           GError **error);

void pl_simulation_free (PlSimulation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSimulation, pl_simulation_free)

const PlTimeGrid *pl_simulation_get_time_grid (const PlSimulation *self);

/* An empty history, for the rows that come next. */
PlTimeHistory *pl_simulation_begin_history (const PlSimulation *self);

/* Returns to t = 0, with no sample taken and no load event. */
void pl_simulation_rewind (PlSimulation *self);

/* Enables the two functions below. Call it after pl_simulation_estimate_peak and before the first sample. */
void pl_simulation_make_interactive (PlSimulation *self);

/* Goes to `time` or shortly before it, within the samples taken so far. None of them is taken again. */
void pl_simulation_seek (PlSimulation *self, double time);

/* Applies a load event now. Everything after this time is discarded, and the run is extended to show the
 * effect. */
void pl_simulation_add_load_event (PlSimulation *self, PlLoadEvent event);

/* Makes the run last until `end` at least, if its history has room. */
void pl_simulation_extend (PlSimulation *self, double end);

/* Steps towards `time`, at most `max_steps` times, and adds the samples that it passes to `history`. After
 * PL_ERROR_BLOWN_UP those samples are valid, but the state is not. */
gboolean pl_simulation_advance (PlSimulation *self, double time, gint64 max_steps, PlTimeHistory *history,
                                GError **error);

/* The current time. Once the time asked for is reached it is that, even between two steps. */
double pl_simulation_get_time (const PlSimulation *self);

/* A snapshot at that time, without the rigid motion, which would carry a free plate out of view. After
 * pl_simulation_estimate_peak it has the modal energies too. */
PlFieldSnapshot *pl_simulation_capture (PlSimulation *self);

/* Estimates the largest deflection of the run. From then on, its histories have snapshots. */
gboolean pl_simulation_estimate_peak (PlSimulation *self, double *deflection, GCancellable *cancellable,
                                      GError **error);
