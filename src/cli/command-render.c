#include "command.h"
#include "error.h"
#include "model/file/plate-read.h"
#include "output/animation.h"
#include "output/figure.h"
#include "output/vector-figure.h"
#include "paint/headless.h"
#include "paint/software-renderer.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

static int mode;            /* from 1; 0 for the first elastic one */
static double instant = -1; /* these three are negative unless they are given */
static double frequency = -1;
static int quantity = -1;
static gboolean snapshots, full_run, sheet;
static int width, height; /* 0 for the format's own */

/* The first three are in the order of PlFormat. */
static const char *const endings[] = { ".png", ".svg", ".pdf", ".gif", NULL };
#define FORMAT_GIF 3
static int format;

static gboolean
take_mode (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_MODES, &mode, error);
}

static gboolean
take_time (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  if (!pl_quantity_parse (text, PL_TIME, &instant, error))
    {
      g_prefix_error (error, "%s: ", option);
      return FALSE;
    }
  return instant >= 0 || PL_REFUSE (error, option, _ ("a run begins at 0, so %s is too early"), text);
}

static gboolean
take_frequency (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_frequency (option, text, &frequency, error)
         && (frequency > 0 || PL_REFUSE (error, option, _ ("for 0 Hz use --static w")));
}

static gboolean
take_quantity (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_keyword (option, text, pl_field_keyword, &quantity, error)
         && (quantity != PL_FIELD_VELOCITY
             || PL_REFUSE (error, option, _ ("a plate at rest has no velocity")));
}

