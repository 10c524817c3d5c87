#include "state/solver-thread.h"

#include "error.h"
#include "model/file/body.h"
#include "startup.h"
#include "state/background-task.h"
#include "study/modal-study.h"
#include "study/simulation/simulation.h"

/* A long stretch of steps is cut into slices, so that the picture moves and a request is soon seen. */
#define SLICE_MICROSECONDS 25000
#define STEPS_PER_POLL 16

/* Longer than the time between two pointer motions. A factorisation cannot be cancelled, and would delay the
 * next preview. */
#define REFINE_DELAY_MICROSECONDS 60000

#define NO_TARGET (-1.0)

/* What the thread does next. Success leads to the stage below, and the last one repeats. */
typedef enum
{
  NO_MODES, /* nothing: there is no plate, or its modes failed */
  PREVIEW,
  REFINE,
  NO_RUN, /* nothing: the run failed to begin */
  PREPARE,
  STOPPED, /* nothing: the run failed on its way */
  REWIND,
  STEP,
} Stage;

typedef struct
{
  Stage stage;
  PlPlate *plate;
  int count;
  double target;
  gboolean defer_refine;
  GCancellable *cancellable;

  /* Applied to the run once, before it steps on. */
  gboolean seek_pending, events_are_timed;
  double seek_time;
  GArray *load_events; /* nullable */
  double min_end;
} Request;

struct PlSolverThread
{
  PlSolverUpdateFunc callback;
  gpointer data;
  GThread *thread;
  GCancellable *joining;

  /* Shared, under the mutex. */
  GMutex mutex;
  GCond cond;
  Request request;
  GTask *task; /* pending */
  GTaskThreadFunc task_func;
  gboolean quitting;
  PlSolverUpdate update;
  guint idle;

  /* Used by the solver thread only. */
  PlPlateModes *modes;
  PlSimulation *simulation;
  gint64 solve_time; /* on the monotonic clock */
  double peak;
  double seek_time; /* of the last seek, which is when a load event applies */
  GArray *repeated; /* of PlLoadEvent: those of another run, which wait for their times */
};

static void
clear_run_update (PlSolverUpdate *update)
{
  update->starts_run = FALSE;
  g_clear_pointer (&update->rows, pl_time_history_free);
  g_clear_pointer (&update->snapshot, pl_field_snapshot_unref);
  g_clear_error (&update->error);
}

static void
clear_update (PlSolverUpdate *update)
{
  g_clear_pointer (&update->modes, pl_plate_modes_unref);
  clear_run_update (update);
}

static gboolean
dispatch_update (gpointer data)
{
  PlSolverThread *self = data;

  g_mutex_lock (&self->mutex);

  PlSolverUpdate update = self->update;

  self->update = (PlSolverUpdate){ 0 };
  self->idle = 0;
  g_mutex_unlock (&self->mutex);

  self->callback (&update, self->data);
  clear_update (&update);
  return G_SOURCE_REMOVE;
}

/* Merges `update` into the one that is waiting for the main loop. Under the mutex. */
static void
publish (PlSolverThread *self, PlSolverUpdate *update)
{
  PlSolverUpdate *pending = &self->update;

  if (update->modes != NULL)
    {
      g_clear_pointer (&pending->modes, pl_plate_modes_unref);
      pending->modes = g_steal_pointer (&update->modes);
      pending->is_preview = update->is_preview;
    }
  if (update->snapshot != NULL)
    {
      g_clear_pointer (&pending->snapshot, pl_field_snapshot_unref);
      pending->snapshot = g_steal_pointer (&update->snapshot);
    }
  if (update->rows != NULL)
    {
      pending->starts_run |= update->starts_run;
      pending->peak = update->peak;
      if (pending->rows == NULL)
        pending->rows = g_steal_pointer (&update->rows);
      else
        pl_time_history_extend (pending->rows, update->rows);
    }
  if (pending->error == NULL)
    pending->error = g_steal_pointer (&update->error);

  /* At this priority a busy animation cannot delay the update. */
  if (self->idle == 0)
    self->idle = g_idle_add_full (G_PRIORITY_DEFAULT, dispatch_update, self, NULL);
}

