#include "state/solver-thread.h"

#include "error.h"
#include "model/file/body.h"
#include "state/background-task.h"
#include "study/modal-study.h"
#include "study/simulation/simulation.h"

/* A long stretch of steps is cut into slices, so that the picture moves and a request is soon seen. */
#define SLICE_MICROSECONDS 25000
#define STEPS_PER_LOOK 16

/* Longer than the time between two moves of a hand. A factorisation cannot be cancelled, and would delay the
 * next. */
#define PASSING_MICROSECONDS 60000

#define NO_RUN_WANTED (-1.0)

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
  gboolean passing;
  GCancellable *cancellable;

  /* For a run to heed once, before it steps on. */
  gboolean seeks;
  double sought;
  GArray *touches; /* nullable */
} Order;

struct PlSolverThread
{
  PlSolverUpdateFunc listener;
  gpointer data;
  GThread *thread;
  GCancellable *joining;

  /* Shared, under the mutex. */
  GMutex mutex;
  GCond wake;
  Order order;
  GTask *task; /* waiting for its turn */
  GTaskThreadFunc task_func;
  gboolean quitting;
  PlSolverUpdate news;
  guint idle;

  /* The thread's own. */
  PlPlateModes *modes;
  PlSimulation *run;
  gint64 solved; /* when, on the monotonic clock */
  double peak;
  double sought; /* the time that the user has gone to, and that a touch is meant for */
};

static void
clear_run_news (PlSolverUpdate *news)
{
  news->begins = FALSE;
  g_clear_pointer (&news->rows, pl_time_history_free);
  g_clear_pointer (&news->frame, pl_field_snapshot_unref);
  g_clear_error (&news->error);
}

static void
clear_news (PlSolverUpdate *news)
{
  g_clear_pointer (&news->modes, pl_plate_modes_unref);
  clear_run_news (news);
}

static gboolean
deliver (gpointer data)
{
  PlSolverThread *self = data;

  g_mutex_lock (&self->mutex);

  PlSolverUpdate news = self->news;

  self->news = (PlSolverUpdate){ 0 };
  self->idle = 0;
  g_mutex_unlock (&self->mutex);

  self->listener (&news, self->data);
  clear_news (&news);
  return G_SOURCE_REMOVE;
}

/* Merges `news` into what the listener has not heard yet. Under the mutex. */
static void
publish (PlSolverThread *self, PlSolverUpdate *news)
{
  PlSolverUpdate *all = &self->news;

  if (news->modes != NULL)
    {
      g_clear_pointer (&all->modes, pl_plate_modes_unref);
      all->modes = g_steal_pointer (&news->modes);
      all->rough = news->rough;
    }
  if (news->frame != NULL)
    {
      g_clear_pointer (&all->frame, pl_field_snapshot_unref);
      all->frame = g_steal_pointer (&news->frame);
    }
  if (news->rows != NULL)
    {
      all->begins |= news->begins;
      all->peak = news->peak;
      if (all->rows == NULL)
        all->rows = g_steal_pointer (&news->rows);
      else
        pl_time_history_extend (all->rows, news->rows);
    }
  if (all->error == NULL)
    all->error = g_steal_pointer (&news->error);

  /* At this priority a busy animation cannot keep the news waiting. */
  if (self->idle == 0)
    self->idle = g_idle_add_full (G_PRIORITY_DEFAULT, deliver, self, NULL);
}

static Stage
solve (PlSolverThread *self, const Order *order, PlSolverUpdate *news)
{
  news->rough = order->stage == PREVIEW;
  news->modes =
      news->rough
          ? pl_plate_preview_modes (order->plate, order->count, order->cancellable, &news->error)
          : pl_plate_refine_modes (order->plate, self->modes, order->count, order->cancellable, &news->error);
  if (news->modes == NULL)
    return NO_MODES;
  pl_plate_modes_get_snapshot (news->modes, 0); /* so that the main thread need not sample them */
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  self->modes = pl_plate_modes_ref (news->modes);
  self->solved = g_get_monotonic_time ();
  return news->rough ? REFINE : PREPARE;
}

static gboolean
is_bounded (const PlFieldSnapshot *frame)
{
  double sum = 0;

  for (int i = 0; i < frame->grid->n_nodes; i++)
    sum += frame->values[i].w * frame->values[i].w;
  return isfinite (sum);
}

