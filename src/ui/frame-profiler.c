#include "frame-profiler.h"

#define NOTABLE_MICROSECONDS 1000

/* GLib's poll function takes no data. */
static struct
{
  GPollFunc poll;
  gint64 woken, frame_begun, laid_out, painting;
  void (*snapshot) (GtkWidget *widget, GtkSnapshot *snapshot);
  GHashTable *edits; /* their times, by plate */
  const PlPlateModes *modes;
} watch;

static void
note (const char *event, gint64 since)
{
  gint64 now = g_get_monotonic_time ();

  g_printerr ("%" G_GINT64_FORMAT " %s %" G_GINT64_FORMAT "\n", now, event, since > 0 ? now - since : 0);
}

static int
poll_and_note (GPollFD *descriptors, guint count, int timeout)
{
  if (g_get_monotonic_time () - watch.woken - watch.painting > NOTABLE_MICROSECONDS)
    note ("turn", watch.woken + watch.painting);

  int ready = watch.poll (descriptors, count, timeout);

  watch.woken = g_get_monotonic_time ();
  watch.painting = 0;
  return ready;
}

static void
on_before_paint (void)
{
  watch.frame_begun = watch.laid_out = g_get_monotonic_time ();
}

static void
on_laid_out (void)
{
  watch.laid_out = g_get_monotonic_time ();
}

static void
on_after_paint (void)
{
  gint64 painting = g_get_monotonic_time () - watch.laid_out;

  watch.painting += painting;
  if (painting > NOTABLE_MICROSECONDS)
    note ("frame", watch.frame_begun);
}

/* Every widget draws itself within the window's snapshot, the 3D view included. */
static void
snapshot_and_note (GtkWidget *window, GtkSnapshot *snapshot)
{
  gint64 begun = g_get_monotonic_time ();

  watch.snapshot (window, snapshot);
  note ("drawing", begun);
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

  g_hash_table_insert (watch.edits, (gpointer) pl_editor_get_plate (editor), g_memdup2 (&now, sizeof now));
  note ("edit", 0);
}

static void
on_modes_changed (PlSession *session)
{
  const PlPlateModes *modes = pl_session_get_modes (session);

  if (modes == watch.modes)
    return;
  watch.modes = modes;

  const gint64 *edited = g_hash_table_lookup (watch.edits, pl_plate_modes_get_system (modes)->plate);

  note (pl_session_modes_are_rough (session) ? "rough" : "accurate", edited != NULL ? *edited : 0);
}

void
pl_frame_profiler_attach (GtkWidget *window, PlSession *session)
{
  if (g_getenv ("PLATELAB_STOPWATCH") == NULL || watch.poll != NULL)
    return;
  watch.edits = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  watch.woken = g_get_monotonic_time ();
  watch.poll = g_main_context_get_poll_func (NULL);
  g_main_context_set_poll_func (NULL, poll_and_note);
  watch.snapshot = GTK_WIDGET_GET_CLASS (window)->snapshot;
  GTK_WIDGET_GET_CLASS (window)->snapshot = snapshot_and_note;
  g_signal_connect (window, "realize", G_CALLBACK (on_realize), NULL);
  g_signal_connect (pl_session_get_editor (session), "changed", G_CALLBACK (on_edit), NULL);
  g_signal_connect (session, "modes-changed", G_CALLBACK (on_modes_changed), NULL);
}