static gboolean
take_size (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  if (pl_figure_parse_size (text, &width, &height, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

static const GOptionEntry options[] = {
  { "mode", 0, 0, G_OPTION_ARG_CALLBACK, take_mode, N_ ("Show this mode (default: the first elastic one)"),
    "N" },
  { "time", 0, 0, G_OPTION_ARG_CALLBACK, take_time, N_ ("Show the run at this time, such as 2.5ms"), "T" },
  { "run", 0, 0, G_OPTION_ARG_NONE, &full_run, N_ ("Show the run at its end, or film all of it"), NULL },
  { "sheet", 0, 0, G_OPTION_ARG_NONE, &sheet, N_ ("Show 12 modes, or as many as --mode says, on one page"),
    NULL },
  { "snapshots", 0, 0, G_OPTION_ARG_NONE, &snapshots, N_ ("Show the run at each quarter of its length"),
    NULL },
  { "static", 0, 0, G_OPTION_ARG_CALLBACK, take_quantity,
    N_ ("Show the plate at rest, coloured by a field such as w, mxx, qx or stress"), "FIELD" },
  { "frequency", 0, 0, G_OPTION_ARG_CALLBACK, take_frequency, N_ ("Show the steady motion at this frequency"),
    "HZ" },
  { "size", 0, 0, G_OPTION_ARG_CALLBACK, take_size,
    N_ ("The size in pixels (default 1600x1000, or 800x500 for a GIF)"), "WxH" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check (const char *output, GError **error)
{
  if (!pl_command_find_ending (output, endings, &format, error))
    return FALSE;
  if ((mode > 0 || sheet) + (instant >= 0) + full_run + snapshots + (quantity >= 0) + (frequency >= 0) > 1)
    return PL_REFUSE (error, "render",
                      _ ("give either --mode, --time, --run, --snapshots, --static, --frequency or --sheet"));
  if (snapshots && format != PL_FORMAT_PNG)
    return PL_REFUSE (error, "--snapshots", _ ("the snapshots need a file name that ends in .png"));
  if (sheet && ((format != PL_FORMAT_SVG && format != PL_FORMAT_PDF) || mode > PL_MAX_SHEET_MODES))
    return PL_REFUSE (error, "--sheet",
                      _ ("a sheet has at most %d modes, and a file name that ends in .pdf or .svg"),
                      PL_MAX_SHEET_MODES);
  if (width == 0)
    {
      width = format == FORMAT_GIF ? PL_ANIMATION_WIDTH : PL_FIGURE_WIDTH;
      height = format == FORMAT_GIF ? PL_ANIMATION_HEIGHT : PL_FIGURE_HEIGHT;
    }
  if (format == FORMAT_GIF && MAX (width, height) > PL_ANIMATION_MAX_SIDE)
    return PL_REFUSE (error, "--size", _ ("an animation may have at most %d pixels a side"),
                      PL_ANIMATION_MAX_SIDE);
  return TRUE;
}

static GBytes *
paint (const PlScene *scene, GError **error)
{
  g_autoptr (PlHeadless) context = pl_headless_new ();
  PlOffscreenRenderer renderer =
      context != NULL ? pl_headless_get_renderer (context) : pl_software_renderer_get_offscreen ();

  renderer.progress = pl_command_progress;

  GBytes *file = format == FORMAT_GIF
                     ? pl_animation_render (&renderer, scene, scene->snapshot->time, width, height, error)
                     : (snapshots ? pl_figure_render_snapshots : pl_figure_render) (&renderer, scene, width,
                                                                                    height, error);

  pl_progress_report (&pl_command_progress, 1, NULL);
  return file;
}

/* Renders the scene with the plate's own [view]. */
static GBytes *
render (PlScene *scene, GError **error)
{
  PlViewSettings view = pl_view_settings_resolve (pl_plate_read_view (scene->plate), scene->view.page);
  g_autoptr (PlSand) sand = view.sand ? pl_sand_new (scene->snapshot->grid) : NULL;
  g_autoptr (PlSweep) sweep =
      view.panel == PL_PANEL_SWEEP ? pl_sweep_new (scene->plate, PL_DEFAULT_SWEEP, NULL) : NULL;

  view.quantity = quantity >= 0 ? quantity : view.quantity;
  pl_scene_set_view (scene, &view);
  pl_scene_set_phase (scene, pl_scene_get_display_phase (scene));
  if (sand != NULL)
    pl_sand_shake (sand, scene->harmonic_field, PL_SETTLING_HOPS);
  while (sweep != NULL && !pl_sweep_is_complete (sweep))
    if (!pl_sweep_step (sweep, NULL, error))
      return NULL;
  scene->sand = sand;
  scene->sweep = sweep;
  return format == PL_FORMAT_SVG || format == PL_FORMAT_PDF ? pl_vector_figure_of_plots (scene, format, error)
                                                            : paint (scene, error);
}

static GBytes *
render_motion (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  g_autoptr (PlSimulation) simulation = pl_command_begin_run (plate, modes, error);
  double peak;

  if (simulation == NULL || !pl_simulation_estimate_peak (simulation, &peak, NULL, error))
    return NULL;

  double end = pl_simulation_get_time_grid (simulation)->end;

  if (instant > end * (1 + 1e-9))
    {
      g_autofree char *last = pl_quantity_format (end, PL_TIME, NULL, 10);

      pl_error_set_input (error, "--time",
                          _ ("the run ends at %s; choose an earlier time, or raise time.end"), last);
      return NULL;
    }

  g_autoptr (PlTimeHistory) history =
      pl_command_simulate (plate, simulation, instant < 0 ? end : fmin (instant, end), error);

  if (history == NULL)
    return NULL;

  g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (simulation);
  PlScene scene =
      pl_scene_of_motion (modes, history, snapshot, fmax (peak, pl_field_snapshot_get_deflection (snapshot)));

  return render (&scene, error);
}

static GBytes *
render_statics (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  g_autoptr (PlStaticStudy) statics = pl_command_solve_statics (plate, modes, error);

  if (statics == NULL)
    return NULL;

  PlScene scene = pl_scene_of_statics (statics);

  return render (&scene, error);
}

static GBytes *
render_operating_shape (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  double band[2];

  pl_bode_fit_band (modes, PL_DEFAULT_MODES, frequency, band);

  g_autoptr (PlResponseStudy) response = pl_command_solve_response (plate, modes, band, error);

  if (response == NULL)
    return NULL;

  g_autoptr (PlBode) bode = pl_bode_new (response, PL_PLOTTED_POINTS, PL_SPACING_PEAKS, NULL, NULL);
  g_autoptr (PlOperatingShape) operating_shape = pl_operating_shape_new (response, frequency);
  PlScene scene = pl_scene_of_operating_shape (bode, operating_shape);

  if (operating_shape->largest_deflection > plate->thickness && !operating_shape->resonant)
    pl_command_warn_of_deflection (plate);
  return render (&scene, error);
}

static GBytes *
render_modes (const PlPlate *plate, const PlPlateModes *modes, int wanted, GError **error)
{
  int index = wanted > 0 ? wanted - 1 : pl_plate_modes_count_rigid (modes);
  g_autoptr (PlModeProperties) properties =
      pl_mode_properties_new (modes, sheet && mode > 0 ? mode : MAX (wanted, PL_DEFAULT_MODES),
                              PL_PROPERTIES_DETAILS, NULL, sheet ? error : NULL);

  /* Only a sheet needs the properties; a picture can do without them. */
  if (sheet)
    return properties != NULL ? pl_vector_figure_of_modes (properties, plate, format, FALSE, error) : NULL;

  g_autoptr (PlHarmonicField) harmonic_field = pl_harmonic_field_of_mode (modes, index);
  PlScene scene = pl_scene_of_mode (modes, index, harmonic_field);

  scene.properties = properties;
  return render (&scene, error);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  gboolean runs = instant >= 0 || snapshots || full_run;
  int wanted = runs ? plate->initial_mode : mode > 0 || sheet ? mode : pl_plate_read_view (plate).mode;
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, MAX (wanted, PL_DEFAULT_MODES), NULL, error);

  if (modes == NULL)
    return NULL;
  if (runs)
    return render_motion (plate, modes, error);
  if (quantity >= 0 || frequency >= 0)
    return (quantity >= 0 ? render_statics : render_operating_shape) (plate, modes, error);
  return render_modes (plate, modes, wanted, error);
}

const PlCommand pl_command_render = {
  .name = "render",
  .summary = N_ ("The picture of a mode, a run, the statics or a response, as PNG, GIF, SVG or PDF"),
  .examples = { "chladni.plate --mode 9 --output mode.png",
                "twist.plate --time 2.5ms --size 1280x720 --output moment.png",
                "slab.plate --static myy --output slab.png", "washer.plate --sheet --output modes.pdf" },
  .options = options,
  .check = check,
  .execute = execute,
};
