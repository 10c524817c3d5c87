/* The comparison: the results of the editor's pinned plate, kept in step with those of its own. The pinned
 * plate has the same shape of mode, the same touches, the same clock and the same driving frequency.
 *
 * "changed": a plate has been pinned or let go, or its results or their status have changed.
 * "run-changed": its run has advanced. */
#pragma once

#include "state/load-case-runner.h"
#include "state/mode-superposition.h"
#include "state/playback.h"
#include "state/pole-runner.h"
#include "state/sweep-runner.h"

#define PL_TYPE_COMPARISON (pl_comparison_get_type ())
G_DECLARE_FINAL_TYPE (PlComparison, pl_comparison, PL, COMPARISON, GObject)

/* The objects that solve one plate. */
typedef struct
{
  PlSession *session;
  PlLoadCaseRunner *load_case_runner;
  PlSweepRunner *sweep_runner;
  PlPoleRunner *pole_runner;
} PlSolvers;

/* Borrows all its arguments, which must outlive it. */
PlComparison *pl_comparison_new (PlSolvers leader, PlModeSuperposition *superposition, PlPlayback *playback);

/* Those of the pinned plate, or NULL if there is none. */
const PlSolvers *pl_comparison_get_solvers (PlComparison *self);

/* Of the latest modes of the two, or NULL. Valid until the next signal of either. */
const PlModePairing *pl_comparison_get_pairing (PlComparison *self);

/* Whether a result of the pinned plate is still to come. */
gboolean pl_comparison_is_busy (PlComparison *self);

/* Makes the strike of a click, if the run has one, a load of the plate and of any pinned plate. */
void pl_comparison_commit_strike (PlComparison *self);

/* Adds the pinned plate to a scene of `page`. Valid until the next call or signal. */
void pl_comparison_add_to_scene (PlComparison *self, PlPage page, PlScene *scene);
