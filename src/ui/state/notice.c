#include "state/notice.h"

#include "model/devices.h"
#include "model/edit/edit.h"
#include "model/file/keys.h"
#include "model/regions.h"
#include "model/waveform.h"
#include "study/simulation/run-warnings.h"
#include "text/numbers.h"

#include <glib/gi18n.h>
#include <string.h>

/* From this many steps a period on, a run is slow on any machine. */
#define SLOW_STEPS_PER_PERIOD 1e5

/* Relative errors of the statics, beyond which they cannot be trusted. */
#define MAX_DEFLECTION_ERROR 0.01
#define MAX_STRESS_ERROR 0.05

/* One of the two plates. */
typedef struct
{
  const PlPlate *plate;
  PlSolvers solvers;
  PlPage page;
  gboolean has_lagged, is_pinned;
} Subject;

/* NULL unless the stability limit keeps the step far below what the motion needs. */
static char *
explain_slowness (const Subject *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->solvers.session);

  if (history == NULL || !history->time_grid.is_stability_limited || self->page != PL_PAGE_MOTION)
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
static const PlLoad *
find_lasting_pulse (const PlPlate *plate)
{
  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (load->analysis != PL_ANALYSIS_RUN && pl_waveform_read (load->signal, NULL) == PL_WAVEFORM_PULSE)
      return load;
  return NULL;
}

/* A remedy is offered only beside its own message. `message` may be NULL. */
static void
add_notice (PlNotice *notice, const Subject *subject, const char *message, PlRemedy remedy)
{
  if (message == NULL)
    return;

  g_autofree char *plain = pl_notice_name_sections (message);
  g_autofree char *text =
      subject->is_pinned ? g_strdup_printf (_ ("The pinned plate: %s"), plain) : g_steal_pointer (&plain);

  if (notice->message == NULL)
    {
      notice->message = g_steal_pointer (&text);
      notice->is_of_pinned = subject->is_pinned;
      notice->remedy = remedy;
    }
  else if (!g_str_equal (text, notice->message)
           && !g_ptr_array_find_with_equal_func (notice->others, text, g_str_equal, NULL))
    g_ptr_array_add (notice->others, g_steal_pointer (&text));
}

static void
add_warnings (PlNotice *notice, const Subject *subject, const GPtrArray *warnings)
{
  for (guint k = 0; warnings != NULL && k < warnings->len; k++)
    add_notice (notice, subject, warnings->pdata[k], PL_REMEDY_NONE);
}

/* What the loads' own checks have found, and the error that the second solve has. */
static void
check_loads (const Subject *self, PlNotice *notice)
{
  PlLoadCaseRunner *load_case_runner = self->solvers.load_case_runner;
  const PlResultChecks *checks = pl_load_case_runner_get_checks (load_case_runner);
  const PlStaticErrors *errors = pl_result_checks_get_errors (checks);
  PlScene scene;

  if (!pl_load_case_runner_get_scene (load_case_runner, &scene))
    {
      add_warnings (notice, self,
                    self->page != PL_PAGE_MODES ? pl_result_checks_get_run_warnings (checks) : NULL);
      return;
    }
  add_warnings (notice, self,
                scene.kind == PL_SCENE_STATIC ? scene.statics->warnings : scene.bode->response->warnings);
  if (errors == NULL || !(errors->deflection > MAX_DEFLECTION_ERROR || errors->stress > MAX_STRESS_ERROR))
    return;

  g_autofree char *message = g_strdup_printf (
      _ ("a finer solve changes these results by %.0f%%; use the spectral scheme, with a finer "
         "or an automatic mesh"),
      100 * fmax (errors->deflection, errors->stress));

  add_notice (notice, self, message, PL_REMEDY_NONE);
}

static void
check_signals (const Subject *self, PlNotice *notice)
{
  const PlTimeHistory *history = pl_session_get_history (self->solvers.session);
  const PlLoad *pulse = self->page > PL_PAGE_MOTION ? find_lasting_pulse (self->plate) : NULL;

  if (pulse != NULL)
    {
      g_autofree char *message = g_strdup_printf (
          _ ("this page ignores signals, so the pulse “%s” acts at its full value all the time"),
          strchr (pulse->id, ' ') + 1);

      add_notice (notice, self, message, PL_REMEDY_RUN_ONLY);
    }
  else if (self->page == PL_PAGE_MOTION && history != NULL)
    {
      g_autofree char *message = pl_time_grid_get_warning (&history->time_grid, history->plate);

      add_notice (notice, self, message, PL_REMEDY_NONE);
    }
}

