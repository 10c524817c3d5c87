#include "state/load-case-runner.h"

#include "error.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "state/background-task.h"
#include "state/signals.h"

#include <glib/gi18n.h>

/* Until the user sets a frequency, the plate is driven at this fraction of its first natural frequency. */
#define DEFAULT_FREQUENCY_RATIO 0.8

/* Relative: frequencies this close are the same. */
#define FREQUENCY_TOLERANCE 1e-5

/* A job for the solver thread: its input and its result. */
typedef struct
{
  PlLoadCaseKind kind;
  PlPlate *plate;
  PlPlateModes *modes;
  double band[2], frequency;
  PlStaticStudy *statics;
  PlBode *bode;
  PlOperatingShape *operating_shape;
} Job;

/* The shape at another frequency within the band is a background task, since it may have to wait for BLAS. */
typedef struct
{
  PlResponseStudy *response;
  double frequency;
  PlOperatingShape *operating_shape;
} ShapeJob;

struct _PlLoadCaseRunner
{
  GObject parent;
  PlSession *session;
  PlLoadCaseKind kind;
  double frequency, limits[2];

  gboolean pending;          /* a job starts as soon as the modes are ready */
  GCancellable *cancellable; /* of the job under way, or NULL */
  char *error_message;

  PlStaticStudy *statics;
  PlBode *bode;
  PlOperatingShape *operating_shape;
  GCancellable *shape_cancellable;
  PlResultChecks *checks;
};

G_DEFINE_FINAL_TYPE (PlLoadCaseRunner, pl_load_case_runner, G_TYPE_OBJECT)

static const PlPlate *
get_plate (PlLoadCaseRunner *self)
{
  return pl_editor_get_plate (pl_session_get_editor (self->session));
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_plate_unref (job->plate);
  pl_plate_modes_unref (job->modes);
  g_clear_pointer (&job->statics, pl_static_study_unref);
  g_clear_pointer (&job->bode, pl_bode_free);
  g_clear_pointer (&job->operating_shape, pl_operating_shape_free);
  g_free (job);
}

static double
clamp_frequency (const PlResponseStudy *response, double requested)
{
  const PlModes *modes = response->modes;
  double fundamental = modes->omegas[modes->system->n_rigid] / (2 * G_PI);
  double frequency = requested > 0 ? requested : DEFAULT_FREQUENCY_RATIO * fundamental;

  return CLAMP (frequency, response->from, response->to);
}

