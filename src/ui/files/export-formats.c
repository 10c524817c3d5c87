#include "files/export-formats.h"

#include "export/csv.h"
#include "export/fit-csv.h"
#include "export/mat.h"
#include "export/vtu.h"
#include "export/wav.h"
#include "output/animation.h"
#include "output/vector-figure.h"
#include "study/load-warnings.h"
#include "study/modal-study.h"
#include "text/numbers.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS 3 /* that fit a toast */

/* The snapshot has its own copy of the sweep, which may be unfinished. */
static gboolean
finish_sweep (const PlExportJob *job, const PlScene *scene, GError **error)
{
  PlSweep *sweep = scene != NULL ? (PlSweep *) scene->sweep : NULL;

  while (sweep != NULL && !pl_sweep_is_complete (sweep))
    if (!pl_progress_report (&job->renderer.progress, (double) sweep->n_rows / sweep->request.n_points, error)
        || !pl_sweep_step (sweep, job->renderer.progress.cancellable, error))
      return FALSE;
  return TRUE;
}

static GBytes *
make_figure (PlExportJob *job, GError **error)
{
  const PlScene *scene = job->scene;

  if (job->figure.content != PL_CONTENT_PLATE
      && (!finish_sweep (job, scene, error) || !finish_sweep (job, scene->pinned, error)))
    return NULL;
  if (job->figure.format != PL_FORMAT_GIF)
    return pl_figure_render (&job->figure, &job->renderer, scene, error);
  return pl_animation_render (&job->figure, &job->renderer, scene,
                              scene->history != NULL ? scene->history->time_grid.end : 0, error);
}

static GBytes *
make_comparison (PlExportJob *job, G_GNUC_UNUSED GError **error)
{
  if (job->scene->n_modes > PL_MAX_PAIRED_MODES)
    job->note = g_strdup_printf (_ ("with the first %d modes"), PL_MAX_PAIRED_MODES);
  return pl_csv_from_pairing (job->scene->pairing);
}

static GBytes *
make_sweep (PlExportJob *job, GError **error)
{
  return finish_sweep (job, job->scene, error) ? pl_csv_from_sweep (job->scene->sweep) : NULL;
}

static GBytes *
make_measurements (PlExportJob *job, GError **error)
{
  const PlPlateModes *modes = job->scene->modes;
  g_autoptr (GArray) typed = pl_plate_read_measurements (job->scene->plate, error);
  g_autoptr (GArray) paired =
      typed != NULL ? pl_measurements_pair (typed, pl_plate_modes_count_rigid (modes), NULL, error) : NULL;
  double computed[PL_MAX_MEASUREMENTS];

  for (guint i = 0; paired != NULL && i < paired->len; i++)
    {
      int mode = pl_measurements_get (paired, i)->mode;

      computed[i] = mode > 0 && mode <= job->scene->n_modes ? pl_plate_modes_get_frequency (modes, mode - 1)
                                                            : (double) NAN;
    }
  return paired != NULL ? pl_csv_from_residuals (paired, computed) : NULL;
}

static PlModeProperties *
get_properties (const PlExportJob *job, int count, PlModePropertyFlags wanted, GError **error)
{
  const PlModeProperties *known = job->scene->properties;

  if (known != NULL && (wanted & ~known->wanted) == 0)
    return pl_mode_properties_ref (known);
  return pl_mode_properties_new (job->scene->modes, count, wanted, job->renderer.progress.cancellable, error);
}

static GBytes *
make_sheet (PlExportJob *job, GError **error)
{
  g_autoptr (PlModeProperties) properties =
      get_properties (job, MIN (job->scene->n_modes, PL_MAX_SHEET_MODES), PL_PROPERTIES_DETAILS, error);

  if (job->scene->n_modes > PL_MAX_SHEET_MODES)
    job->note = g_strdup_printf (_ ("with the first %d modes"), PL_MAX_SHEET_MODES);
  return properties != NULL ? pl_vector_figure_of_modes (properties, job->scene->plate, PL_FORMAT_PDF,
                                                         job->scene->translated, error)
                            : NULL;
}

