#include "command.h"

#include "analysis/plan.h"
#include "analysis/plate-modes.h"
#include "error.h"

#include <glib/gi18n.h>
#include <string.h>
#include <unistd.h>

#define STEPS_PER_REPORT 500
#define SLOW_STEPS 2e5

gboolean
pl_command_parse_count (const char *option, const char *text, int most, int *count, GError **error)
{
  gint64 number;

  if (!g_ascii_string_to_signed (text, 10, 1, most, &number, NULL))
    return PL_REFUSE (error, option, _ ("give a whole number from 1 to %d, not “%s”"), most, text);
  *count = (int) number;
  return TRUE;
}

gboolean
pl_command_parse_frequency (const char *option, const char *text, double *frequency, GError **error)
{
  if (pl_frequency_parse (text, frequency, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

void
pl_command_warn (const PlPlate *plate, const char *message)
{
  g_printerr (_ ("%s: warning: %s\n"), plate->document->origin, message);
}

gboolean
pl_command_place_probes (const PlPlate *plate, PlModes **modes, GError **error)
{
  *modes = plate->n_probes == 0 ? pl_plate_solve_modes (plate, 1, NULL, error) : NULL;
  return plate->n_probes > 0 || *modes != NULL;
}

PlRun *
pl_command_begin_run (const PlPlate *plate, GError **error)
{
  g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, MAX (plate->initial_mode, 1), NULL, error);

  return modes != NULL ? pl_run_new (plate, modes, NULL, error) : NULL;
}

gboolean
pl_command_advance (PlRun *run, double time, PlHistory *history, GError **error)
{
  gboolean on_terminal = isatty (STDERR_FILENO), going;
  g_autofree char *doubt = pl_plan_explain_doubt (&history->plan, history->plate);

  if (doubt != NULL)
    pl_command_warn (history->plate, doubt);
  if (pl_plate_is_at_rest (history->plate))
    pl_command_warn (history->plate,
                     _ ("nothing moves the plate; add an [initial] or a [load NAME] section"));
  if (history->plan.held_back && time > SLOW_STEPS * history->plan.step)
    pl_command_warn (history->plate, _ ("the plate’s fast shear waves force very short steps; --set "
                                        "time.integrator=midpoint is much faster"));

  do
    {
      going = pl_run_advance (run, time, STEPS_PER_REPORT, history, error);
      if (on_terminal && time > 0)
        g_printerr ("\r%5.1f%%", 100 * pl_run_get_time (run) / time);
    }
  while (going && pl_run_get_time (run) < time);

  if (on_terminal)
    g_printerr ("\r      \r");
  return going;
}

PlHistory *
pl_command_play (const PlPlate *plate, PlRun *run, double time, GError **error)
{
  g_autoptr (PlHistory) history = pl_history_new (plate, pl_run_get_plan (run));

  return pl_command_advance (run, time, history, error) ? g_steal_pointer (&history) : NULL;
}

PlHistory *
pl_command_play_whole (const PlPlate *plate, GError **error)
{
  g_autoptr (PlRun) run = pl_command_begin_run (plate, error);

  return run != NULL ? pl_command_play (plate, run, pl_run_get_plan (run)->end, error) : NULL;
}

gboolean
pl_command_check_ending (const char *output, const char *ending, GError **error)
{
  const char *own = output != NULL ? strrchr (output, '.') : NULL;

  if (own == NULL || g_ascii_strcasecmp (own, ending) != 0)
    return PL_REFUSE (error, "--output", _ ("this command needs a file name that ends in %s"), ending);
  return TRUE;
}
