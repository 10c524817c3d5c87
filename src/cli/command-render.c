#include "analysis/plate-modes.h"
#include "command.h"
#include "error.h"
#include "figure.h"
#include "headless.h"

#include <glib/gi18n.h>

static int mode;           /* from 1; 0 for the first elastic one */
static double moment = -1; /* these three are negative unless they are given */
static double frequency = -1;
static int measure = -1;
static gboolean snapshots;
static int width = PL_FIGURE_WIDTH, height = PL_FIGURE_HEIGHT;

static gboolean
take_mode (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_MODES, &mode, error);
}

static gboolean
take_time (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  if (!pl_quantity_parse (text, PL_TIME, &moment, error))
    {
      g_prefix_error (error, "%s: ", option);
      return FALSE;
    }
  return moment >= 0 || PL_REFUSE (error, option, _ ("a run begins at 0, so %s is too early"), text);
}

static gboolean
take_frequency (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_frequency (option, text, &frequency, error)
         && (frequency > 0 || PL_REFUSE (error, option, _ ("for 0 Hz use --static w")));
}

static gboolean
take_measure (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  const char *names[PL_N_MEASURES + 1] = { NULL };

  for (int k = 0; k < PL_N_MEASURES; k++)
    {
      names[k] = pl_measure_get (k)->word.name;
      measure = g_ascii_strcasecmp (text, names[k]) == 0 ? k : measure;
    }

  g_autofree char *advice = pl_word_advise (text, names);

  return measure >= 0 || PL_REFUSE (error, option, _ ("“%s” is not one of the choices; %s"), text, advice);
}

static gboolean
parse_side (const char *text, int *side)
{
  gint64 number = 0;
  gboolean parsed =
      g_ascii_string_to_signed (text, 10, PL_FIGURE_LEAST_SIDE, PL_FIGURE_MOST_SIDE, &number, NULL);

  *side = (int) number;
  return parsed;
}

static gboolean
take_size (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  g_auto (GStrv) sides = g_strsplit_set (text, "xX", -1);

  if (g_strv_length (sides) == 2 && parse_side (sides[0], &width) && parse_side (sides[1], &height))
    return TRUE;
  return PL_REFUSE (error, option, _ ("write WIDTHxHEIGHT, as in 1600x1000, with each from %d to %d"),
                    PL_FIGURE_LEAST_SIDE, PL_FIGURE_MOST_SIDE);
}

static const GOptionEntry options[] = {
  { "mode", 0, 0, G_OPTION_ARG_CALLBACK, take_mode, N_ ("Show this mode (default: the first elastic one)"),
    "N" },
  { "time", 0, 0, G_OPTION_ARG_CALLBACK, take_time, N_ ("Show the run at this time, such as 2.5ms"), "T" },
  { "snapshots", 0, 0, G_OPTION_ARG_NONE, &snapshots, N_ ("Show the run at each quarter of its length"),
    NULL },
  { "static", 0, 0, G_OPTION_ARG_CALLBACK, take_measure,
    N_ ("Show the plate at rest, coloured by w, mxx, myy, mxy, qx, qy, stress or von_mises"), "FIELD" },
  { "frequency", 0, 0, G_OPTION_ARG_CALLBACK, take_frequency, N_ ("Show the steady motion at this frequency"),
    "HZ" },
  { "size", 0, 0, G_OPTION_ARG_CALLBACK, take_size, N_ ("The size in pixels (default 1600x1000)"), "WxH" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check (const char *output, GError **error)
{
  if (!pl_command_check_ending (output, ".png", error))
    return FALSE;
  if ((mode > 0) + (moment >= 0) + snapshots + (measure >= 0) + (frequency >= 0) > 1)
    return PL_REFUSE (error, "render",
                      _ ("give either --mode, --time, --snapshots, --static or --frequency"));
  return TRUE;
}

static GBytes *
render (const PlScene *scene, GError **error)
{
  g_autoptr (PlHeadless) context = pl_headless_new (error);

  return context != NULL
             ? (snapshots ? pl_figure_render_snapshots : pl_figure_render) (scene, width, height, error)
             : NULL;
}

static GBytes *
render_motion (const PlPlate *plate, const PlModes *modes, GError **error)
{
  g_autoptr (PlRun) run = pl_run_new (plate, modes, NULL, error);
  double peak;

  if (run == NULL || !pl_run_forecast (run, &peak, NULL, error))
    return NULL;

  double end = pl_run_get_plan (run)->end;

  if (moment > end * (1 + 1e-9))
    {
      g_autofree char *last = pl_quantity_format (end, PL_TIME, NULL, 10);

      pl_error_set_input (error, "--time",
                          _ ("the run ends at %s; choose an earlier time, or raise time.end"), last);
      return NULL;
    }

  g_autoptr (PlHistory) history = pl_command_play (plate, run, snapshots ? end : fmin (moment, end), error);

  if (history == NULL)
    return NULL;

  g_autoptr (PlFrame) frame = pl_run_capture (run);
  PlScene scene = pl_scene_of_motion (modes, history, frame, fmax (peak, pl_frame_get_deflection (frame)));

  return render (&scene, error);
}

static GBytes *
render_statics (const PlPlate *plate, const PlModes *modes, GError **error)
{
  g_autoptr (PlStatics) statics = pl_command_solve_statics (plate, modes, error);

  if (statics == NULL)
    return NULL;

  PlScene scene = pl_scene_of_statics (statics, measure);

  return render (&scene, error);
}

static GBytes *
render_steady (const PlPlate *plate, const PlModes *modes, GError **error)
{
  double band[2];

  pl_bode_fit_band (modes, PL_DEFAULT_MODES, frequency, band);

  g_autoptr (PlResponse) response = pl_command_solve_response (plate, modes, band, error);

  if (response == NULL)
    return NULL;

  g_autoptr (PlBode) bode = pl_bode_new (response, PL_PLOTTED_POINTS, PL_SPACING_PEAKS, NULL, NULL);
  g_autoptr (PlSteady) steady = pl_steady_new (response, frequency);
  PlScene scene = pl_scene_of_steady (bode, steady);

  return render (&scene, error);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  int wanted = moment >= 0 || snapshots ? plate->initial_mode : mode;
  g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, MAX (wanted, PL_DEFAULT_MODES), NULL, error);

  if (modes == NULL)
    return NULL;
  if (moment >= 0 || snapshots)
    return render_motion (plate, modes, error);
  if (measure >= 0 || frequency >= 0)
    return (measure >= 0 ? render_statics : render_steady) (plate, modes, error);

  PlScene scene = pl_scene_of_mode (modes, mode > 0 ? mode - 1 : pl_modes_get_system (modes)->n_rigid);

  return render (&scene, error);
}

const PlCommand pl_command_render = {
  .name = "render",
  .summary = N_ ("The picture of a mode, a run, the statics or a response, as PNG"),
  .options = options,
  .check = check,
  .execute = execute,
};
