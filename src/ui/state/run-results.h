/* The results of a run as the solver thread streams them, and the earlier runs that the user has kept. */
#pragma once

#include "scene/scene.h"
#include "state/solver-thread.h"

/* The pointers but the last are NULL while there is no run. */
typedef struct
{
  PlPlateModes *modes;
  PlPlate *plate; /* to draw: the editor's, when the run began */
  PlTimeHistory *history;
  PlFieldSnapshot *snapshot;
  double peak, initial_peak; /* of the deflection */
  GPtrArray *kept;           /* of PlTimeHistory */
} PlRunResults;

void pl_run_results_init (PlRunResults *self);
void pl_run_results_clear (PlRunResults *self);

/* The kept runs stay. */
void pl_run_results_drop_run (PlRunResults *self);

/* These take what they need from `update`: the first rows of a run, and the latest snapshot. */
void pl_run_results_start (PlRunResults *self, const PlPlateModes *modes, const PlPlate *plate,
                           PlSolverUpdate *update);
void pl_run_results_take_snapshot (PlRunResults *self, PlSolverUpdate *update);

/* Gives a strike or a pull a size that shows beside the run's own motion, and raises the peak to suit. */
void pl_run_results_size_load_event (PlRunResults *self, PlLoadEvent *event);

/* Keeps a copy of the run so far, in place of the oldest if there is no room. */
void pl_run_results_keep (PlRunResults *self);

gboolean pl_run_results_get_scene (const PlRunResults *self, PlScene *scene);
