#include "command.h"

#include "analysis/plate-modes.h"
#include "error.h"

#include <glib/gi18n.h>
#include <string.h>
#include <unistd.h>

#define STEPS_PER_REPORT 2000

gboolean
pl_command_parse_mode (const char *option, const char *text, int *mode, GError **error)
{
  gint64 number;

  if (!g_ascii_string_to_signed (text, 10, 1, PL_MAX_MODES, &number, NULL))
    return PL_REFUSE (error, option, _ ("give a whole number from 1 to %d, not “%s”"), PL_MAX_MODES, text);
  *mode = (int) number;
  return TRUE;
}

PlHistory *
pl_command_play (const PlPlate *plate, PlRun *run, double time, GError **error)
{
  g_autoptr (PlHistory) history = pl_history_new (plate, pl_run_get_plan (run));
  gboolean on_terminal = isatty (STDERR_FILENO), going;

  if (plate->n_loads == 0 && plate->initial_mode == 0)
    g_printerr (_ ("%s: warning: nothing moves the plate; add an [initial] or a [load NAME] section\n"),
                plate->document->origin);

  do
    {
      going = pl_run_advance (run, time, STEPS_PER_REPORT, history, error);
      if (on_terminal && time > 0)
        g_printerr ("\r%5.1f%%", 100 * pl_run_get_time (run) / time);
    }
  while (going && pl_run_get_time (run) < time);

  if (on_terminal)
    g_printerr ("\r      \r");
  return going ? g_steal_pointer (&history) : NULL;
}

PlHistory *
pl_command_play_whole (const PlPlate *plate, GError **error)
{
  g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, MAX (plate->initial_mode, 1), NULL, error);
  g_autoptr (PlRun) run = modes != NULL ? pl_run_new (plate, modes, NULL, error) : NULL;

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