static void
check_deflection (const Subject *self, PlNotice *notice)
{
  const PlPlate *plate = self->plate;
  PlLoadCaseRunner *load_case_runner = self->solvers.load_case_runner;
  double peak = pl_load_case_runner_get_kind (load_case_runner) == PL_LOAD_CASE_NONE
                    ? pl_session_get_peak (self->solvers.session)
                    : 0;
  PlScene scene;
  gboolean is_solved = pl_load_case_runner_get_scene (load_case_runner, &scene);
  gboolean is_static = is_solved && scene.kind == PL_SCENE_STATIC,
           is_harmonic = is_solved && scene.kind == PL_SCENE_HARMONIC;

  if (is_harmonic && !scene.operating_shape->resonant)
    peak = scene.operating_shape->largest_deflection;
  if (is_static ? fabs (pl_static_study_get_largest (scene.statics, PL_FIELD_W))
                      > pl_plate_get_thicknesses (scene.plate).least
                : peak > pl_plate_get_thicknesses (plate).least)
    add_notice (
        notice, self,
        _ ("the deflection exceeds the thickness, which is beyond this linear theory; try a smaller load"),
        PL_REMEDY_NONE);
  if (is_static && pl_plate_count_loads (scene.plate, TRUE) > 0)
    add_notice (notice, self,
                _ ("a support that keeps moving has no static state, so the driven ones stay still"),
                PL_REMEDY_NONE);
}

static void
check_devices (const Subject *self, PlNotice *notice)
{
  const PlPoleStudy *study = pl_pole_runner_get_accurate_study (self->solvers.pole_runner);

  if (pl_plate_count_devices (self->plate) == 0)
    return;
  if (study != NULL)
    add_warnings (notice, self, study->warnings);
  else
    add_notice (notice, self, pl_pole_runner_get_error_message (self->solvers.pole_runner), PL_REMEDY_NONE);
}

static gboolean
is_unstable (const Subject *self)
{
  const PlPoleStudy *study = pl_pole_runner_get_accurate_study (self->solvers.pole_runner);

  return pl_plate_count_devices (self->plate) > 0 && study != NULL && study->unstable != 0;
}

/* An unstable loop explains every fault of a result. */
static void
check_results (const Subject *self, PlNotice *notice)
{
  if (!is_unstable (self))
    {
      g_autofree char *slowness = explain_slowness (self);

      check_loads (self, notice);
      check_signals (self, notice);
      add_notice (notice, self, slowness, PL_REMEDY_MIDPOINT);
      check_deflection (self, notice);
    }
  check_devices (self, notice);
  add_warnings (notice, self, self->plate->warnings);
}

/* Returns whether there is one. The Statics and Response pages show the plate's own error in place of their
 * plots. No integrator cures an unstable loop. */
static gboolean
add_error (const Subject *self, PlNotice *notice)
{
  PlSession *session = self->solvers.session;
  const char *load_case_error =
      self->is_pinned ? pl_load_case_runner_get_error_message (self->solvers.load_case_runner) : NULL;
  const char *run_error = self->page <= PL_PAGE_MOTION ? pl_session_get_error_message (session) : NULL;

  add_notice (notice, self, load_case_error, PL_REMEDY_NONE);
  add_notice (notice, self, run_error,
              pl_session_needs_midpoint (session) && !is_unstable (self) ? PL_REMEDY_MIDPOINT
                                                                         : PL_REMEDY_NONE);
  return load_case_error != NULL || run_error != NULL;
}

static gboolean
is_unloaded (const Subject *self)
{
  return self->page == PL_PAGE_MOTION ? self->plate->n_loads == 0
                                      : !pl_load_case_runner_has_loads (self->solvers.load_case_runner);
}

