/* The runner of a parameter sweep of the editor's plate. While enabled, it sweeps again after each edit that
 * would change the curves. "changed" is emitted with each row. */
#pragma once

#include "state/editor.h"
#include "study/sweep.h"

#define PL_TYPE_SWEEP_RUNNER (pl_sweep_runner_get_type ())
G_DECLARE_FINAL_TYPE (PlSweepRunner, pl_sweep_runner, PL, SWEEP_RUNNER, GObject)

PlSweepRunner *pl_sweep_runner_new (PlEditor *editor);
void pl_sweep_runner_set_enabled (PlSweepRunner *self, gboolean enabled);

/* A request that the plate cannot meet is refused. One that a later plate cannot meet is replaced by the
 * default. */
PlSweepRequest pl_sweep_runner_get_request (PlSweepRunner *self);
gboolean pl_sweep_runner_set_request (PlSweepRunner *self, PlSweepRequest request, GError **error);

/* The rows solved so far; NULL if the runner is disabled, or the sweep could not begin. */
const PlSweep *pl_sweep_runner_get_sweep (PlSweepRunner *self);

/* Why the sweep stopped early, or NULL. */
const char *pl_sweep_runner_get_error_message (PlSweepRunner *self);
