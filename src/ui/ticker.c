#include "ticker.h"

#include "signals.h"

/* After a stall the picture goes on from where it was, instead of jumping. */
#define LONGEST_TICK 0.2
#define BREATH_MILLISECONDS 2

struct _PlTicker
{
  GObject parent;
  GtkWidget *widget;
  PlPlayer *player;
  gboolean ticking; /* a tick is on its way */
  guint callback, breath;
  gint64 last_tick;
};

G_DEFINE_FINAL_TYPE (PlTicker, pl_ticker, G_TYPE_OBJECT)

static gboolean ask_for_tick (gpointer data);

/* A moment after each frame, so that the main loop gets to its idle tasks. Where a frame takes longer than
 * the screen's period, a standing request for ticks would starve them. */
static void
on_painted (PlTicker *self, GdkFrameClock *clock)
{
  g_signal_handlers_disconnect_by_func (clock, on_painted, self);
  self->breath = g_timeout_add (BREATH_MILLISECONDS, ask_for_tick, self);
}

static gboolean
tick (G_GNUC_UNUSED GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PlTicker *self = data;
  gint64 now = gdk_frame_clock_get_frame_time (clock);
  double seconds = self->last_tick > 0 ? (double) (now - self->last_tick) / G_USEC_PER_SEC : 0;

  self->callback = 0;
  self->last_tick = now;
  pl_player_tick (self->player, fmin (seconds, LONGEST_TICK));
  pl_listen (clock, "after-paint", on_painted, self);
  return G_SOURCE_REMOVE;
}

static gboolean
ask_for_tick (gpointer data)
{
  PlTicker *self = data;

  self->breath = 0;
  self->ticking = pl_player_is_playing (self->player);
  if (self->ticking)
    self->callback = gtk_widget_add_tick_callback (self->widget, tick, self, NULL);
  else
    self->last_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
on_player_changed (PlTicker *self)
{
  if (!self->ticking)
    ask_for_tick (self);
}

static void
pl_ticker_finalize (GObject *object)
{
  PlTicker *self = PL_TICKER (object);

  if (self->callback != 0)
    gtk_widget_remove_tick_callback (self->widget, self->callback);
  g_clear_handle_id (&self->breath, g_source_remove);
  g_object_unref (self->player);
  G_OBJECT_CLASS (pl_ticker_parent_class)->finalize (object);
}

static void
pl_ticker_class_init (PlTickerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_ticker_finalize;
}

static void
pl_ticker_init (G_GNUC_UNUSED PlTicker *self)
{
}

PlTicker *
pl_ticker_new (GtkWidget *widget, PlPlayer *player)
{
  PlTicker *self = g_object_new (PL_TYPE_TICKER, NULL);

  self->widget = widget;
  self->player = g_object_ref (player);
  pl_listen (player, "changed", on_player_changed, self);
  on_player_changed (self);
  return self;
}
