#include "command.h"
#include "export/csv.h"

#include <glib/gi18n.h>

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlHistory) history = pl_command_play_whole (plate, error);

  return history != NULL ? pl_csv_from_history (history) : NULL;
}

const PlCommand pl_command_run = {
  .name = "run",
  .summary = N_ ("The energy and the probes against time, as CSV"),
  .execute = execute,
};
