#include "state/result-checks.h"

#include "state/background-task.h"
#include "study/load-warnings.h"
#include "study/static-results.h"

/* In milliseconds. During a drag a result lasts less than this, and its second solve would only delay the
 * next. */
#define ESTIMATE_DELAY 300

struct PlResultChecks
{
  GObject *owner;

  PlStaticStudy *waiting; /* for the timer */
  guint timer;
  GCancellable *estimate_cancellable;
  PlStaticErrors errors;
  gboolean has_errors, has_failed;

  GCancellable *run_cancellable;
  GPtrArray *run_warnings;
};

typedef struct
{
  PlStaticStudy *statics;
  PlStaticErrors errors;
} EstimateJob;

typedef struct
{
  PlPlate *plate;
  GPtrArray *warnings;
} RunJob;

static gboolean
estimate (gpointer data, GCancellable *cancellable, GError **error)
{
  EstimateJob *job = data;
  g_autoptr (PlStaticStudy) reference = pl_static_study_solve_reference (job->statics, cancellable, error);

  if (reference == NULL)
    return FALSE;
  job->errors =
      (PlStaticErrors){ pl_static_study_estimate_error (job->statics, reference, PL_FIELD_W),
                        pl_static_study_estimate_error (job->statics, reference, PL_FIELD_STRESS),
                        fmax (pl_static_study_estimate_error (job->statics, reference, PL_FIELD_Q_X),
                              pl_static_study_estimate_error (job->statics, reference, PL_FIELD_Q_Y)) };
  return TRUE;
}

static void
on_estimated (gpointer owner, gpointer data, const GError *error)
{
  PlResultChecks *self = owner;

  self->errors = ((EstimateJob *) data)->errors;
  self->has_errors = error == NULL;
  self->has_failed = error != NULL;
  g_signal_emit_by_name (self->owner, "changed");
}

static void
estimate_job_free (gpointer data)
{
  pl_static_study_unref (((EstimateJob *) data)->statics);
  g_free (data);
}

static void
start_estimate (gpointer data)
{
  static const PlBackgroundTask task_type = { estimate, on_estimated, estimate_job_free };
  PlResultChecks *self = data;
  EstimateJob job = { .statics = g_steal_pointer (&self->waiting) };

  self->timer = 0;
  pl_background_task_start (&task_type, &self->estimate_cancellable, self, g_memdup2 (&job, sizeof job));
}

void
pl_result_checks_set_statics (PlResultChecks *self, const PlStaticStudy *statics)
{
  pl_background_task_cancel (&self->estimate_cancellable);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->waiting, pl_static_study_unref);
  self->has_errors = self->has_failed = FALSE;
  if (statics == NULL)
    return;
  self->waiting = pl_static_study_ref (statics);
  self->timer = g_timeout_add_once (ESTIMATE_DELAY, start_estimate, self);
}

static gboolean
check_loads (gpointer data, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  RunJob *job = data;

  pl_plate_add_load_warnings (job->plate, TRUE, job->warnings);
  return TRUE;
}

static void
on_loads_checked (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  PlResultChecks *self = owner;
  GPtrArray *warnings = ((RunJob *) data)->warnings;

  if (warnings->len == 0 && self->run_warnings == NULL)
    return;
  g_clear_pointer (&self->run_warnings, g_ptr_array_unref);
  self->run_warnings = warnings->len > 0 ? g_ptr_array_ref (warnings) : NULL;
  g_signal_emit_by_name (self->owner, "changed");
}

static void
run_job_free (gpointer data)
{
  RunJob *job = data;

  pl_plate_unref (job->plate);
  g_ptr_array_unref (job->warnings);
  g_free (job);
}

/* The last warnings stay until the next are known, so that they do not flicker during a drag. */
void
pl_result_checks_set_run (PlResultChecks *self, const PlPlate *plate)
{
  static const PlBackgroundTask task_type = { check_loads, on_loads_checked, run_job_free };

  pl_background_task_cancel (&self->run_cancellable);
  if (plate == NULL || plate->n_loads == 0)
    g_clear_pointer (&self->run_warnings, g_ptr_array_unref);
  else
    pl_background_task_start (
        &task_type, &self->run_cancellable, self,
        g_memdup2 (&(RunJob){ pl_plate_ref (plate), g_ptr_array_new_with_free_func (g_free) },
                   sizeof (RunJob)));
}

PlResultChecks *
pl_result_checks_new (GObject *owner)
{
  PlResultChecks *self = g_new0 (PlResultChecks, 1);

  self->owner = owner;
  return self;
}

void
pl_result_checks_free (PlResultChecks *self)
{
  pl_result_checks_set_statics (self, NULL);
  pl_result_checks_set_run (self, NULL);
  g_free (self);
}

const PlStaticErrors *
pl_result_checks_get_errors (const PlResultChecks *self)
{
  return self->has_errors ? &self->errors : NULL;
}

gboolean
pl_result_checks_estimate_failed (const PlResultChecks *self)
{
  return self->has_failed;
}

const GPtrArray *
pl_result_checks_get_run_warnings (const PlResultChecks *self)
{
  return self->run_warnings;
}