static void
heed (PlSolverThread *self, const Order *order)
{
  if (order->seeks)
    pl_simulation_seek (self->run, self->sought = order->sought);
  if (order->touches == NULL)
    return;

  /* The way there has been stepped before, unless it is a frame past the last row, which can wait. */
  g_autoptr (PlTimeHistory) rows = pl_simulation_begin_history (self->run);
  const PlTimeGrid *plan = pl_simulation_get_plan (self->run);

  if (self->sought > pl_simulation_get_time (self->run))
    pl_simulation_advance (self->run, fmin (self->sought, plan->end * (rows->first_row - 1) / plan->samples),
                           G_MAXINT64, rows, NULL);
  for (guint i = 0; i < order->touches->len; i++)
    pl_simulation_add_load_event (self->run, g_array_index (order->touches, PlLoadEvent, i));
}

static Stage
step (PlSolverThread *self, const Order *order, double target, PlSolverUpdate *news)
{
  gint64 deadline = g_get_monotonic_time () + SLICE_MICROSECONDS;
  const PlTimeGrid *plan = pl_simulation_get_plan (self->run);

  heed (self, order);
  news->rows = pl_simulation_begin_history (self->run);
  news->peak = self->peak;
  while (pl_simulation_advance (self->run, target, STEPS_PER_LOOK, news->rows, &news->error)
         && pl_simulation_get_time (self->run) < fmin (target, plan->end)
         && g_get_monotonic_time () < deadline)
    continue;
  if (!g_error_matches (news->error, PL_ERROR, PL_ERROR_BLOWN_UP))
    news->frame = pl_simulation_capture (self->run);

  /* A plate that has overflowed between two samples cannot be shown, and the next sample will say why. */
  if (news->frame != NULL && !news->begins && !is_bounded (news->frame))
    {
      g_clear_pointer (&news->frame, pl_field_snapshot_unref);
      while (news->error == NULL && pl_simulation_get_time (self->run) < plan->end
             && !g_cancellable_is_cancelled (order->cancellable))
        pl_simulation_advance (self->run, INFINITY, STEPS_PER_LOOK, news->rows, &news->error);
    }
  return news->error == NULL ? STEP : STOPPED;
}

static Stage
begin (PlSolverThread *self, const Order *order, PlSolverUpdate *news)
{
  if (order->stage == REWIND)
    pl_simulation_rewind (self->run);
  else
    {
      g_clear_pointer (&self->run, pl_simulation_free);
      self->run = pl_simulation_new (order->plate, self->modes, order->cancellable, &news->error);
      if (self->run == NULL
          || !pl_simulation_estimate_peak (self->run, &self->peak, order->cancellable, &news->error))
        return NO_RUN;
      pl_simulation_make_interactive (self->run);
    }
  self->sought = 0;
  news->begins = TRUE;
  return step (self, order, 0, news);
}

static gboolean
has_work (const PlSolverThread *self)
{
  const Order *order = &self->order;

  if (order->seeks || order->touches != NULL)
    return TRUE;
  if (order->stage == STEP)
    return pl_simulation_get_time (self->run) < fmin (order->target, pl_simulation_get_plan (self->run)->end);
  if (order->stage == PREPARE)
    return order->target != NO_RUN_WANTED;
  return order->stage == PREVIEW || order->stage == REFINE || order->stage == REWIND;
}

/* Entered and left under the mutex, which it gives up for the work itself. */
static void
work_once (PlSolverThread *self)
{
  Order order = self->order;
  g_autoptr (GCancellable) cancellable = g_object_ref (order.cancellable);
  g_autoptr (PlPlate) plate = pl_plate_ref (order.plate);
  G_GNUC_UNUSED g_autoptr (GArray) touches = g_steal_pointer (&self->order.touches);
  PlSolverUpdate news = { 0 };
  Stage next;

  order.plate = plate;
  self->order.seeks = FALSE;
  g_mutex_unlock (&self->mutex);
  if (order.stage == STEP || order.stage == STOPPED)
    next = step (self, &order, order.target, &news);
  else
    next = order.stage <= REFINE ? solve (self, &order, &news) : begin (self, &order, &news);
  g_mutex_lock (&self->mutex);

  if (!g_cancellable_is_cancelled (cancellable))
    {
      self->order.stage = next;
      if (next == STOPPED)
        g_clear_pointer (&self->order.touches, g_array_unref);
      publish (self, &news);
    }
  clear_news (&news);
}

