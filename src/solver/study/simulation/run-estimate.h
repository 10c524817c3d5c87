/* The error estimate of a run, from a second one with more modes or a finer mesh, and a shorter step. */
#pragma once

#include "post/plate-modes.h"
#include "progress.h"
#include "study/simulation/time-history.h"

/* The reference for a run that `modes` began and that has `grid`, up to its end. */
PlTimeHistory *pl_run_solve_reference (const PlPlate *plate, const PlPlateModes *modes,
                                       const PlTimeGrid *grid, const PlProgress *progress, GError **error);

/* A new table with a row for each of the history's, and a column for each probe: the largest error of its
 * deflection so far, in metres. `reference` has at least those rows. */
double *pl_run_estimate_errors (const PlTimeHistory *history, const PlTimeHistory *reference);

/* The largest of them, as a fraction of the largest deflection of the probes in the reference. */
double pl_run_estimate_relative_error (const PlTimeHistory *history, const PlTimeHistory *reference);
