#include "panels/motion-bar.h"

#include "plots/history-plots.h"
#include "state/run-estimator.h"
#include "state/signals.h"
#include "text/captions.h"
#include "text/mode-captions.h"
#include "text/numbers.h"
#include "text/text.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"

#include <glib/gi18n.h>

/* Beyond this the run has diverged, and the figure would only grow longer. */
#define MAX_BALANCE 100

struct _PlMotionBar
{
  AdwBin parent;
  GtkWidget *play_button, *frame_buttons, *keep_button, *forget_button, *plots;
  GtkAdjustment *speed; /* log₁₀ of the periods each second */
  GtkLabel *rate, *status, *balance;
  AdwSqueezer *squeezer;   /* hides the status if its row is too narrow */
  GtkWidget *status_below; /* which then shows it */
  guint idle;

  PlWorkspace *workspace;
  PlPlayback *playback;
  PlSession *session;
  PlRunEstimator *estimator;
  double pointer_x; /* over the plots, or NAN */
  double drag_start_x;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PlMotionBar, pl_motion_bar, ADW_TYPE_BIN)

static gboolean
get_scene (PlMotionBar *self, PlScene *scene)
{
  return pl_workspace_get_scene (self->workspace, scene) && scene->kind == PL_SCENE_RUN;
}

static void
draw_plots (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
            gpointer data)
{
  PlMotionBar *self = data;
  cairo_rectangle_t box = pl_begin_drawing (area, cr);
  PlScene scene;

  if (get_scene (self, &scene))
    {
      scene.palette = pl_get_palette ();
      pl_history_plots_draw (cr, &scene, box, self->pointer_x);
    }
  else
    {
      pl_set_colour (cr, pl_get_palette ()->dim, 1);
      pl_text_draw (cr, (PlVec2){ box.width / 2, box.height / 2 },
                    (PlTextStyle){ .size = 15, .anchor = { 0.5, 0.5 } },
                    pl_session_get_error_message (self->session) != NULL
                        ? _ ("The run cannot start; the reason is above")
                        : _ ("Preparing the run…"));
    }
}

static char *
describe_basis (const PlTimeGrid *time_grid)
{
  if (time_grid->n_modes == 0)
    return g_strdup (_ ("whole mesh"));
  return g_strdup_printf (ngettext ("%d mode", "%d modes", time_grid->n_modes), time_grid->n_modes);
}

static char *
describe_error (PlRunEstimator *estimator)
{
  double error = pl_run_estimator_get_error (estimator);

  if (isnan (error))
    return g_strdup (pl_run_estimator_is_busy (estimator) ? _ (" · error …") : "");

  g_autofree char *number = pl_caption_error (error);

  return g_strdup_printf (_ (" · error %s"), number);
}

static char *
describe_run (PlMotionBar *self, const PlTimeHistory *history)
{
  const PlTimeGrid *time_grid = &history->time_grid;
  g_autofree char *step = pl_format_si (time_grid->step, "s", 3);

  if (pl_playback_is_fast_forwarding (self->playback))
    return g_strdup_printf (_ ("Exporting, %.0f%% done; pause to stop here"),
                            100 * pl_session_get_time (self->session) / time_grid->end);
  if (pl_playback_is_lagging (self->playback))
    return g_strdup_printf (_ ("Lagging, at Δt = %s"), step);

  g_autofree char *basis = describe_basis (time_grid);
  g_autofree char *error = describe_error (self->estimator);

  return g_strdup_printf ("%s, Δt = %s · %s%s", pl_caption_integrator (history->plate), step, basis, error);
}

/* Round-off is shown as it is, since it tells the integrators apart. */
static char *
format_balance (double balance)
{
  if (balance > 0 && balance < 1e-3)
    return g_strdup_printf ("%.0e", balance);
  if (!(balance < MAX_BALANCE))
    return g_strdup ("∞");
  return balance > 0 ? pl_caption_error (balance) : g_strdup ("0");
}

/* The largest of the run so far, as a fraction of its energy. */
static void
show_balance (PlMotionBar *self, const PlTimeHistory *history)
{
  double balance = history != NULL ? pl_time_history_get_relative_balance (history) : NAN;
  g_autofree char *number = history != NULL ? format_balance (balance) : g_strdup ("…");
  g_autofree char *text = g_strdup_printf (_ ("Balance %s"), number);

  gtk_label_set_label (self->balance, text);
  pl_a11y_set_description (gtk_widget_get_parent (GTK_WIDGET (self->balance)), text);
}

static void
show_speed (PlMotionBar *self)
{
  self->updating = TRUE;
  gtk_adjustment_set_value (self->speed, log10 (pl_playback_get_speed (self->playback)));
  self->updating = FALSE;
}