static Stage
solve (PlSolverThread *self, const Request *request, PlSolverUpdate *update)
{
  update->is_preview = request->stage == PREVIEW;
  update->modes = update->is_preview ? pl_plate_preview_modes (request->plate, request->count,
                                                               request->cancellable, &update->error)
                                     : pl_plate_refine_modes (request->plate, self->modes, request->count,
                                                              request->cancellable, &update->error);
  if (update->modes == NULL)
    return NO_MODES;
  pl_plate_modes_get_snapshot (update->modes, 0); /* so that the main thread need not sample them */
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  self->modes = pl_plate_modes_ref (update->modes);
  self->solve_time = g_get_monotonic_time ();
  return update->is_preview ? REFINE : PREPARE;
}

static gboolean
is_finite (const PlFieldSnapshot *snapshot)
{
  double sum = 0;

  for (int i = 0; i < snapshot->grid->n_nodes; i++)
    sum += snapshot->displacements[i].w * snapshot->displacements[i].w;
  return isfinite (sum);
}

static void
apply_request (PlSolverThread *self, const Request *request)
{
  pl_simulation_extend (self->simulation, request->min_end);
  if (request->seek_pending)
    pl_simulation_seek (self->simulation, self->seek_time = request->seek_time);
  if (request->load_events == NULL)
    return;
  if (request->events_are_timed)
    {
      g_array_append_vals (self->repeated, request->load_events->data, request->load_events->len);
      return;
    }

  /* Catches up with the last seek. Those steps are already recorded, except for a frame past the last row,
   * which can wait. */
  g_autoptr (PlTimeHistory) rows = pl_simulation_begin_history (self->simulation);
  const PlTimeGrid *time_grid = pl_simulation_get_time_grid (self->simulation);

  if (self->seek_time > pl_simulation_get_time (self->simulation))
    pl_simulation_advance (
        self->simulation, fmin (self->seek_time, time_grid->end * (rows->first_row - 1) / time_grid->samples),
        G_MAXINT64, rows, NULL);
  for (guint i = 0; i < request->load_events->len; i++)
    pl_simulation_add_load_event (self->simulation, g_array_index (request->load_events, PlLoadEvent, i));
}

/* Applies the repeated events that the run has reached or passed. Returns the time of the next, or else
 * `target`. */
static double
repeat_events (PlSolverThread *self, double target)
{
  for (; self->repeated->len > 0; g_array_remove_index (self->repeated, 0))
    {
      PlLoadEvent event = g_array_index (self->repeated, PlLoadEvent, 0);
      double time = fmin (event.time, pl_simulation_get_time_grid (self->simulation)->end);

      if (pl_simulation_get_time (self->simulation) < time)
        return time;
      if (pl_simulation_get_time (self->simulation) > time)
        {
          pl_simulation_seek (self->simulation, time);

          g_autoptr (PlTimeHistory) recorded = pl_simulation_begin_history (self->simulation);

          pl_simulation_advance (self->simulation, time, G_MAXINT64, recorded, NULL);
        }
      pl_simulation_add_load_event (self->simulation, event);
    }
  return target;
}

static Stage
step (PlSolverThread *self, const Request *request, double target, PlSolverUpdate *update)
{
  gint64 deadline = g_get_monotonic_time () + SLICE_MICROSECONDS;
  const PlTimeGrid *time_grid = pl_simulation_get_time_grid (self->simulation);

  apply_request (self, request);
  target = repeat_events (self, target);
  update->rows = pl_simulation_begin_history (self->simulation);
  update->peak = self->peak;
  while (pl_simulation_advance (self->simulation, target, STEPS_PER_POLL, update->rows, &update->error)
         && pl_simulation_get_time (self->simulation) < fmin (target, time_grid->end)
         && g_get_monotonic_time () < deadline)
    continue;
  if (!g_error_matches (update->error, PL_ERROR, PL_ERROR_BLOWN_UP))
    update->snapshot = pl_simulation_capture (self->simulation);

  /* A plate that has overflowed between two samples cannot be shown, and the next sample will say why. */
  if (update->snapshot != NULL && !update->starts_run && !is_finite (update->snapshot))
    {
      g_clear_pointer (&update->snapshot, pl_field_snapshot_unref);
      while (update->error == NULL && pl_simulation_get_time (self->simulation) < time_grid->end
             && !g_cancellable_is_cancelled (request->cancellable))
        pl_simulation_advance (self->simulation, INFINITY, STEPS_PER_POLL, update->rows, &update->error);
    }
  return update->error == NULL ? STEP : STOPPED;
}