/* A named section goes by its name, and any other by its kind. */
char *
pl_notice_name_sections (const char *message)
{
  if (strchr (message, '[') == NULL)
    return g_strdup (message);

  g_autoptr (GRegex) named = g_regex_new (
      "\\[(?:load|damper|probe|hole|support|mass|region|absorber|actuator) ([^]]+)\\]", 0, 0, NULL);
  g_autoptr (GRegex) plain =
      g_regex_new ("\\[(hole|support|mass|region|absorber|actuator|lqr)\\]", 0, 0, NULL);
  g_autofree char *first = g_regex_replace (named, message, -1, 0, "“\\1”", 0, NULL);
  GString *text = g_string_new (NULL);
  g_autofree char *second = g_regex_replace (plain, first, -1, 0, "\\1", 0, NULL);

  g_string_replace (g_string_append (text, second), "[plate]", _ ("the plate"), 0);
  return g_string_free (text, FALSE);
}

/* Sections that share a key mean the same by it, so the first label will do. */
char *
pl_notice_name_key (const char *message)
{
  gsize length = strcspn (message, ": ");
  g_autofree char *name = g_strndup (message, length);
  const PlKey *key;

  for (int i = 0; message[length] == ':' && (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->keyword.name, name) && key->keyword.label != NULL)
      return g_strconcat (_ (key->keyword.label), message + length, NULL);
  return g_strdup (message);
}

PlNotice
pl_notice_find (PlWorkspace *workspace, gboolean has_lagged)
{
  PlEditor *editor = pl_workspace_get_editor (workspace);
  const PlSolvers *solvers = pl_comparison_get_solvers (pl_workspace_get_comparison (workspace));
  Subject own = { pl_editor_get_plate (editor), pl_workspace_get_solvers (workspace),
                  pl_workspace_get_page (workspace), has_lagged, FALSE };
  Subject pinned = { pl_editor_get_pinned (editor), solvers != NULL ? *solvers : own.solvers, own.page,
                     has_lagged, TRUE };
  PlNotice notice = { .others = g_ptr_array_new_with_free_func (g_free) };

  notice.is_error = add_error (&own, &notice);
  if (notice.is_error)
    return notice;

  gboolean has_pinned = solvers != NULL && pinned.plate != NULL;
  gboolean lacks_loads =
      has_pinned && own.page >= PL_PAGE_MOTION && is_unloaded (&pinned) && !is_unloaded (&own);

  notice.is_error = has_pinned && !lacks_loads && add_error (&pinned, &notice);
  check_results (&own, &notice);
  if (lacks_loads)
    add_notice (&notice, &pinned, _ ("it has no loads"), PL_REMEDY_SAME_LOADS);
  else if (has_pinned && !notice.is_error)
    check_results (&pinned, &notice);
  return notice;
}

void
pl_notice_clear (PlNotice *self)
{
  g_clear_pointer (&self->message, g_free);
  g_clear_pointer (&self->others, g_ptr_array_unref);
}

static PlPlate *
apply_remedy (PlRemedy remedy, const PlPlate *plate, const PlPlate *other, GError **error)
{
  const PlLoad *pulse = find_lasting_pulse (plate);

  if (remedy == PL_REMEDY_SAME_LOADS)
    return pl_plate_with_loads_of (plate, other, error);
  if (remedy == PL_REMEDY_MIDPOINT)
    return pl_plate_with_key (plate, "time", "integrator", pl_integrator_keyword (PL_MIDPOINT)->name, error);
  return pulse != NULL ? pl_plate_with_key (plate, pulse->id, "analysis",
                                            pl_load_analysis_keyword (PL_ANALYSIS_RUN)->name, error)
                       : pl_plate_ref (plate);
}

gboolean
pl_notice_apply_remedy (const PlNotice *self, PlEditor *editor, GError **error)
{
  const PlPlate *plate = pl_editor_get_plate (editor), *pinned = pl_editor_get_pinned (editor);
  g_autoptr (PlPlate) mended = apply_remedy (self->remedy, self->is_of_pinned ? pinned : plate, plate, error);

  if (mended != NULL)
    pl_editor_commit_pair (editor, self->is_of_pinned ? plate : mended, self->is_of_pinned ? mended : pinned);
  return mended != NULL;
}