/* The second solves may be too large where the first was not. */
static GBytes *
make_frequencies (PlExportJob *job, G_GNUC_UNUSED GError **error)
{
  g_autoptr (GError) reason = NULL;
  g_autoptr (PlModeProperties) properties =
      get_properties (job, job->scene->n_modes, PL_PROPERTIES_DETAILS | PL_PROPERTIES_ERRORS, &reason);

  if (reason != NULL)
    {
      job->note = g_strdup_printf (_ ("with the frequencies alone: %s"), reason->message);
      properties = pl_mode_properties_new (job->scene->modes, job->scene->n_modes, 0, NULL, NULL);
    }
  return pl_csv_from_mode_properties (properties);
}

static GBytes *
make_history (PlExportJob *job, G_GNUC_UNUSED GError **error)
{
  const PlTimeHistory *history = job->scene->history;
  g_autofree char *until =
      pl_format_si (pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME], "s", 4);

  if (!pl_time_history_is_complete (history))
    job->note = g_strdup_printf (_ ("up to t = %s"), until);
  return pl_csv_from_history (history);
}

static GBytes *
make_load_case (PlExportJob *job, G_GNUC_UNUSED GError **error)
{
  const PlScene *scene = job->scene;

  return scene->kind == PL_SCENE_STATIC ? pl_csv_from_statics (scene->statics, NULL)
                                        : pl_csv_from_bode (scene->bode);
}

static GBytes *
make_pinned (PlExportJob *job, GError **error)
{
  PlExportJob pinned = { .scene = job->scene->pinned };
  GBytes *bytes = (pinned.scene->kind == PL_SCENE_RUN ? make_history : make_load_case) (&pinned, error);

  job->note = pinned.note;
  return bytes;
}

static GBytes *
make_fields (PlExportJob *job, GError **error)
{
  const PlScene *scene = job->scene;

  if (scene->kind == PL_SCENE_MODE && scene->weights == NULL)
    return pl_vtu_from_modes (scene->modes, scene->plate, scene->n_modes, &job->renderer.progress, error);
  return pl_vtu_from_snapshot (scene->snapshot, scene->plate);
}

static GBytes *
make_sound (PlExportJob *job, GError **error)
{
  const PlPlate *plate = job->scene->plate;
  g_autoptr (PlPlateModes) modes =
      pl_plate_solve_modes (plate, PL_SOUND_MODES, job->renderer.progress.cancellable, error);
  g_autoptr (PlSound) sound =
      modes != NULL ? pl_sound_new (plate, modes, pl_sound_place_strike (plate), error) : NULL;

  job->note = sound != NULL ? pl_sound_explain (sound) : NULL;
  return sound != NULL ? pl_wav_from_sound (sound) : NULL;
}

/* Of the whole mesh if `count` is 0. */
static GBytes *
make_state_space (PlExportJob *job, int count, GError **error)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (
      job->scene->plate, count > 0 ? count : PL_DEFAULT_MODES, job->renderer.progress.cancellable, error);
  g_autoptr (PlStateSpace) model = modes != NULL ? pl_state_space_new (modes, count, error) : NULL;

  pl_plate_add_load_warnings (job->scene->plate, FALSE, warnings);
  job->warning = warnings->len > 0 ? pl_join_sentences (warnings, MAX_WARNINGS) : NULL;
  return model != NULL ? pl_mat_from_state_space (model, error) : NULL;
}

static GBytes *
make_system (PlExportJob *job, GError **error)
{
  return make_state_space (job, 0, error);
}

static GBytes *
make_reduced_system (PlExportJob *job, GError **error)
{
  job->note = g_strdup_printf (_ ("with the first %d modes"), job->scene->n_modes);
  return make_state_space (job, job->scene->n_modes, error);
}

static GBytes *
make_poles (PlExportJob *job, GError **error)
{
  g_autoptr (PlPoleStudy) study =
      pl_pole_study_solve (job->scene->plate, PL_DEFAULT_POLES, job->renderer.progress.cancellable, error);

  job->warning = study != NULL ? g_strdup (study->accuracy_warning) : NULL;
  return study != NULL ? pl_csv_from_poles (study->closed, TRUE) : NULL;
}

#define MAT N_ ("MAT-files"), "mat"
#define PDF N_ ("PDF documents"), "pdf"
#define CSV N_ ("CSV files"), "csv"
#define FIGURE(kind, suffix)                                                                                 \
  {                                                                                                          \
    NULL, NULL, N_ ("Export Figure"), kind, suffix, PL_EXPORT_PAGE, 0, make_figure                           \
  }