static void
solve (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (PlResponseStudy) response = NULL;
  GError *error = NULL;

  if (job->kind == PL_LOAD_CASE_STATIC)
    job->statics = pl_static_study_solve (job->plate, job->modes, cancellable, &error);
  else
    response =
        pl_response_study_solve (job->plate, job->modes, job->band[0], job->band[1], cancellable, &error);
  if (response != NULL)
    job->bode = pl_bode_new (response, PL_PLOTTED_POINTS, PL_SPACING_PEAKS, cancellable, &error);
  if (job->bode != NULL)
    job->operating_shape =
        pl_operating_shape_new (job->bode->response, clamp_frequency (job->bode->response, job->frequency));

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
clear_results (PlLoadCaseRunner *self)
{
  pl_background_task_cancel (&self->shape_cancellable);
  g_clear_pointer (&self->statics, pl_static_study_unref);
  g_clear_pointer (&self->bode, pl_bode_free);
  g_clear_pointer (&self->operating_shape, pl_operating_shape_free);
}

static gboolean
compute_operating_shape (gpointer data, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  ShapeJob *job = data;

  job->operating_shape = pl_operating_shape_new (job->response, job->frequency);
  return TRUE;
}

static void update_operating_shape (PlLoadCaseRunner *self);

static void
on_operating_shape_done (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  PlLoadCaseRunner *self = owner;

  pl_operating_shape_free (self->operating_shape);
  self->operating_shape = g_steal_pointer (&((ShapeJob *) data)->operating_shape);
  update_operating_shape (self);
  g_signal_emit_by_name (self, "changed");
}

static void
shape_job_free (gpointer data)
{
  ShapeJob *job = data;

  pl_response_study_unref (job->response);
  g_clear_pointer (&job->operating_shape, pl_operating_shape_free);
  g_free (job);
}

/* A running task is left to finish; otherwise none would during a drag. */
static void
update_operating_shape (PlLoadCaseRunner *self)
{
  static const PlBackgroundTask task_type = { compute_operating_shape, on_operating_shape_done,
                                              shape_job_free };
  const PlResponseStudy *response = self->bode->response;
  double frequency = clamp_frequency (response, self->frequency);

  if (self->shape_cancellable == NULL && frequency != self->operating_shape->frequency)
    pl_background_task_start (
        &task_type, &self->shape_cancellable, self,
        g_memdup2 (&(ShapeJob){ pl_response_study_ref (response), frequency, NULL }, sizeof (ShapeJob)));
}

/* The runner of a cancelled job may be gone. */
static void
on_solved (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
  Job *job = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  PlLoadCaseRunner *self = data;

  if (!g_task_propagate_boolean (G_TASK (result), &error)
      && g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;
  g_clear_object (&self->cancellable);
  clear_results (self);
  self->error_message = error != NULL ? g_strdup (error->message) : NULL;
  self->statics = g_steal_pointer (&job->statics);
  self->bode = g_steal_pointer (&job->bode);
  self->operating_shape = g_steal_pointer (&job->operating_shape);
  pl_result_checks_set_statics (self->checks, self->statics);
  if (self->bode != NULL)
    update_operating_shape (self);
  g_signal_emit_by_name (self, "changed");
}

static gboolean
has_modes (PlLoadCaseRunner *self)
{
  return pl_session_modes_are_current (self->session) && !pl_session_modes_are_preview (self->session);
}

static void
start_if_pending (PlLoadCaseRunner *self)
{
  if (!self->pending || !has_modes (self))
    return;

  const PlPlateModes *modes = pl_session_get_modes (self->session);
  Job *job = g_memdup2 (&(Job){ .kind = self->kind,
                                .plate = pl_plate_ref (get_plate (self)),
                                .modes = pl_plate_modes_ref (modes) },
                        sizeof (Job));

  /* A frequency that was set for another body is reset if it is outside this one's band. */
  pl_bode_fit_band (modes, pl_session_get_n_modes (self->session), 0, job->band);
  if (self->bode != NULL && !pl_plate_same_body (job->plate, self->bode->response->plate)
      && self->frequency != CLAMP (self->frequency, job->band[0], job->band[1]))
    self->frequency = 0;
  pl_bode_fit_band (modes, pl_session_get_n_modes (self->session), self->frequency, job->band);
  pl_bode_limit_band (self->limits, job->band);
  job->frequency = self->frequency;
  self->pending = FALSE;
  self->cancellable = g_cancellable_new ();

  g_autoptr (GTask) task = g_task_new (NULL, self->cancellable, on_solved, self);

  g_task_set_task_data (task, job, job_free);
  pl_session_run_task (self->session, task, solve);
}

static void
cancel (PlLoadCaseRunner *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->error_message, g_free);
}

static void
invalidate (PlLoadCaseRunner *self)
{
  cancel (self);
  pl_result_checks_set_statics (self->checks, NULL);
  pl_result_checks_set_run (self->checks, self->kind == PL_LOAD_CASE_NONE ? get_plate (self) : NULL);
  self->pending = self->kind != PL_LOAD_CASE_NONE && pl_load_case_runner_has_loads (self);
  if (!self->pending)
    clear_results (self);
  start_if_pending (self);
  g_signal_emit_by_name (self, "changed");
}

/* If the modes have failed, nothing more will come. */
static void
on_status_changed (PlLoadCaseRunner *self)
{
  if (!self->pending || has_modes (self) || pl_session_get_error_message (self->session) == NULL)
    return;
  self->pending = FALSE;
  self->error_message = g_strdup (pl_session_get_error_message (self->session));
  clear_results (self);
  g_signal_emit_by_name (self, "changed");
}

static void
on_opened (PlLoadCaseRunner *self)
{
  PlViewSettings view = pl_plate_read_view (get_plate (self));

  self->frequency = view.frequency;
  self->limits[0] = view.limits[0];
  self->limits[1] = view.limits[1];
  pl_bode_release_limits (self->limits, view.frequency);
  clear_results (self);
  invalidate (self);
}

static void
pl_load_case_runner_finalize (GObject *object)
{
  PlLoadCaseRunner *self = PL_LOAD_CASE_RUNNER (object);

  cancel (self);
  clear_results (self);
  pl_result_checks_free (self->checks);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_load_case_runner_parent_class)->finalize (object);
}

static void
pl_load_case_runner_class_init (PlLoadCaseRunnerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_load_case_runner_finalize;
  pl_signals_add (PL_TYPE_LOAD_CASE_RUNNER, "changed", NULL);
}

static void
pl_load_case_runner_init (PlLoadCaseRunner *self)
{
  self->checks = pl_result_checks_new (G_OBJECT (self));
}

PlLoadCaseRunner *
pl_load_case_runner_new (PlSession *session)
{
  PlLoadCaseRunner *self = g_object_new (PL_TYPE_LOAD_CASE_RUNNER, NULL);

  self->session = g_object_ref (session);
  pl_connect (pl_session_get_editor (session), "changed", invalidate, self);
  pl_connect (pl_session_get_editor (session), "opened", on_opened, self);
  pl_connect (session, "modes-changed", start_if_pending, self);
  pl_connect (session, "status-changed", on_status_changed, self);
  return self;
}

