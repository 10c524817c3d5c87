/* One run of a plate from its start to its end, taken a piece at a time. It belongs to one thread. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/time-history.h"

typedef struct PlRun PlRun;

/* `modes` are the plate's accurate ones, up to its initial mode at least. */
PlRun *pl_run_new (const PlPlate *plate, const PlModes *modes, GCancellable *cancellable, GError **error);
void pl_run_free (PlRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlRun, pl_run_free)

const PlPlan *pl_run_get_plan (const PlRun *self);

/* An empty history, for the rows that come next. */
PlHistory *pl_run_begin_history (const PlRun *self);

/* Back to t = 0, with no sample taken and no touch. */
void pl_run_rewind (PlRun *self);

/* Before the first sample, makes the two functions below possible. It must have had its forecast. */
void pl_run_make_interactive (PlRun *self);

/* Goes to `time` or to shortly before it, among the samples that it has taken. It takes none of them again.
 */
void pl_run_seek (PlRun *self, double time);

/* Touches the plate now. What came after this moment is forgotten, and the run is made long enough to show
 * the effect. */
void pl_run_touch (PlRun *self, PlTouch touch);

/* Steps towards `time`, at most `max_steps` times, and adds the samples that it passes to `history`.
 * After PL_ERROR_BLOWN_UP those samples are good, and the plate itself is not fit to be shown. */
gboolean pl_run_advance (PlRun *self, double time, gint64 max_steps, PlHistory *history, GError **error);

/* How far it has come. This is the time asked for, even between two steps, once that is reached. */
double pl_run_get_time (const PlRun *self);

/* The plate at that time, without its rigid motion, which would carry a free plate out of view. After a
 * forecast it has the modes' shares of the energy too. */
PlFrame *pl_run_capture (PlRun *self);

/* An estimate of the largest deflection in any of its frames. From then on, its histories have snapshots. */
gboolean pl_run_forecast (PlRun *self, double *deflection, GCancellable *cancellable, GError **error);