static Stage
start_run (PlSolverThread *self, const Request *request, PlSolverUpdate *update)
{
  if (request->stage == REWIND)
    pl_simulation_rewind (self->simulation);
  else
    {
      g_clear_pointer (&self->simulation, pl_simulation_free);
      self->simulation =
          pl_simulation_new (request->plate, self->modes, request->cancellable, &update->error);
      if (self->simulation == NULL
          || !pl_simulation_estimate_peak (self->simulation, &self->peak, request->cancellable,
                                           &update->error))
        return NO_RUN;
      pl_simulation_make_interactive (self->simulation);
      pl_release_free_memory ();
    }
  self->seek_time = 0;
  g_array_set_size (self->repeated, 0);
  update->starts_run = TRUE;
  return step (self, request, 0, update);
}

static gboolean
has_work (const PlSolverThread *self)
{
  const Request *request = &self->request;

  if (request->seek_pending || request->load_events != NULL)
    return TRUE;
  if (request->stage == STEP)
    return self->repeated->len > 0
           || pl_simulation_get_time (self->simulation)
                  < fmin (request->target, pl_simulation_get_time_grid (self->simulation)->end);
  if (request->stage == PREPARE)
    return request->target != NO_TARGET;
  return request->stage == PREVIEW || request->stage == REFINE || request->stage == REWIND;
}

/* Entered and left under the mutex, which is released for the work itself. */
static void
work_once (PlSolverThread *self)
{
  Request request = self->request;
  g_autoptr (GCancellable) cancellable = g_object_ref (request.cancellable);
  g_autoptr (PlPlate) plate = pl_plate_ref (request.plate);
  G_GNUC_UNUSED g_autoptr (GArray) load_events = g_steal_pointer (&self->request.load_events);
  PlSolverUpdate update = { 0 };
  Stage next;

  request.plate = plate;
  self->request.seek_pending = FALSE;
  g_mutex_unlock (&self->mutex);
  if (request.stage == STEP || request.stage == STOPPED)
    next = step (self, &request, request.target, &update);
  else
    next = request.stage <= REFINE ? solve (self, &request, &update) : start_run (self, &request, &update);
  g_mutex_lock (&self->mutex);

  if (!g_cancellable_is_cancelled (cancellable))
    {
      self->request.stage = next;
      if (next == STOPPED)
        g_clear_pointer (&self->request.load_events, g_array_unref);
      publish (self, &update);
    }
  clear_update (&update);
}

/* Locks as work_once does. */
static void
run_task (PlSolverThread *self)
{
  g_autoptr (GTask) task = g_steal_pointer (&self->task);
  GTaskThreadFunc func = self->task_func;

  g_mutex_unlock (&self->mutex);
  if (!g_task_return_error_if_cancelled (task))
    func (task, NULL, g_task_get_task_data (task), g_task_get_cancellable (task));
  g_mutex_lock (&self->mutex);
}

/* Under the mutex, or once the thread has ended. */
static void
cancel_task (PlSolverThread *self)
{
  g_autoptr (GTask) task = g_steal_pointer (&self->task);

  if (task != NULL)
    g_task_return_error_if_cancelled (task);
}

static gpointer
thread_func (gpointer data)
{
  PlSolverThread *self = data;

  g_mutex_lock (&self->mutex);
  while (!self->quitting)
    if (self->task != NULL)
      run_task (self);
    else if (self->request.stage == REFINE && self->request.defer_refine
             && g_get_monotonic_time () < self->solve_time + REFINE_DELAY_MICROSECONDS)
      g_cond_wait_until (&self->cond, &self->mutex, self->solve_time + REFINE_DELAY_MICROSECONDS);
    else if (has_work (self))
      work_once (self);
    else
      g_cond_wait (&self->cond, &self->mutex);
  g_mutex_unlock (&self->mutex);
  return NULL;
}