PlLoadCaseKind
pl_load_case_runner_get_kind (PlLoadCaseRunner *self)
{
  return self->kind;
}

void
pl_load_case_runner_set_kind (PlLoadCaseRunner *self, PlLoadCaseKind kind)
{
  if (kind == self->kind)
    return;
  self->kind = kind;
  clear_results (self);
  invalidate (self);
  on_status_changed (self);
}

void
pl_load_case_runner_follow (PlLoadCaseRunner *self, PlLoadCaseRunner *leader)
{
  const PlResponseStudy *response = leader->bode != NULL ? leader->bode->response : NULL;
  gboolean has_new_band =
      response != NULL && (response->from != self->limits[0] || response->to != self->limits[1]);
  PlLoadCaseKind kind =
      leader->kind == PL_LOAD_CASE_HARMONIC && response == NULL ? PL_LOAD_CASE_NONE : leader->kind;

  if (response != NULL)
    {
      self->limits[0] = response->from;
      self->limits[1] = response->to;
      self->frequency = clamp_frequency (response, leader->frequency);
    }
  if (kind != self->kind)
    pl_load_case_runner_set_kind (self, kind);
  else if (has_new_band)
    invalidate (self);
  else if (self->bode != NULL)
    update_operating_shape (self);
}

gboolean
pl_load_case_runner_has_loads (PlLoadCaseRunner *self)
{
  return pl_plate_has_loads_outside_run (get_plate (self), self->kind != PL_LOAD_CASE_STATIC);
}

gboolean
pl_load_case_runner_is_busy (PlLoadCaseRunner *self)
{
  return self->pending || self->cancellable != NULL;
}

const char *
pl_load_case_runner_get_error_message (PlLoadCaseRunner *self)
{
  return self->error_message;
}

const PlResultChecks *
pl_load_case_runner_get_checks (PlLoadCaseRunner *self)
{
  return self->checks;
}

double
pl_load_case_runner_get_frequency (PlLoadCaseRunner *self)
{
  return self->bode != NULL && !pl_load_case_runner_is_busy (self)
             ? clamp_frequency (self->bode->response, self->frequency)
             : self->frequency;
}

gboolean
pl_load_case_runner_set_frequency (PlLoadCaseRunner *self, double frequency, GError **error)
{
  gboolean is_within =
      self->bode != NULL && frequency >= self->bode->response->from && frequency <= self->bode->response->to;

  if (frequency <= 0)
    return PL_REFUSE (error, NULL, _ ("the frequency must be above zero; Statics shows the plate at rest"));
  if (!is_within && !pl_response_study_check_band (get_plate (self), PL_BAND_ABOVE * frequency, error))
    return FALSE;
  self->frequency = frequency;
  if (is_within)
    {
      update_operating_shape (self);
      g_signal_emit_by_name (self, "changed");
      return TRUE;
    }
  pl_bode_release_limits (self->limits, frequency);
  invalidate (self);
  return TRUE;
}

double
pl_load_case_runner_get_limit (PlLoadCaseRunner *self, int end)
{
  return self->limits[end];
}

gboolean
pl_load_case_runner_set_limit (PlLoadCaseRunner *self, int end, double frequency, GError **error)
{
  double other = self->limits[1 - end];

  if (frequency > 0 && other > 0 && (end == 0 ? frequency >= other : frequency <= other))
    return PL_REFUSE (error, NULL, _ ("the plot must end above its start"));
  if (frequency > 0 && !pl_response_study_check_band (get_plate (self), frequency, error))
    return FALSE;
  self->limits[end] = frequency;
  invalidate (self);
  return TRUE;
}

void
pl_load_case_runner_step (PlLoadCaseRunner *self, int step)
{
  if (self->operating_shape == NULL)
    return;

  const PlResponseStudy *response = self->bode->response;
  const PlModes *modes = response->modes;

  for (int i = 0; i < modes->count; i++)
    {
      double natural = modes->omegas[step > 0 ? i : modes->count - 1 - i] / (2 * G_PI);

      if (step * (natural / clamp_frequency (response, self->frequency) - 1) > FREQUENCY_TOLERANCE
          && natural >= response->from && natural <= response->to)
        {
          pl_load_case_runner_set_frequency (self, natural, NULL);
          return;
        }
    }
}

gboolean
pl_load_case_runner_get_scene (PlLoadCaseRunner *self, PlScene *scene)
{
  if (self->statics != NULL)
    *scene = pl_scene_of_statics (self->statics);
  else if (self->operating_shape != NULL)
    *scene = pl_scene_of_operating_shape (self->bode, self->operating_shape);
  return self->statics != NULL || self->operating_shape != NULL;
}
