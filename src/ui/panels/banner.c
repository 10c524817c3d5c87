#include "panels/banner.h"

#include "model/edit/edit.h"
#include "model/waveform.h"
#include "state/signals.h"
#include "study/simulation/run-warnings.h"
#include "text/numbers.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

/* From this many steps a period on, a run is slow on any machine. */
#define SLOW_STEPS_PER_PERIOD 1e5

/* Relative errors of the statics, beyond which they cannot be trusted. */
#define MAX_DEFLECTION_ERROR 0.01
#define MAX_STRESS_ERROR 0.05

struct _PlBanner
{
  AdwBin parent;
  GtkLabel *label;
  GtkWidget *button;

  PlWorkspace *workspace;
  PlSession *session;
  gboolean has_lagged; /* this run, so that the notice does not come and go */
};

G_DEFINE_FINAL_TYPE (PlBanner, pl_banner, ADW_TYPE_BIN)

static const PlPlate *
get_plate (PlBanner *self)
{
  return pl_editor_get_plate (pl_session_get_editor (self->session));
}

/* NULL unless the stability limit keeps the step far below what the motion needs. */
static char *
explain_slowness (PlBanner *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  self->has_lagged =
      history != NULL
      && (self->has_lagged || pl_playback_is_lagging (pl_workspace_get_playback (self->workspace)));
  if (history == NULL || !history->time_grid.is_stability_limited
      || pl_workspace_get_page (self->workspace) != PL_PAGE_MOTION)
    return NULL;

  double n_steps = history->time_grid.reference_period / history->time_grid.step;
  g_autofree char *steps = pl_format_number (n_steps, 2);

  if (!self->has_lagged && n_steps < SLOW_STEPS_PER_PERIOD)
    return NULL;
  return g_strdup_printf (
      _ ("%s takes %s steps a period here: to stay stable it must follow the fastest shear wave, "
         "which quickens as the plate or its cells get thinner. The midpoint rule is stable at any step."),
      _ (pl_integrator_keyword (history->plate->integrator)->label), steps);
}

/* Statics and the frequency response ignore signals, which turns a pulse into a constant force. */
static char *
explain_pulse (const PlPlate *plate)
{
  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (pl_waveform_read (load->signal, NULL) == PL_WAVEFORM_PULSE)
      return g_strdup_printf (
          _ ("this page ignores signals, so the pulse [%s] acts at its full value all the time; "
             "remove it in the sidebar if that is not meant"),
          load->id);
  return NULL;
}

static char *
explain_signals (PlBanner *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);
  PlPage page = pl_workspace_get_page (self->workspace);

  if (page > PL_PAGE_MOTION)
    return explain_pulse (get_plate (self));
  return page == PL_PAGE_MOTION && history != NULL
             ? pl_time_grid_get_warning (&history->time_grid, history->plate)
             : NULL;
}

/* What the loads' own checks have found, or else an error that the second solve has. */
static char *
explain_loads (PlBanner *self)
{
  PlLoadCaseRunner *load_case_runner = pl_workspace_get_load_case_runner (self->workspace);
  const PlResultChecks *checks = pl_load_case_runner_get_checks (load_case_runner);
  const PlStaticErrors *errors = pl_result_checks_get_errors (checks);
  PlScene scene;

  if (!pl_load_case_runner_get_scene (load_case_runner, &scene))
    return pl_workspace_get_page (self->workspace) != PL_PAGE_MODES
               ? g_strdup (pl_result_checks_get_run_warning (checks))
               : NULL;

  const GPtrArray *warnings =
      scene.kind == PL_SCENE_STATIC ? scene.statics->warnings : scene.bode->response->warnings;

  if (warnings->len > 0)
    return g_strdup (warnings->pdata[0]);
  if (errors == NULL || !(errors->deflection > MAX_DEFLECTION_ERROR || errors->stress > MAX_STRESS_ERROR))
    return NULL;
  return g_strdup_printf (
      _ ("a finer solve changes these results by %.0f%%; use the spectral scheme, with a finer "
         "or an automatic mesh"),
      100 * fmax (errors->deflection, errors->stress));
}

