#include "panels/study-bar.h"

#include "plots/bode-plot.h"
#include "plots/statics-summary.h"
#include "state/signals.h"
#include "text/mode-captions.h"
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
  GtkWidget *results, *area, *notice, *offers;
  GtkLabel *message, *note;

  PlWorkspace *workspace;
  PlLoadCaseRunner *load_case_runner;
  PlViewState *view_state;
  double pointer_x; /* over the area, or NAN */
  double drag_start_x;
};

G_DEFINE_FINAL_TYPE (PlStudyBar, pl_study_bar, ADW_TYPE_BIN)

static gboolean
get_scene (PlStudyBar *self, PlScene *scene)
{
  return pl_load_case_runner_get_scene (self->load_case_runner, scene)
         && pl_workspace_get_scene (self->workspace, scene);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height, gpointer data)
{
  PlStudyBar *self = data;
  PlScene scene;

  if (!get_scene (self, &scene))
    return;
  scene.palette = pl_get_palette ();
  (scene.kind == PL_SCENE_STATIC ? pl_statics_summary_draw : pl_bode_plot_draw) (
      cr, &scene, pl_begin_drawing (area, cr), self->pointer_x);
}

static char *
explain (PlLoadCaseRunner *load_case_runner)
{
  if (pl_load_case_runner_get_error_message (load_case_runner) != NULL)
    return pl_make_sentence (pl_load_case_runner_get_error_message (load_case_runner));
  if (pl_load_case_runner_has_loads (load_case_runner))
    return g_strdup (_ ("Solving…"));
  return g_strdup (
      pl_load_case_runner_get_kind (load_case_runner) == PL_LOAD_CASE_STATIC
          ? _ ("No force bends the plate yet. Click its face or an edge, or begin with one of these.")
          : _ ("Nothing drives the plate yet. Click its face or an edge, or begin with one of these."));
}

static void
append_error (GString *text, const char *name, double error)
{
  g_autofree char *number = isnan (error) ? NULL : pl_caption_error (error);

  if (number != NULL)
    g_string_append_printf (text, " · %s %s", name, number);
}

static char *
describe_errors (const PlStaticStudy *statics, const PlResultChecks *checks)
{
  const PlStaticErrors *errors = pl_result_checks_get_errors (checks);

  if (errors == NULL)
    return g_strdup (pl_result_checks_estimate_failed (checks)
                         ? _ ("The error is not known, since a finer solve is beyond the limits")
                         : _ ("Estimating the error…"));

  GString *text = g_string_new (_ ("Relative error, from a finer solve"));

  append_error (text, _ ("Deflection"), errors->deflection);
  append_error (text,
                pl_static_study_is_singular (statics, PL_FIELD_STRESS) ? _ ("Stress at the probes")
                                                                       : _ ("Stress"),
                errors->stress);
  if (!pl_static_study_is_singular (statics, PL_FIELD_Q_X)
      && !pl_static_study_is_singular (statics, PL_FIELD_Q_Y))
    append_error (text, _ ("Shear force"), errors->shear);
  return g_string_free (text, FALSE);
}

static void
refresh (PlStudyBar *self)
{
  g_autofree char *message = explain (self->load_case_runner);
  PlScene scene;
  gboolean solved = get_scene (self, &scene);
  g_autofree char *summary =
      solved && scene.kind == PL_SCENE_STATIC ? pl_statics_summary_describe (&scene) : NULL;
  g_autofree char *note =
      summary != NULL
          ? describe_errors (scene.statics, pl_load_case_runner_get_checks (self->load_case_runner))
          : NULL;

  gtk_stack_set_visible_child (self->stack, solved ? self->results : self->notice);
  gtk_label_set_label (self->note, note != NULL ? note : "");
  gtk_widget_set_visible (GTK_WIDGET (self->note), note != NULL);
  pl_a11y_set_description (self->area, summary != NULL ? summary : "");
  gtk_label_set_label (self->message, message);
  gtk_widget_set_visible (self->offers, !pl_load_case_runner_has_loads (self->load_case_runner));
  gtk_widget_set_cursor_from_name (
      self->area,
      pl_load_case_runner_get_kind (self->load_case_runner) == PL_LOAD_CASE_HARMONIC ? "ew-resize" : NULL);
  pl_show_stale (self->area, pl_load_case_runner_is_busy (self->load_case_runner));
  gtk_widget_queue_draw (self->area);
}

/* A read-out would hide the frequency that is being dragged. */
static void
on_motion (PlStudyBar *self, double x, G_GNUC_UNUSED double y, GtkEventController *controller)
{
  self->pointer_x = (gtk_event_controller_get_current_event_state (controller) & GDK_BUTTON1_MASK) == 0
                        ? pl_get_pixel (self->area, x, 0).x
                        : NAN;
  gtk_widget_queue_draw (self->area);
}

static void
on_leave (PlStudyBar *self)
{
  self->pointer_x = NAN;
  gtk_widget_queue_draw (self->area);
}

static void
on_drag_update (PlStudyBar *self, double dx)
{
  PlScene scene;

  if (pl_load_case_runner_get_scene (self->load_case_runner, &scene) && scene.kind == PL_SCENE_HARMONIC)
    pl_load_case_runner_set_frequency (
        self->load_case_runner,
        pl_bode_plot_pick (&scene, pl_get_box (self->area), self->drag_start_x,
                           self->drag_start_x + pl_get_pixel (self->area, dx, 0).x),
        NULL);
}

static void
on_drag_begin (PlStudyBar *self, double x, double y)
{
  PlScene scene;
  int quantity = get_scene (self, &scene) ? pl_statics_summary_pick (&scene, pl_get_box (self->area),
                                                                     pl_get_pixel (self->area, x, y))
                                          : -1;

  gtk_widget_grab_focus (self->area);
  self->drag_start_x = pl_get_pixel (self->area, x, y).x;
  self->pointer_x = NAN;
  if (pl_load_case_runner_get_kind (self->load_case_runner) == PL_LOAD_CASE_STATIC && quantity >= 0)
    pl_view_state_set_field (self->view_state, quantity);
  on_drag_update (self, 0);
}

static gboolean
on_key_pressed (PlStudyBar *self, guint key)
{
  int step = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  PlScene scene;

  if (step == 0 || !pl_load_case_runner_get_scene (self->load_case_runner, &scene)
      || scene.kind != PL_SCENE_HARMONIC)
    return FALSE;

  const PlResponseStudy *response = scene.bode->response;
  double frequency =
      scene.operating_shape->frequency * pow (response->to / response->from, (double) step / KEY_STEPS);

  return pl_load_case_runner_set_frequency (self->load_case_runner,
                                            CLAMP (frequency, response->from, response->to), NULL);
}

static void
pl_study_bar_finalize (GObject *object)
{
  g_clear_object (&PL_STUDY_BAR (object)->workspace);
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
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, results);
  gtk_widget_class_bind_template_child (widget_class, PlStudyBar, note);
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
  self->pointer_x = NAN;
}

void
pl_study_bar_attach (PlStudyBar *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  self->load_case_runner = pl_workspace_get_load_case_runner (workspace);
  self->view_state = pl_workspace_get_view_state (workspace);
  pl_connect (workspace, "changed", refresh, self);
  pl_connect_palette_changed (G_CALLBACK (refresh), self);
  refresh (self);
}