static void
refresh (PlMotionBar *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  if (pl_workspace_get_page (self->workspace) != PL_PAGE_MOTION)
    return;
  show_balance (self, history);
  show_speed (self);
  pl_show_playing (self->play_button, pl_playback_is_playing (self->playback));
  gtk_widget_queue_draw (self->plots);
  pl_show_stale (self->plots, history == NULL);
  gtk_widget_set_visible (self->forget_button, pl_session_count_kept_runs (self->session) > 0);
  if (history == NULL)
    {
      gtk_label_set_label (self->status,
                           pl_session_get_error_message (self->session) == NULL ? _ ("Solving…") : "");
      return;
    }

  g_autofree char *time = pl_format_si (pl_playback_get_rate (self->playback), "s", 2);
  g_autofree char *rate = g_strdup_printf (_ ("%s/s"), time);
  g_autofree char *status = describe_run (self, history);

  gtk_label_set_label (self->rate, rate);
  gtk_label_set_label (self->status, status);
}

static void
on_speed_changed (PlMotionBar *self)
{
  if (self->workspace != NULL && !self->updating)
    pl_playback_set_speed (self->playback, pow (10, gtk_adjustment_get_value (self->speed)));
}

static void
place_status (gpointer data)
{
  PlMotionBar *self = data;

  self->idle = 0;
  gtk_widget_set_visible (self->status_below, adw_squeezer_get_visible_child (self->squeezer) == NULL);
}

/* A label must not appear while the widgets are being allocated. */
static void
on_squeezed (PlMotionBar *self)
{
  if (self->workspace != NULL && self->idle == 0)
    self->idle = g_idle_add_once (place_status, self);
}

/* A read-out would hide the time that is being dragged. */
static void
on_motion (PlMotionBar *self, double x, G_GNUC_UNUSED double y, GtkEventController *controller)
{
  self->pointer_x = (gtk_event_controller_get_current_event_state (controller) & GDK_BUTTON1_MASK) == 0
                        ? pl_get_pixel (self->plots, x, 0).x
                        : NAN;
  gtk_widget_queue_draw (self->plots);
}

static void
on_leave (PlMotionBar *self)
{
  self->pointer_x = NAN;
  gtk_widget_queue_draw (self->plots);
}

static void
on_drag_update (PlMotionBar *self, double dx)
{
  PlScene scene;

  if (get_scene (self, &scene))
    pl_playback_seek (self->playback,
                      pl_history_plots_pick (&scene, pl_get_box (self->plots), self->drag_start_x,
                                             self->drag_start_x + pl_get_pixel (self->plots, dx, 0).x));
}

static void
on_drag_begin (PlMotionBar *self, double x)
{
  self->drag_start_x = pl_get_pixel (self->plots, x, 0).x;
  on_leave (self);
  on_drag_update (self, 0);
}

static void
pl_motion_bar_finalize (GObject *object)
{
  g_clear_handle_id (&PL_MOTION_BAR (object)->idle, g_source_remove);
  g_clear_object (&PL_MOTION_BAR (object)->estimator);
  g_clear_object (&PL_MOTION_BAR (object)->workspace);
  G_OBJECT_CLASS (pl_motion_bar_parent_class)->finalize (object);
}

static void
pl_motion_bar_class_init (PlMotionBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_motion_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/motion-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, play_button);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, frame_buttons);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, keep_button);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, balance);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, plots);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, forget_button);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, speed);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, rate);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, status);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, squeezer);
  gtk_widget_class_bind_template_child (widget_class, PlMotionBar, status_below);
  gtk_widget_class_bind_template_callback (widget_class, on_squeezed);
  gtk_widget_class_bind_template_callback (widget_class, on_speed_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
}

static void
pl_motion_bar_init (PlMotionBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->plots), draw_plots, self, NULL);
  gtk_widget_set_cursor_from_name (self->plots, "ew-resize");
  self->pointer_x = NAN;
}

void
pl_motion_bar_show_plots (PlMotionBar *self, gboolean shown)
{
  gtk_widget_set_visible (self->plots, shown);
}

void
pl_motion_bar_set_presenting (PlMotionBar *self, gboolean presenting)
{
  gtk_widget_set_visible (self->frame_buttons, !presenting);
  gtk_widget_set_visible (self->keep_button, !presenting);
}

void
pl_motion_bar_attach (PlMotionBar *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  self->playback = pl_workspace_get_playback (workspace);
  self->session = pl_workspace_get_session (workspace);
  self->estimator = pl_run_estimator_new (self->session);
  pl_connect (self->estimator, "changed", refresh, self);
  pl_connect (workspace, "changed", refresh, self);
  pl_connect (self->session, "run-changed", refresh, self);
  pl_connect (pl_workspace_get_comparison (workspace), "run-changed", gtk_widget_queue_draw, self->plots);
  pl_connect_palette_changed (G_CALLBACK (refresh), self);
  refresh (self);
}
