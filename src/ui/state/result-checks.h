/* The checks that follow a result in the background: the error of the statics, from a second solve, and the
 * warnings on the loads of a run. */
#pragma once

#include "study/static-study.h"

/* Of the largest values and of those at the probes, as fractions of the largest. NAN where the theory has no
 * bound. */
typedef struct
{
  double deflection, stress, shear;
} PlStaticErrors;

typedef struct PlResultChecks PlResultChecks;

/* It emits the signal "changed" of `owner`, which must outlive it, when it has news. */
PlResultChecks *pl_result_checks_new (GObject *owner);
void pl_result_checks_free (PlResultChecks *self);

/* Each drops the last check of its kind, and starts another unless its argument is NULL. */
void pl_result_checks_set_statics (PlResultChecks *self, const PlStaticStudy *statics);
void pl_result_checks_set_run (PlResultChecks *self, const PlPlate *plate);

/* NULL until they are known, and if the second solve has failed. */
const PlStaticErrors *pl_result_checks_get_errors (const PlResultChecks *self);
gboolean pl_result_checks_estimate_failed (const PlResultChecks *self);

/* The warnings on the loads of the run, as strings; or NULL. */
const GPtrArray *pl_result_checks_get_run_warnings (const PlResultChecks *self);
