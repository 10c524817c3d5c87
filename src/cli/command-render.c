#include "analysis/plate-modes.h"
#include "command.h"
#include "error.h"
#include "figure.h"
#include "headless.h"

#include <glib/gi18n.h>

static int mode;           /* from 1; 0 for the first elastic one */
static double moment = -1; /* negative for a picture of a mode */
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
  { "size", 0, 0, G_OPTION_ARG_CALLBACK, take_size, N_ ("The size in pixels (default 1600x1000)"), "WxH" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check (const char *output, GError **error)
{
  if (!pl_command_check_ending (output, ".png", error))
    return FALSE;
  if ((mode > 0) + (moment >= 0) + snapshots > 1)
    return PL_REFUSE (error, "render", _ ("give either --mode, --time or --snapshots"));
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
execute (const PlPlate *plate, GError **error)
{
  int wanted = moment >= 0 || snapshots ? plate->initial_mode : mode;
  g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, MAX (wanted, PL_DEFAULT_MODES), NULL, error);

  if (modes == NULL)
    return NULL;
  if (moment >= 0 || snapshots)
    return render_motion (plate, modes, error);

  PlScene scene = pl_scene_of_mode (modes, mode > 0 ? mode - 1 : pl_modes_get_system (modes)->n_rigid);

  return render (&scene, error);
}

const PlCommand pl_command_render = {
  .name = "render",
  .summary = N_ ("The picture of a mode or of a moment, as PNG"),
  .options = options,
  .check = check,
  .execute = execute,
};
