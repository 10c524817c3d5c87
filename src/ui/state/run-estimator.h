/* Estimates the error of the session's run in the background, once that has been played to its end.
 *
 * "changed": the estimate has begun, has arrived or has failed. */
#pragma once

#include "state/session.h"

#define PL_TYPE_RUN_ESTIMATOR (pl_run_estimator_get_type ())
G_DECLARE_FINAL_TYPE (PlRunEstimator, pl_run_estimator, PL, RUN_ESTIMATOR, GObject)

PlRunEstimator *pl_run_estimator_new (PlSession *session);

gboolean pl_run_estimator_is_busy (PlRunEstimator *self);

/* The error of the probes, as a fraction of their peak. NAN until it is known, and for a run that has been
 * touched. */
double pl_run_estimator_get_error (PlRunEstimator *self);
