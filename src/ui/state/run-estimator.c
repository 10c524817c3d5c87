#include "state/run-estimator.h"

#include "startup.h"
#include "state/background-task.h"
#include "state/signals.h"
#include "study/simulation/run-estimate.h"

typedef struct
{
  PlPlateModes *modes;
  PlTimeHistory *history;
  double error;
} Job;

struct _PlRunEstimator
{
  GObject parent;
  PlSession *session;

  PlPlate *plate; /* that the members below belong to, so that they outlast a restart; nullable */
  GCancellable *cancellable;
  double error;
};

G_DEFINE_FINAL_TYPE (PlRunEstimator, pl_run_estimator, G_TYPE_OBJECT)

static gboolean
estimate (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;
  g_autoptr (PlTimeHistory) reference =
      pl_run_solve_reference (job->history->plate, job->modes, &job->history->time_grid,
                              &(PlProgress){ .cancellable = cancellable }, error);

  if (reference != NULL)
    job->error = pl_run_estimate_relative_error (job->history, reference);
  pl_release_free_memory ();
  return reference != NULL;
}

static void
on_estimated (gpointer owner, gpointer job, G_GNUC_UNUSED const GError *error)
{
  PL_RUN_ESTIMATOR (owner)->error = ((Job *) job)->error;
  g_signal_emit_by_name (owner, "changed");
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_plate_modes_unref (job->modes);
  pl_time_history_free (job->history);
  g_free (job);
}

static void
clear (PlRunEstimator *self)
{
  pl_background_task_cancel (&self->cancellable);
  g_clear_pointer (&self->plate, pl_plate_unref);
  self->error = NAN;
}

static gboolean
has_untouched_run (PlRunEstimator *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  return history != NULL && history->load_events->len == 0;
}

static void
on_run_changed (PlRunEstimator *self)
{
  static const PlBackgroundTask task_type = { estimate, on_estimated, job_free };
  PlScene scene;

  if (self->plate != NULL || !has_untouched_run (self) || !pl_session_get_run_scene (self->session, &scene)
      || !pl_time_history_is_complete (scene.history))
    return;

  Job job = { pl_plate_modes_ref (scene.modes), pl_time_history_copy (scene.history), NAN };

  self->plate = pl_plate_ref (scene.history->plate);
  pl_background_task_start (&task_type, &self->cancellable, self, g_memdup2 (&job, sizeof job));
  g_signal_emit_by_name (self, "changed");
}

static void
on_run_invalidated (PlRunEstimator *self)
{
  if (self->plate != pl_session_get_plate (self->session))
    clear (self);
}

static void
pl_run_estimator_finalize (GObject *object)
{
  clear (PL_RUN_ESTIMATOR (object));
  g_object_unref (PL_RUN_ESTIMATOR (object)->session);
  G_OBJECT_CLASS (pl_run_estimator_parent_class)->finalize (object);
}

static void
pl_run_estimator_class_init (PlRunEstimatorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_run_estimator_finalize;
  pl_signals_add (PL_TYPE_RUN_ESTIMATOR, "changed", NULL);
}

static void
pl_run_estimator_init (PlRunEstimator *self)
{
  self->error = NAN;
}

PlRunEstimator *
pl_run_estimator_new (PlSession *session)
{
  PlRunEstimator *self = g_object_new (PL_TYPE_RUN_ESTIMATOR, NULL);

  self->session = g_object_ref (session);
  pl_connect (session, "run-changed", on_run_changed, self);
  pl_connect (session, "run-invalidated", on_run_invalidated, self);
  return self;
}

gboolean
pl_run_estimator_is_busy (PlRunEstimator *self)
{
  return self->cancellable != NULL && has_untouched_run (self);
}

double
pl_run_estimator_get_error (PlRunEstimator *self)
{
  return has_untouched_run (self) ? self->error : NAN;
}
