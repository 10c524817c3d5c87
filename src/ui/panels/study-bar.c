#include "panels/study-bar.h"

#include "plots/bode-plot.h"
#include "plots/statics-summary.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

#define KEY_STEPS 300 /* across the plot */

struct _PlStudyBar
{
  AdwBin parent;
  GtkStack *stack;
  GtkWidget *area, *notice, *offers;
  GtkLabel *message;

  PlLoadCaseRunner *study;
  PlViewState *looks;
  double pointer; /* over the area, or NAN */
  double from;    /* the x at which a drag began */
};

G_DEFINE_FINAL_TYPE (PlStudyBar, pl_study_bar, ADW_TYPE_BIN)

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height, gpointer data)
{
  PlStudyBar *self = data;
  PlScene scene;

  if (!pl_load_case_runner_peek (self->study, &scene))
    return;
  scene.palette = pl_get_palette ();
  scene.view = pl_view_state_get_view (self->looks);
  (scene.kind == PL_SCENE_STATIC ? pl_statics_summary_draw : pl_bode_plot_draw) (
      cr, &scene, pl_begin_drawing (area, cr), self->pointer);
}

static char *
explain (PlLoadCaseRunner *study)
{
  if (pl_load_case_runner_get_problem (study) != NULL)
    return pl_make_sentence (pl_load_case_runner_get_problem (study));
  if (pl_load_case_runner_has_loads (study))
    return g_strdup (_ ("Solving…"));
  return g_strdup (
      pl_load_case_runner_get_kind (study) == PL_LOAD_CASE_STATIC
          ? _ ("No force bends the plate yet. Click its face or an edge, or begin with one of these.")
          : _ ("Nothing drives the plate yet. Click its face or an edge, or begin with one of these."));
}

static void
refresh (PlStudyBar *self)
{
  g_autofree char *message = explain (self->study);
  PlScene scene;
  gboolean solved = pl_load_case_runner_peek (self->study, &scene);
  g_autofree char *figures =
      solved && scene.kind == PL_SCENE_STATIC ? pl_statics_summary_describe (&scene) : NULL;

  gtk_stack_set_visible_child (self->stack, solved ? self->area : self->notice);
  pl_set_accessible_description (self->area, figures != NULL ? figures : "");
  gtk_label_set_label (self->message, message);
  gtk_widget_set_visible (self->offers, !pl_load_case_runner_has_loads (self->study));
  gtk_widget_set_cursor_from_name (
      self->area, pl_load_case_runner_get_kind (self->study) == PL_LOAD_CASE_HARMONIC ? "ew-resize" : NULL);
  pl_show_stale (self->area, pl_load_case_runner_is_busy (self->study));
  gtk_widget_queue_draw (self->area);
}

/* A read-out would hide the frequency that is being dragged. */
static void
on_motion (PlStudyBar *self, double x, G_GNUC_UNUSED double y, GtkEventController *controller)
{
  self->pointer = (gtk_event_controller_get_current_event_state (controller) & GDK_BUTTON1_MASK) == 0
                      ? pl_get_pixel (self->area, x, 0).x
                      : NAN;
  gtk_widget_queue_draw (self->area);
}

static void
on_leave (PlStudyBar *self)
{
  self->pointer = NAN;
  gtk_widget_queue_draw (self->area);
}

static void
on_drag_update (PlStudyBar *self, double dx)
{
  PlScene scene;

  if (pl_load_case_runner_peek (self->study, &scene) && scene.kind == PL_SCENE_HARMONIC)
    pl_load_case_runner_set_frequency (self->study,
                                       pl_bode_plot_pick (&scene, pl_get_box (self->area), self->from,
                                                          self->from + pl_get_pixel (self->area, dx, 0).x),
                                       NULL);
}

static void
on_drag_begin (PlStudyBar *self, double x, double y)
{
  int measure = pl_statics_summary_pick (pl_get_box (self->area), pl_get_pixel (self->area, x, y));

  gtk_widget_grab_focus (self->area);
  self->from = pl_get_pixel (self->area, x, y).x;
  self->pointer = NAN;
  if (pl_load_case_runner_get_kind (self->study) == PL_LOAD_CASE_STATIC && measure >= 0)
    pl_view_state_set_field (self->looks, measure);
  on_drag_update (self, 0);
}

static gboolean
on_key_pressed (PlStudyBar *self, guint key)
{
  int step = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  PlScene scene;

  if (step == 0 || !pl_load_case_runner_peek (self->study, &scene) || scene.kind != PL_SCENE_HARMONIC)
    return FALSE;

  const PlResponseStudy *response = scene.bode->response;
  double frequency =
      scene.operating_shape->frequency * pow (response->to / response->from, (double) step / KEY_STEPS);

  return pl_load_case_runner_set_frequency (self->study, CLAMP (frequency, response->from, response->to),
                                            NULL);
}

static void
pl_study_bar_finalize (GObject *object)
{
  PlStudyBar *self = PL_STUDY_BAR (object);

  g_clear_object (&self->study);
  g_clear_object (&self->looks);
  G_OBJECT_CLASS (pl_study_bar_parent_class)->finalize (object);
}

static void
pl_study_bar_class_init (PlStudyBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_study_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/study-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, stack);
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, area);
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, notice);
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, offers);
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, message);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
}

static void
pl_study_bar_init (PlStudyBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  gtk_widget_add_css_class (self->area, "canvas");
  self->pointer = NAN;
}

void
pl_study_bar_attach (PlStudyBar *self, PlPlayback *player)
{
  self->study = g_object_ref (pl_playback_get_load_case_runner (player));
  self->looks = g_object_ref (pl_playback_get_view_state (player));
  pl_listen (player, "changed", refresh, self);
  pl_follow_palette (G_CALLBACK (refresh), self);
  refresh (self);
}
