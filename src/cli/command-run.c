#include "command.h"
#include "error.h"
#include "export/csv.h"
#include "study/modal-study.h"
#include "study/simulation/run-estimate.h"

#include <glib/gi18n.h>

static gboolean estimate;
static GError *blow_up; /* reported after the history so far is written */

static const GOptionEntry options[] = {
  { "estimate", 0, 0, G_OPTION_ARG_NONE, &estimate,
    N_ ("Add each probe’s error, from a second and finer run"), NULL },
  G_OPTION_ENTRY_NULL,
};

static GBytes *
write_with_errors (const PlTimeHistory *history, const PlPlateModes *modes, GError **error)
{
  g_autoptr (PlTimeHistory) reference =
      pl_run_solve_reference (history->plate, modes, &history->time_grid, &pl_command_progress, error);
  g_autofree double *errors = reference != NULL ? pl_run_estimate_errors (history, reference) : NULL;

  return errors != NULL ? pl_csv_from_history_with_errors (history, errors) : NULL;
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes_for_run (plate, NULL, error);
  g_autoptr (PlSimulation) simulation = modes != NULL ? pl_command_begin_run (plate, modes, error) : NULL;

  if (simulation == NULL)
    return NULL;

  g_autoptr (PlTimeHistory) history = pl_time_history_new (plate, pl_simulation_get_time_grid (simulation));

  if (!pl_command_advance (simulation, history->time_grid.end, history, &blow_up)
      && !g_error_matches (blow_up, PL_ERROR, PL_ERROR_BLOWN_UP))
    {
      g_propagate_error (error, g_steal_pointer (&blow_up));
      return NULL;
    }
  g_clear_pointer (&simulation, pl_simulation_free);
  return estimate ? write_with_errors (history, modes, error) : pl_csv_from_history (history);
}

static gboolean
check_result (GError **error)
{
  if (blow_up == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&blow_up));
  return FALSE;
}

const PlCommand pl_command_run = {
  .name = "run",
  .summary = N_ ("The energy and the probes against time, as CSV"),
  .options = options,
  .examples = { "twist.plate --output energy.csv", "gravity.plate --estimate",
                "damper.plate --set time.integrator=midpoint --set time.samples=200" },
  .execute = execute,
  .check_result = check_result,
};
