#include "state/pole-runner.h"

#include "model/devices.h"
#include "state/background-task.h"
#include "state/signals.h"

#define REST_MILLISECONDS 200 /* for which a drag must pause before a new mesh is made */

struct _PlPoleRunner
{
  GObject parent;
  PlEditor *editor;
  gboolean wanted;
  PlPlate *preview;

  PlPoleSolver *solver; /* NULL while a task has it */
  GCancellable *cancellable;
  gboolean is_meshing; /* the task makes a solver of its own */
  guint timeout;

  PlPlate *solved; /* that the study or the error is of */
  PlPoleStudy *study, *accurate_study;
  char *error_message;
};

G_DEFINE_FINAL_TYPE (PlPoleRunner, pl_pole_runner, G_TYPE_OBJECT)

typedef struct
{
  PlPlate *plate;
  PlPoleSolver *solver;
  PlPoleStudy *study;
} Job;

static void update (PlPoleRunner *self);

static const PlPlate *
get_plate (PlPoleRunner *self)
{
  return self->preview != NULL ? self->preview : pl_editor_get_plate (self->editor);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->study, pl_pole_study_unref);
  g_clear_pointer (&job->solver, pl_pole_solver_free);
  pl_plate_unref (job->plate);
  g_free (job);
}

static gboolean
solve (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->solver == NULL)
    job->solver = pl_pole_solver_new (job->plate, PL_DEFAULT_POLES, cancellable, error);
  if (job->solver != NULL)
    job->study = pl_pole_solver_solve (job->solver, job->plate, cancellable, error);
  return job->study != NULL;
}

static void
clear_results (PlPoleRunner *self)
{
  g_clear_pointer (&self->solved, pl_plate_unref);
  g_clear_pointer (&self->study, pl_pole_study_unref);
  g_clear_pointer (&self->error_message, g_free);
}

static void
on_solved (gpointer owner, gpointer data, const GError *error)
{
  PlPoleRunner *self = owner;
  Job *job = data;

  clear_results (self);
  self->solved = pl_plate_ref (job->plate);
  self->study = g_steal_pointer (&job->study);
  self->error_message = error != NULL ? g_strdup (error->message) : NULL;
  if (job->solver != NULL || self->is_meshing)
    {
      g_clear_pointer (&self->solver, pl_pole_solver_free);
      self->solver = g_steal_pointer (&job->solver);
    }
  update (self);
}

static void
start_task (PlPoleRunner *self, gboolean is_meshing)
{
  static const PlBackgroundTask task_type = { solve, on_solved, free_job };
  Job *job = g_new0 (Job, 1);

  job->plate = pl_plate_ref (get_plate (self));
  job->solver = is_meshing ? NULL : g_steal_pointer (&self->solver);
  self->is_meshing = is_meshing;
  pl_background_task_start (&task_type, &self->cancellable, self, job);
}

static void
stop (PlPoleRunner *self)
{
  pl_background_task_cancel (&self->cancellable);
  g_clear_handle_id (&self->timeout, g_source_remove);
}

static void
clear (PlPoleRunner *self)
{
  stop (self);
  clear_results (self);
  g_clear_pointer (&self->accurate_study, pl_pole_study_unref);
  g_clear_pointer (&self->solver, pl_pole_solver_free);
}

static gboolean
on_rested (gpointer data)
{
  PlPoleRunner *self = data;

  self->timeout = 0;
  start_task (self, TRUE);
  return G_SOURCE_REMOVE;
}

static void
start_next_task (PlPoleRunner *self)
{
  const PlPlate *plate = get_plate (self);

  if (self->solved != plate && self->solver != NULL && pl_pole_solver_accepts (self->solver, plate))
    start_task (self, FALSE);
  else if (self->solved == plate && (self->solver == NULL || pl_pole_solver_fits (self->solver, plate)))
    {
      if (self->preview != NULL)
        return;
      g_clear_pointer (&self->accurate_study, pl_pole_study_unref);
      self->accurate_study = self->study != NULL ? pl_pole_study_ref (self->study) : NULL;
    }
  else if (self->preview != NULL || pl_editor_is_dragging (self->editor))
    self->timeout = g_timeout_add (REST_MILLISECONDS, on_rested, self);
  else
    start_task (self, TRUE);
}

/* A quick task is left to finish, or a fast drag would never see a result. */
static void
update (PlPoleRunner *self)
{
  gboolean is_needed = self->wanted || pl_plate_count_devices (get_plate (self)) > 0;

  if (!is_needed && self->solved == NULL && !pl_pole_runner_is_busy (self))
    return;
  if (!is_needed)
    clear (self);
  else if (self->cancellable == NULL || self->is_meshing)
    {
      stop (self);
      start_next_task (self);
    }
  g_signal_emit_by_name (self, "changed");
}

static void
on_opened (PlPoleRunner *self)
{
  clear (self);
  update (self);
}

static void
pl_pole_runner_finalize (GObject *object)
{
  PlPoleRunner *self = PL_POLE_RUNNER (object);

  clear (self);
  g_clear_pointer (&self->preview, pl_plate_unref);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (pl_pole_runner_parent_class)->finalize (object);
}

static void
pl_pole_runner_class_init (PlPoleRunnerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_pole_runner_finalize;
  pl_signals_add (PL_TYPE_POLE_RUNNER, "changed", NULL);
}

static void
pl_pole_runner_init (G_GNUC_UNUSED PlPoleRunner *self)
{
}

PlPoleRunner *
pl_pole_runner_new (PlEditor *editor)
{
  PlPoleRunner *self = g_object_new (PL_TYPE_POLE_RUNNER, NULL);

  self->editor = g_object_ref (editor);
  pl_connect (editor, "changed", update, self);
  pl_connect (editor, "opened", on_opened, self);
  update (self);
  return self;
}

void
pl_pole_runner_set_wanted (PlPoleRunner *self, gboolean wanted)
{
  if (wanted == self->wanted)
    return;
  self->wanted = wanted;
  update (self);
}

gboolean
pl_pole_runner_is_wanted (PlPoleRunner *self)
{
  return self->wanted;
}

void
pl_pole_runner_preview (PlPoleRunner *self, const PlPlate *plate)
{
  if (plate == self->preview)
    return;
  g_clear_pointer (&self->preview, pl_plate_unref);
  self->preview = plate != NULL ? pl_plate_ref (plate) : NULL;
  update (self);
}

const PlPoleStudy *
pl_pole_runner_get_study (PlPoleRunner *self)
{
  return self->study;
}

const PlPoleStudy *
pl_pole_runner_get_accurate_study (PlPoleRunner *self)
{
  return self->accurate_study;
}

const char *
pl_pole_runner_get_error_message (PlPoleRunner *self)
{
  return self->error_message;
}

gboolean
pl_pole_runner_is_busy (PlPoleRunner *self)
{
  return self->cancellable != NULL || self->timeout != 0;
}
