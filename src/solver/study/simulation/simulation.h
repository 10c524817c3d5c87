/* One run of a plate from its start to its end, taken a piece at a time. It belongs to one thread. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/time-history.h"

typedef struct PlSimulation PlSimulation;

/* `modes` are the plate's accurate ones, up to its initial mode at least. */
PlSimulation *pl_simulation_new (const PlPlate *plate, const PlPlateModes *modes, GCancellable *cancellable,
                                 GError **error);
void pl_simulation_free (PlSimulation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSimulation, pl_simulation_free)

const PlTimeGrid *pl_simulation_get_time_grid (const PlSimulation *self);

/* An empty history, for the rows that come next. */
PlTimeHistory *pl_simulation_begin_history (const PlSimulation *self);

/* Back to t = 0, with no sample taken and no touch. */
void pl_simulation_rewind (PlSimulation *self);

/* Before the first sample, makes the two functions below possible. It must have had its forecast. */
void pl_simulation_make_interactive (PlSimulation *self);

/* Goes to `time` or to shortly before it, among the samples that it has taken. It takes none of them again.
 */
void pl_simulation_seek (PlSimulation *self, double time);

/* Touches the plate now. What came after this moment is forgotten, and the run is made long enough to show
 * the effect. */
void pl_simulation_add_load_event (PlSimulation *self, PlLoadEvent event);

/* Steps towards `time`, at most `max_steps` times, and adds the samples that it passes to `history`.
 * After PL_ERROR_BLOWN_UP those samples are good, and the plate itself is not fit to be shown. */
gboolean pl_simulation_advance (PlSimulation *self, double time, gint64 max_steps, PlTimeHistory *history,
                                GError **error);

/* How far it has come. This is the time asked for, even between two steps, once that is reached. */
double pl_simulation_get_time (const PlSimulation *self);

/* The plate at that time, without its rigid motion, which would carry a free plate out of view. After a
 * forecast it has the modes' shares of the energy too. */
PlFieldSnapshot *pl_simulation_capture (PlSimulation *self);

/* An estimate of the largest deflection in any of its frames. From then on, its histories have snapshots. */
gboolean pl_simulation_estimate_peak (PlSimulation *self, double *deflection, GCancellable *cancellable,
                                      GError **error);
