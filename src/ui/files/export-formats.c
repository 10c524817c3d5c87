#include "files/export-formats.h"

#include "export/csv.h"
#include "export/vtu.h"
#include "export/wav.h"
#include "output/animation.h"
#include "output/figure.h"
#include "output/vector-figure.h"
#include "study/modal-study.h"
#include "text/numbers.h"

#include <glib/gi18n.h>

static GBytes *
make_picture (PlExportJob *order, GError **error)
{
  if (order->still->view.page == PL_PAGE_DRAW)
    return pl_figure_draw (order->still, order->width, order->height, error);
  return pl_figure_render (&order->renderer, order->still, order->width, order->height, error);
}

static GBytes *
make_snapshots (PlExportJob *order, GError **error)
{
  return pl_figure_render_snapshots (&order->renderer, order->still, order->width, order->height, error);
}

static GBytes *
make_film (PlExportJob *order, GError **error)
{
  const PlTimeHistory *history = order->still->history;

  return pl_animation_render (&order->renderer, order->still, history != NULL ? history->plan.end : 0,
                              PL_ANIMATION_WIDTH, PL_ANIMATION_HEIGHT, error);
}

/* The still has a sweep of its own, which may be unfinished. */
static gboolean
finish_sweep (PlExportJob *order, GError **error)
{
  PlSweep *sweep = (PlSweep *) order->still->sweep;

  while (sweep != NULL && !pl_sweep_is_complete (sweep))
    if (!pl_progress_report (&order->renderer.progress, (double) sweep->n_rows / sweep->request.n_points,
                             error)
        || !pl_sweep_step (sweep, order->renderer.progress.cancellable, error))
      return FALSE;
  return TRUE;
}

static GBytes *
make_svg (PlExportJob *order, GError **error)
{
  return finish_sweep (order, error) ? pl_vector_figure_of_plots (order->still, PL_FORMAT_SVG, error) : NULL;
}

static GBytes *
make_pdf (PlExportJob *order, GError **error)
{
  return finish_sweep (order, error) ? pl_vector_figure_of_plots (order->still, PL_FORMAT_PDF, error) : NULL;
}

static GBytes *
make_sweep (PlExportJob *order, GError **error)
{
  return finish_sweep (order, error) ? pl_csv_from_sweep (order->still->sweep) : NULL;
}

static PlModeProperties *
find_facts (const PlExportJob *order, int count, PlModePropertyFlags wanted, GError **error)
{
  const PlModeProperties *known = order->still->properties;

  if (known != NULL && (wanted & ~known->wanted) == 0)
    return pl_mode_properties_ref (known);
  return pl_mode_properties_new (order->still->modes, count, wanted, order->renderer.progress.cancellable,
                                 error);
}

static GBytes *
make_sheet (PlExportJob *order, GError **error)
{
  g_autoptr (PlModeProperties) facts =
      find_facts (order, MIN (order->still->n_modes, PL_MAX_SHEET_MODES), PL_PROPERTIES_DETAILS, error);

  if (order->still->n_modes > PL_MAX_SHEET_MODES)
    order->remark = g_strdup_printf (_ ("with the first %d modes"), PL_MAX_SHEET_MODES);
  return facts != NULL ? pl_vector_figure_of_modes (facts, order->still->plate, PL_FORMAT_PDF,
                                                    order->still->translated, error)
                       : NULL;
}

/* The second solves may be too large where the first was not. */
static GBytes *
make_frequencies (PlExportJob *order, G_GNUC_UNUSED GError **error)
{
  g_autoptr (GError) reason = NULL;
  g_autoptr (PlModeProperties) facts =
      find_facts (order, order->still->n_modes, PL_PROPERTIES_DETAILS | PL_PROPERTIES_ERRORS, &reason);

  if (reason != NULL)
    {
      order->remark = g_strdup_printf (_ ("with the frequencies alone: %s"), reason->message);
      facts = pl_mode_properties_new (order->still->modes, order->still->n_modes, 0, NULL, NULL);
    }
  return pl_csv_from_mode_properties (facts);
}

