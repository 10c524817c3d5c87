#include "command.h"
#include "error.h"
#include "export/csv.h"

#include <glib/gi18n.h>

static double from = -1, to = -1;
static int points = PL_DEFAULT_POINTS;
static gboolean linear;

static gboolean
take_from (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_frequency (option, text, &from, error);
}

static gboolean
take_to (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_frequency (option, text, &to, error);
}

static gboolean
take_points (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_POINTS, &points, error);
}

static const GOptionEntry options[] = {
  { "from", 0, 0, G_OPTION_ARG_CALLBACK, take_from, N_ ("The first frequency, such as 10 or 1.5kHz"), "HZ" },
  { "to", 0, 0, G_OPTION_ARG_CALLBACK, take_to, N_ ("The last frequency"), "HZ" },
  { "points", 0, 0, G_OPTION_ARG_CALLBACK, take_points, N_ ("How many frequencies (default 400)"), "N" },
  { "linear", 0, 0, G_OPTION_ARG_NONE, &linear, N_ ("Space them by equal steps, and not by equal ratios"),
    NULL },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check (G_GNUC_UNUSED const char *output, GError **error)
{
  if (from < 0 || to < 0)
    return PL_REFUSE (error, "response", _ ("give the range, as in --from 10 --to 2kHz"));
  return from <= to || PL_REFUSE (error, "--to", _ ("the range must not end below --from"));
}

PlResponseStudy *
pl_command_solve_response (const PlPlate *plate, const PlPlateModes *modes, const double band[2],
                           GError **error)
{
  pl_command_warn_of_run_loads (plate);
  if (!pl_plate_has_loads_outside_run (plate, TRUE))
    pl_command_warn (plate, _ ("nothing loads the plate; add a [load NAME] section"));
  if (!pl_command_check_devices (plate, error))
    return NULL;

  PlResponseStudy *response = pl_response_study_solve (plate, modes, band[0], band[1], NULL, error);

  for (guint i = 0; response != NULL && i < response->warnings->len; i++)
    pl_command_warn (plate, response->warnings->pdata[i]);
  return response;
}

static void
warn_of_deflection (const PlPlate *plate, const PlBode *bode)
{
  g_autofree char *frequency = pl_quantity_format (bode->excessive_frequency, PL_FREQUENCY, "1 Hz", 4);
  g_autofree char *deflection = pl_quantity_format (bode->excessive_deflection, PL_LENGTH, NULL, 3);
  g_autofree char *warning = g_strdup_printf (
      _ ("the deflection exceeds the thickness, which is beyond this linear theory; it reaches %s at %s"),
      deflection, frequency);

  pl_command_warn (plate, warning);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = NULL;
  g_autoptr (PlResponseStudy) response =
      pl_command_place_probes (plate, &modes, error)
          ? pl_command_solve_response (plate, modes, (double[]){ from, to }, error)
          : NULL;

  if (response == NULL)
    return NULL;

  g_autoptr (PlBode) bode =
      pl_bode_new (response, points, linear ? PL_SPACING_LINEAR : PL_SPACING_LOGARITHMIC, NULL, NULL);
  g_autofree char *resonance = pl_quantity_format (bode->resonance, PL_FREQUENCY, "1 Hz", 7);
  g_autofree char *warning = g_strdup_printf (_ ("%s is an undamped resonance, where the true amplitude has "
                                                 "no bound; its row has a loss factor of %g. Add [damping]"),
                                              resonance, PL_MIN_LOSS_FACTOR);

  if (bode->resonance > 0)
    pl_command_warn (plate, warning);
  if (bode->excessive_deflection > 0)
    warn_of_deflection (plate, bode);
  return pl_csv_from_bode (bode);
}

const PlCommand pl_command_response = {
  .name = "response",
  .summary = N_ ("The steady amplitude, phase and stress against frequency, as CSV"),
  .examples = { "resonance.plate --from 100 --to 1.5kHz --output bode.csv",
                "resonance.plate --from 0 --to 500 --points 51 --linear" },
  .options = options,
  .check = check,
  .execute = execute,
};
