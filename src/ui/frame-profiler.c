#include "frame-profiler.h"

#define THRESHOLD_MICROSECONDS 1000

/* GLib's poll function takes no data. */
static struct
{
  GPollFunc poll;
  gint64 wake_time, frame_start_time, layout_end_time, paint_duration;
  void (*snapshot) (GtkWidget *widget, GtkSnapshot *snapshot);
  GHashTable *edits; /* their times, by plate */
  const PlPlateModes *modes;
  const PlPoleStudy *poles;
  gint64 move_time,
      solved_move_time; /* of the first move that is not being solved yet, and of the one that is */
} profiler;

static void
log_event (const char *event, gint64 since)
{
  gint64 now = g_get_monotonic_time ();

  g_printerr ("%" G_GINT64_FORMAT " %s %" G_GINT64_FORMAT "\n", now, event, since > 0 ? now - since : 0);
}

static int
timed_poll (GPollFD *descriptors, guint count, int timeout)
{
  if (g_get_monotonic_time () - profiler.wake_time - profiler.paint_duration > THRESHOLD_MICROSECONDS)
    log_event ("turn", profiler.wake_time + profiler.paint_duration);

  int ready = profiler.poll (descriptors, count, timeout);

  profiler.wake_time = g_get_monotonic_time ();
  profiler.paint_duration = 0;
  return ready;
}

static void
on_before_paint (void)
{
  profiler.frame_start_time = profiler.layout_end_time = g_get_monotonic_time ();
}

static void
on_laid_out (void)
{
  profiler.layout_end_time = g_get_monotonic_time ();
}

static void
on_after_paint (void)
{
  gint64 paint_duration = g_get_monotonic_time () - profiler.layout_end_time;

  profiler.paint_duration += paint_duration;
  if (paint_duration > THRESHOLD_MICROSECONDS)
    log_event ("frame", profiler.frame_start_time);
}

/* Every widget draws itself within the window's snapshot, the 3D view included. */
static void
timed_snapshot (GtkWidget *window, GtkSnapshot *snapshot)
{
  gint64 start_time = g_get_monotonic_time ();

  profiler.snapshot (window, snapshot);
  log_event ("drawing", start_time);
}

static void
on_realize (GtkWidget *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (window);

  g_signal_connect (clock, "before-paint", on_before_paint, NULL);
  g_signal_connect_after (clock, "update", on_laid_out, NULL);
  g_signal_connect_after (clock, "layout", on_laid_out, NULL);
  g_signal_connect_after (clock, "after-paint", on_after_paint, NULL);
}

static void
on_edit (PlEditor *editor)
{
  gint64 now = g_get_monotonic_time ();

  g_hash_table_insert (profiler.edits, (gpointer) pl_editor_get_plate (editor), g_memdup2 (&now, sizeof now));
  log_event ("edit", 0);
}

static void
on_modes_changed (PlSession *session)
{
  const PlPlateModes *modes = pl_session_get_modes (session);

  if (modes == profiler.modes)
    return;
  profiler.modes = modes;

  const gint64 *edited = g_hash_table_lookup (profiler.edits, pl_plate_modes_get_plate (modes));

  log_event (pl_session_modes_are_preview (session) ? "rough" : "accurate", edited != NULL ? *edited : 0);
}

static void
on_run_changed (PlSession *session)
{
  const PlTimeHistory *history = pl_session_get_history (session);

  if (history != NULL)
    g_printerr ("%" G_GINT64_FORMAT " run %.0f\n", g_get_monotonic_time (),
                1e3 * pl_session_get_time (session) / history->time_grid.reference_period);
}

/* A change that brings no new study is a move. The longest wait is that of the first move which a study
 * includes. */
static void
on_poles_changed (PlPoleRunner *runner)
{
  const PlPoleStudy *study = pl_pole_runner_get_study (runner);
  gint64 *pending = profiler.solved_move_time == 0 ? &profiler.solved_move_time : &profiler.move_time;

  if (study == profiler.poles)
    {
      *pending = *pending > 0 ? *pending : g_get_monotonic_time ();
      return;
    }
  if (profiler.solved_move_time > 0)
    log_event ("poles", profiler.solved_move_time);
  profiler.poles = study;
  profiler.solved_move_time = profiler.move_time;
  profiler.move_time = 0;
}

void
pl_frame_profiler_attach (GtkWidget *window, PlSolvers solvers)
{
  PlSession *session = solvers.session;

  if (g_getenv ("PLATELAB_STOPWATCH") == NULL || profiler.poll != NULL)
    return;
  profiler.edits = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  profiler.wake_time = g_get_monotonic_time ();
  profiler.poll = g_main_context_get_poll_func (NULL);
  g_main_context_set_poll_func (NULL, timed_poll);
  profiler.snapshot = GTK_WIDGET_GET_CLASS (window)->snapshot;
  GTK_WIDGET_GET_CLASS (window)->snapshot = timed_snapshot;
  g_signal_connect (window, "realize", G_CALLBACK (on_realize), NULL);
  g_signal_connect (pl_session_get_editor (session), "changed", G_CALLBACK (on_edit), NULL);
  g_signal_connect (session, "modes-changed", G_CALLBACK (on_modes_changed), NULL);
  g_signal_connect (session, "run-changed", G_CALLBACK (on_run_changed), NULL);
  g_signal_connect (solvers.pole_runner, "changed", G_CALLBACK (on_poles_changed), NULL);
}