PlSolverThread *
pl_solver_thread_new (PlSolverUpdateFunc callback, gpointer data)
{
  PlSolverThread *self = g_new0 (PlSolverThread, 1);

  self->callback = callback;
  self->data = data;
  self->request.cancellable = g_cancellable_new ();
  self->repeated = g_array_new (FALSE, FALSE, sizeof (PlLoadEvent));
  g_mutex_init (&self->mutex);
  g_cond_init (&self->cond);
  self->thread = g_thread_new ("solver", thread_func, self);
  return self;
}

/* Cancels the work under way, and drops its pending update. Under the mutex. */
static void
restart_at (PlSolverThread *self, Stage stage)
{
  g_cancellable_cancel (self->request.cancellable);
  g_object_unref (self->request.cancellable);
  self->request.cancellable = g_cancellable_new ();
  self->request.stage = stage;
  self->request.min_end = 0;
  self->request.seek_pending = FALSE;
  g_clear_pointer (&self->request.load_events, g_array_unref);
  if (stage <= PREVIEW)
    clear_update (&self->update);
  else
    clear_run_update (&self->update);
  g_cond_signal (&self->cond);
}

static gboolean
join (gpointer data, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  g_thread_join (((PlSolverThread *) data)->thread);
  return TRUE;
}

static void
free_joined (gpointer data)
{
  PlSolverThread *self = data;

  cancel_task (self);
  g_clear_pointer (&self->simulation, pl_simulation_free);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->request.plate, pl_plate_unref);
  g_object_unref (self->request.cancellable);
  g_array_unref (self->repeated);
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->cond);
  g_free (self);
}

/* The thread may be in a factorisation, which the other windows must not wait for. */
void
pl_solver_thread_free (PlSolverThread *self)
{
  static const PlBackgroundTask task_type = { join, NULL, free_joined };

  g_mutex_lock (&self->mutex);
  self->quitting = TRUE;
  restart_at (self, NO_MODES);
  g_clear_handle_id (&self->idle, g_source_remove);
  g_mutex_unlock (&self->mutex);
  pl_background_task_start (&task_type, &self->joining, NULL, self);
}

gboolean
pl_solver_thread_set_plate (PlSolverThread *self, const PlPlate *plate, int count, gboolean defer_refine)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  Request *request = &self->request;
  g_autoptr (PlPlate) before = request->plate;
  gboolean needs_solve =
      request->stage == NO_MODES || count != request->count || !pl_plate_same_body (plate, before);

  g_assert (plate->initial_mode <= count);
  if (needs_solve)
    restart_at (self, PREVIEW);
  else if (request->stage > REFINE)
    restart_at (self, PREPARE);
  request->plate = pl_plate_ref (plate);
  request->count = count;
  request->defer_refine = defer_refine;
  request->target = NO_TARGET;
  return needs_solve;
}

void
pl_solver_thread_play_to (PlSolverThread *self, double time)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->request.target = time;
  g_cond_signal (&self->cond);
}

void
pl_solver_thread_seek (PlSolverThread *self, double time)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->request.target = self->request.seek_time = time;
  self->request.seek_pending = self->request.stage == STEP || self->request.stage == STOPPED;
  g_cond_signal (&self->cond);
}

static void
add_load_event (PlSolverThread *self, PlLoadEvent event, gboolean is_timed, double min_end)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (self->request.stage != STEP)
    return;
  if (self->request.load_events == NULL)
    self->request.load_events = g_array_new (FALSE, FALSE, sizeof (PlLoadEvent));
  g_array_append_val (self->request.load_events, event);
  self->request.events_are_timed = is_timed;
  self->request.min_end = min_end;
  g_cond_signal (&self->cond);
}

void
pl_solver_thread_add_load_event (PlSolverThread *self, PlLoadEvent event)
{
  add_load_event (self, event, FALSE, 0);
}

void
pl_solver_thread_repeat_load_event (PlSolverThread *self, PlLoadEvent event, double end)
{
  add_load_event (self, event, TRUE, end);
}

void
pl_solver_thread_rewind (PlSolverThread *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->request.target = 0;
  if (self->request.stage >= STOPPED)
    restart_at (self, REWIND);
}

void
pl_solver_thread_run_task (PlSolverThread *self, GTask *task, GTaskThreadFunc func)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  cancel_task (self);
  self->task = g_object_ref (task);
  self->task_func = func;
  g_cond_signal (&self->cond);
}