static const char *
find_warning (PlBanner *self)
{
  const PlPlate *plate = get_plate (self);
  PlLoadCaseRunner *load_case_runner = pl_workspace_get_load_case_runner (self->workspace);
  double peak = pl_load_case_runner_get_kind (load_case_runner) == PL_LOAD_CASE_NONE
                    ? pl_session_get_peak (self->session)
                    : 0;
  PlScene scene;
  gboolean is_solved = pl_load_case_runner_get_scene (load_case_runner, &scene);
  gboolean is_static = is_solved && scene.kind == PL_SCENE_STATIC,
           is_harmonic = is_solved && scene.kind == PL_SCENE_HARMONIC;

  if (is_harmonic && !scene.operating_shape->resonant)
    peak = scene.operating_shape->largest_deflection;
  if (is_static ? fabs (pl_static_study_get_largest (scene.statics, PL_FIELD_W)) > scene.plate->thickness
                : peak > plate->thickness)
    return _ ("the deflection exceeds the thickness, which is beyond this linear theory; try a smaller load");
  if (is_static && pl_plate_count_loads (plate, TRUE) > 0)
    return _ ("a support that keeps moving has no static state, so the driven ones stay still");
  return plate->warnings->len > 0 ? plate->warnings->pdata[0] : NULL;
}

/* The Statics and Response pages show their own error, in place of their plots. */
static void
refresh (PlBanner *self)
{
  const char *error_message = pl_workspace_get_page (self->workspace) <= PL_PAGE_MOTION
                                  ? pl_session_get_error_message (self->session)
                                  : NULL;
  g_autofree char *signals = explain_signals (self);
  g_autofree char *slowness = explain_slowness (self);
  g_autofree char *loads = explain_loads (self);
  const char *by_urgency[] = { error_message, loads, signals, slowness, find_warning (self) },
             *message = NULL;
  int button_width = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (by_urgency) && message == NULL; i++)
    message = by_urgency[i];
  gtk_widget_set_visible (GTK_WIDGET (self), message != NULL);
  if (message == NULL)
    return;

  g_autofree char *sentence = pl_make_sentence (message);
  g_autofree char *text =
      g_strconcat (sentence, message == signals && slowness != NULL ? ". " : NULL, slowness, NULL);
  gboolean offers_midpoint =
      error_message != NULL ? pl_session_needs_midpoint (self->session) : slowness != NULL;

  gtk_widget_set_visible (self->button, offers_midpoint);
  gtk_widget_measure (self->button, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &button_width, NULL, NULL);
  g_object_set (self->label, "label", text, "margin-end", offers_midpoint ? button_width + 12 : 0,
                "height-request", offers_midpoint ? 34 : -1, NULL);
  gtk_widget_set_css_classes (
      GTK_WIDGET (self), (const char *[]){ "notice", error_message != NULL ? "problem" : "caution", NULL });
}

static void
use_midpoint (PlBanner *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_with_key (get_plate (self), "time", "integrator",
                                                 pl_integrator_keyword (PL_MIDPOINT)->name, &error);

  pl_commit_or_show_error (GTK_WIDGET (self), pl_session_get_editor (self->session), plate, error);
}

static void
pl_banner_finalize (GObject *object)
{
  PlBanner *self = PL_BANNER (object);

  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (pl_banner_parent_class)->finalize (object);
}

static void
pl_banner_class_init (PlBannerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_banner_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/banner.ui");
  gtk_widget_class_bind_template_child (widget_class, PlBanner, label);
  gtk_widget_class_bind_template_child (widget_class, PlBanner, button);
  gtk_widget_class_bind_template_callback (widget_class, use_midpoint);
}

static void
pl_banner_init (PlBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_banner_attach (PlBanner *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  self->session = pl_workspace_get_session (workspace);
  pl_connect (self->session, "status-changed", refresh, self);
  pl_connect (self->session, "run-changed", refresh, self);
  pl_connect (workspace, "changed", refresh, self);
  refresh (self);
}