static GBytes *
make_history (PlExportJob *order, G_GNUC_UNUSED GError **error)
{
  const PlTimeHistory *history = order->still->history;
  g_autofree char *until =
      pl_format_si (pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME], "s", 4);

  if (!pl_time_history_is_complete (history))
    order->remark = g_strdup_printf (_ ("up to t = %s"), until);
  return pl_csv_from_history (history);
}

static GBytes *
make_study (PlExportJob *order, G_GNUC_UNUSED GError **error)
{
  const PlScene *still = order->still;

  return still->kind == PL_SCENE_STATIC ? pl_csv_from_statics (still->statics)
                                        : pl_csv_from_bode (still->bode);
}

static GBytes *
make_fields (PlExportJob *order, GError **error)
{
  const PlScene *still = order->still;

  if (still->kind == PL_SCENE_MODE && still->weights == NULL)
    return pl_vtu_from_modes (still->modes, still->plate, still->n_modes, &order->renderer.progress, error);
  return pl_vtu_from_snapshot (still->snapshot, still->plate);
}

static GBytes *
make_sound (PlExportJob *order, GError **error)
{
  const PlPlate *plate = order->still->plate;
  g_autoptr (PlPlateModes) modes =
      pl_plate_solve_modes (plate, PL_SOUND_MODES, order->renderer.progress.cancellable, error);
  g_autoptr (PlSound) sound =
      modes != NULL ? pl_sound_new (plate, modes, pl_sound_place_strike (plate), error) : NULL;

  order->remark = sound != NULL ? pl_sound_explain_pitch (sound) : NULL;
  return sound != NULL ? pl_wav_from_sound (sound) : NULL;
}

#define PNG N_ ("PNG images"), "png"
#define PDF N_ ("PDF documents"), "pdf"
#define CSV N_ ("CSV files"), "csv"

static const PlExportFormat products[] = {
  { "export-picture", N_ ("Export Picture"), PNG, PL_OF_PAGE, make_picture },
  { "export-snapshots", N_ ("Export Snapshots"), PNG, PL_OF_RUN, make_snapshots },
  { "export-film", N_ ("Export Animation"), N_ ("GIF animations"), "gif", PL_OF_PAGE, make_film },
  { "export-svg", N_ ("Export Figure"), N_ ("SVG drawings"), "svg", PL_OF_PAGE, make_svg },
  { "export-pdf", N_ ("Export Figure"), PDF, PL_OF_PAGE, make_pdf },
  { "export-sheet", N_ ("Export Sheet of Modes"), PDF, PL_OF_MODES, make_sheet },
  { "export-history", N_ ("Export Energy History"), CSV, PL_OF_RUN, make_history },
  { "export-frequencies", N_ ("Export Frequencies"), CSV, PL_OF_MODES, make_frequencies },
  { "export-sweep", N_ ("Export Sweep"), CSV, PL_OF_SWEEP, make_sweep },
  { "export-statics", N_ ("Export Statics"), CSV, PL_OF_STATICS, make_study },
  { "export-response", N_ ("Export Frequency Response"), CSV, PL_OF_RESPONSE, make_study },
  { "export-fields", N_ ("Export Fields"), N_ ("VTK grids"), "vtu", PL_OF_PAGE, make_fields },
  { "export-sound", N_ ("Export Sound"), N_ ("WAV sounds"), "wav", PL_OF_MODES, make_sound },
};

const PlExportFormat *
pl_export_format_get (int index)
{
  return index < (int) G_N_ELEMENTS (products) ? &products[index] : NULL;
}

const PlExportFormat *
pl_export_format_find (const char *action)
{
  const PlExportFormat *product = products;

  while (!g_str_equal (product->action, action))
    product++;
  return product;
}

GBytes *
pl_export_format_make (const PlExportFormat *self, PlExportJob *order, GError **error)
{
  g_autoptr (GBytes) bytes = self->make (order, error);

  if (bytes != NULL && order->semicolons && g_str_equal (self->suffix, "csv"))
    return pl_csv_use_semicolons (bytes);
  return g_steal_pointer (&bytes);
}
