#include "command.h"
#include "error.h"
#include "export/csv.h"

#include <glib/gi18n.h>

static GError *blow_up; /* reported after the history so far is written */

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlSimulation) simulation = pl_command_begin_run (plate, error);

  if (simulation == NULL)
    return NULL;

  g_autoptr (PlTimeHistory) history = pl_time_history_new (plate, pl_simulation_get_time_grid (simulation));

  if (pl_command_advance (simulation, history->time_grid.end, history, &blow_up)
      || g_error_matches (blow_up, PL_ERROR, PL_ERROR_BLOWN_UP))
    return pl_csv_from_history (history);
  g_propagate_error (error, g_steal_pointer (&blow_up));
  return NULL;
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
  .examples = { "twist.plate --output energy.csv",
                "damper.plate --set time.integrator=midpoint --set time.samples=200" },
  .execute = execute,
  .check_result = check_result,
};