#define ON(page) (1U << PL_PAGE_##page)
#define RESULTS (ON (MODES) | ON (MOTION) | ON (STATICS) | ON (RESPONSE))

static const PlExportFormat figures[] = {
  [PL_FORMAT_PNG] = FIGURE (N_ ("PNG images"), "png"),
  [PL_FORMAT_SVG] = FIGURE (N_ ("SVG drawings"), "svg"),
  [PL_FORMAT_PDF] = FIGURE (N_ ("PDF documents"), "pdf"),
  [PL_FORMAT_GIF] = FIGURE (N_ ("GIF animations"), "gif"),
};

static const PlExportFormat formats[] = {
  { "export-sheet", N_ ("S_heet of Modes (PDF)…"), N_ ("Export Sheet of Modes"), PDF, PL_EXPORT_MODES,
    ON (MODES), make_sheet },
  { "export-frequencies", N_ ("_Frequencies (CSV)…"), N_ ("Export Frequencies"), CSV, PL_EXPORT_MODES,
    ON (DRAW) | ON (MODES), make_frequencies },
  { "export-comparison", N_ ("C_omparison (CSV)…"), N_ ("Export Comparison"), CSV, PL_EXPORT_PAIRING,
    ON (MODES), make_comparison },
  { "export-sweep", N_ ("S_weep (CSV)…"), N_ ("Export Sweep"), CSV, PL_EXPORT_SWEEP, ON (MODES), make_sweep },
  { "export-measurements", N_ ("Measured _and Computed (CSV)…"),
    N_ ("Export Measured and Computed Frequencies"), CSV, PL_EXPORT_MEASUREMENTS, ON (MODES),
    make_measurements },
  { "export-history", N_ ("_Energy History (CSV)…"), N_ ("Export Energy History"), CSV, PL_EXPORT_RUN,
    ON (MOTION), make_history },
  { "export-statics", N_ ("S_tatics (CSV)…"), N_ ("Export Statics"), CSV, PL_EXPORT_LOAD_CASE, ON (STATICS),
    make_load_case },
  { "export-response", N_ ("Frequency _Response (CSV)…"), N_ ("Export Frequency Response"), CSV,
    PL_EXPORT_LOAD_CASE, ON (RESPONSE), make_load_case },
  { "export-pinned", N_ ("The Same f_or the Pinned Plate (CSV)…"), N_ ("Export the Pinned Plate’s Results"),
    CSV, PL_EXPORT_PINNED, RESULTS & ~ON (MODES), make_pinned },
  { "export-system", N_ ("_Whole System (MAT)…"), N_ ("Export System"), MAT, PL_EXPORT_PORTS, RESULTS,
    make_system },
  { "export-reduced-system", N_ ("Re_duced System (MAT)…"), N_ ("Export System"), MAT, PL_EXPORT_PORTS,
    RESULTS, make_reduced_system },
  { "export-poles", N_ ("_Poles (CSV)…"), N_ ("Export Poles"), CSV, PL_EXPORT_PORTS, RESULTS, make_poles },
  { "export-fields", N_ ("Fie_lds for ParaView (VTU)…"), N_ ("Export Fields"), N_ ("VTK grids"), "vtu",
    PL_EXPORT_PAGE, RESULTS, make_fields },
  { "export-sound", N_ ("So_und (WAV)…"), N_ ("Export Sound"), N_ ("WAV sounds"), "wav", PL_EXPORT_MODES,
    ON (MODES), make_sound },
};

const PlExportFormat *
pl_export_format_of_figure (PlFormat format)
{
  return &figures[format];
}

const PlExportFormat *
pl_export_format_get (int index)
{
  return index < (int) G_N_ELEMENTS (formats) ? &formats[index] : NULL;
}

const PlExportFormat *
pl_export_format_find (const char *action)
{
  const PlExportFormat *format = formats;

  while (!g_str_equal (format->action, action))
    format++;
  return format;
}

GBytes *
pl_export_format_make (const PlExportFormat *self, PlExportJob *job, GError **error)
{
  g_autoptr (GBytes) bytes = self->make (job, error);

  if (bytes != NULL && job->semicolons && g_str_equal (self->suffix, "csv"))
    return pl_csv_use_semicolons (bytes);
  return g_steal_pointer (&bytes);
}
