#include "views/frame-clock.h"

#include "state/signals.h"

/* After a stall the picture goes on from where it was, instead of jumping. */
#define MAX_TICK_SECONDS 0.2

/* A tick comes a moment after each frame, so that the main loop gets to its idle tasks, and what the tick
 * changes brings the next frame. If it changes nothing, a frame is requested. A hidden window has no frames,
 * and so no ticks. */
#define MIN_PAUSE_MILLISECONDS 2
#define FRAME_TIMEOUT_MILLISECONDS 20

struct _PlFrameClock
{
  GObject parent;
  GtkWidget *widget;
  PlWorkspace *workspace;
  gboolean ticking; /* a tick is on its way */
  guint callback, timer;
  gint64 last_tick;
  guint pause; /* in milliseconds */
};

G_DEFINE_FINAL_TYPE (PlFrameClock, pl_frame_clock, G_TYPE_OBJECT)

static void await_frame (PlFrameClock *self, GdkFrameClock *clock);

static gboolean
on_frame (G_GNUC_UNUSED GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PlFrameClock *self = data;

  self->callback = 0;
  await_frame (self, clock);
  return G_SOURCE_REMOVE;
}

static gboolean
request_frame (gpointer data)
{
  PlFrameClock *self = data;

  self->timer = 0;
  if (self->callback == 0)
    self->callback = gtk_widget_add_tick_callback (self->widget, on_frame, self, NULL);
  return G_SOURCE_REMOVE;
}

static gboolean
tick (gpointer data)
{
  PlFrameClock *self = data;
  GdkFrameClock *clock = gtk_widget_get_frame_clock (self->widget);

  self->timer = 0;
  self->ticking = clock != NULL && pl_playback_is_playing (pl_workspace_get_playback (self->workspace));
  if (!self->ticking)
    {
      self->last_tick = 0;
      return G_SOURCE_REMOVE;
    }

  gint64 now = gdk_frame_clock_get_frame_time (clock);
  double seconds = self->last_tick > 0 ? (double) (now - self->last_tick) / G_USEC_PER_SEC : 0;

  self->last_tick = now;
  self->timer = g_timeout_add (FRAME_TIMEOUT_MILLISECONDS, request_frame, self);
  await_frame (self, clock);
  pl_workspace_tick (self->workspace, CLAMP (seconds, 0, MAX_TICK_SECONDS));
  return G_SOURCE_REMOVE;
}

static void
on_painted (PlFrameClock *self, GdkFrameClock *clock)
{
  g_signal_handlers_disconnect_by_func (clock, on_painted, self);
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add (self->pause, tick, self);
}

static void
await_frame (PlFrameClock *self, GdkFrameClock *clock)
{
  g_signal_handlers_disconnect_by_func (clock, on_painted, self);
  pl_connect (clock, "after-paint", on_painted, self);
}

static void
on_workspace_changed (PlFrameClock *self)
{
  if (self->ticking || !pl_playback_is_playing (pl_workspace_get_playback (self->workspace)))
    return;
  self->ticking = TRUE;
  request_frame (self);
}

static void
pl_frame_clock_finalize (GObject *object)
{
  PlFrameClock *self = PL_FRAME_CLOCK (object);

  if (self->callback != 0)
    gtk_widget_remove_tick_callback (self->widget, self->callback);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (pl_frame_clock_parent_class)->finalize (object);
}

static void
pl_frame_clock_class_init (PlFrameClockClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_frame_clock_finalize;
}

/* A longer pause between frames spares the processor, which software OpenGL otherwise takes whole. */
static void
pl_frame_clock_init (PlFrameClock *self)
{
  const char *setting = g_getenv ("PLATELAB_FRAME_PAUSE");

  self->pause =
      CLAMP (setting != NULL ? g_ascii_strtoll (setting, NULL, 10) : 0, MIN_PAUSE_MILLISECONDS, 1000);
}

PlFrameClock *
pl_frame_clock_new (GtkWidget *widget, PlWorkspace *workspace)
{
  PlFrameClock *self = g_object_new (PL_TYPE_FRAME_CLOCK, NULL);

  self->widget = widget;
  self->workspace = g_object_ref (workspace);
  pl_connect (workspace, "changed", on_workspace_changed, self);
  on_workspace_changed (self);
  return self;
}
