#include "command.h"
#include "export/csv.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

static int count = PL_DEFAULT_MODES;
static gboolean estimate, details;

static gboolean
take_count (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_MODES, &count, error);
}

static const GOptionEntry options[] = {
  { "count", 0, 0, G_OPTION_ARG_CALLBACK, take_count, N_ ("How many modes, rigid ones included (default 12)"),
    "N" },
  { "estimate", 0, 0, G_OPTION_ARG_NONE, &estimate,
    N_ ("Add each frequency’s error, from a second solve at another order"), NULL },
  { "details", 0, 0, G_OPTION_ARG_NONE, &details,
    N_ ("Add each mode’s label, its shares of energy and its thin-plate frequency"), NULL },
  G_OPTION_ENTRY_NULL,
};

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, count, NULL, error);
  g_autoptr (PlModeProperties) properties =
      modes != NULL ? pl_mode_properties_new (
          modes, count, (details ? PL_PROPERTIES_DETAILS : 0) | (estimate ? PL_PROPERTIES_ERRORS : 0), NULL,
          error)
                    : NULL;

  return properties != NULL ? pl_csv_from_mode_properties (properties) : NULL;
}

const PlCommand pl_command_modes = {
  .name = "modes",
  .summary = N_ ("The natural frequencies, as CSV"),
  .examples = { "washer.plate --count 20 --set plate.thickness=2mm",
                "disc.plate --estimate --details --output modes.csv" },
  .options = options,
  .execute = execute,
};