/* Under the mutex in the same way. */
static void
do_task (PlSolverThread *self)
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
drop_task (PlSolverThread *self)
{
  g_autoptr (GTask) task = g_steal_pointer (&self->task);

  if (task != NULL)
    g_task_return_error_if_cancelled (task);
}

static gpointer
work (gpointer data)
{
  PlSolverThread *self = data;

  g_mutex_lock (&self->mutex);
  while (!self->quitting)
    if (self->task != NULL)
      do_task (self);
    else if (self->order.stage == REFINE && self->order.passing
             && g_get_monotonic_time () < self->solved + PASSING_MICROSECONDS)
      g_cond_wait_until (&self->wake, &self->mutex, self->solved + PASSING_MICROSECONDS);
    else if (has_work (self))
      work_once (self);
    else
      g_cond_wait (&self->wake, &self->mutex);
  g_mutex_unlock (&self->mutex);
  return NULL;
}

PlSolverThread *
pl_solver_thread_new (PlSolverUpdateFunc listener, gpointer data)
{
  PlSolverThread *self = g_new0 (PlSolverThread, 1);

  self->listener = listener;
  self->data = data;
  self->order.cancellable = g_cancellable_new ();
  g_mutex_init (&self->mutex);
  g_cond_init (&self->wake);
  self->thread = g_thread_new ("solver", work, self);
  return self;
}

/* Drops the work under way, and its news. Under the mutex. */
static void
go_back_to (PlSolverThread *self, Stage stage)
{
  g_cancellable_cancel (self->order.cancellable);
  g_object_unref (self->order.cancellable);
  self->order.cancellable = g_cancellable_new ();
  self->order.stage = stage;
  self->order.seeks = FALSE;
  g_clear_pointer (&self->order.touches, g_array_unref);
  if (stage <= PREVIEW)
    clear_news (&self->news);
  else
    clear_run_news (&self->news);
  g_cond_signal (&self->wake);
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

  drop_task (self);
  g_clear_pointer (&self->run, pl_simulation_free);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->order.plate, pl_plate_unref);
  g_object_unref (self->order.cancellable);
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->wake);
  g_free (self);
}

/* The thread may be in a factorisation, which the other windows must not wait for. */
void
pl_solver_thread_free (PlSolverThread *self)
{
  static const PlBackgroundTask errand = { join, NULL, free_joined };

  g_mutex_lock (&self->mutex);
  self->quitting = TRUE;
  go_back_to (self, NO_MODES);
  g_clear_handle_id (&self->idle, g_source_remove);
  g_mutex_unlock (&self->mutex);
  pl_background_task_start (&errand, &self->joining, NULL, self);
}

gboolean
pl_solver_thread_set_plate (PlSolverThread *self, const PlPlate *plate, int count, gboolean passing)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  Order *order = &self->order;
  g_autoptr (PlPlate) before = order->plate;
  gboolean anew = order->stage == NO_MODES || count != order->count || !pl_plate_same_body (plate, before);

  g_assert (plate->initial_mode <= count);
  if (anew)
    go_back_to (self, PREVIEW);
  else if (order->stage > REFINE)
    go_back_to (self, PREPARE);
  order->plate = pl_plate_ref (plate);
  order->count = count;
  order->passing = passing;
  order->target = NO_RUN_WANTED;
  return anew;
}

void
pl_solver_thread_play_to (PlSolverThread *self, double time)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->order.target = time;
  g_cond_signal (&self->wake);
}

void
pl_solver_thread_seek (PlSolverThread *self, double time)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->order.target = self->order.sought = time;
  self->order.seeks = self->order.stage == STEP || self->order.stage == STOPPED;
  g_cond_signal (&self->wake);
}

void
pl_solver_thread_add_load_event (PlSolverThread *self, PlLoadEvent touch)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  if (self->order.stage != STEP)
    return;
  if (self->order.touches == NULL)
    self->order.touches = g_array_new (FALSE, FALSE, sizeof (PlLoadEvent));
  g_array_append_val (self->order.touches, touch);
  g_cond_signal (&self->wake);
}

void
pl_solver_thread_rewind (PlSolverThread *self)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->order.target = 0;
  if (self->order.stage >= STOPPED)
    go_back_to (self, REWIND);
}

void
pl_solver_thread_run_task (PlSolverThread *self, GTask *task, GTaskThreadFunc func)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  drop_task (self);
  self->task = g_object_ref (task);
  self->task_func = func;
  g_cond_signal (&self->wake);
}
