#include "analysis/plate-modes.h"
#include "command.h"
#include "export/csv.h"

#include <glib/gi18n.h>

static const GOptionEntry options[] = { G_OPTION_ENTRY_NULL };

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, MAX (plate->initial_mode, 1), NULL, error);
  g_autoptr (PlRun) run = modes != NULL ? pl_run_new (plate, modes, NULL, error) : NULL;
  g_autoptr (PlHistory) history =
      run != NULL ? pl_command_play (plate, run, pl_run_get_plan (run)->end, error) : NULL;

  return history != NULL ? pl_csv_from_history (history) : NULL;
}

const PlCommand pl_command_run = { "run", N_ ("The energy and the probes against time, as CSV"), options,
                                   NULL, execute };
