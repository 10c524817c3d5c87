#include "command.h"

#include "export/csv.h"
#include "plate-input.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

static int count = PL_DEFAULT_MODES;

static gboolean
take_count (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_PAIRED_MODES, &count, error);
}

static const GOptionEntry options[] = {
  { "count", 0, 0, G_OPTION_ARG_CALLBACK, take_count, N_ ("How many modes, rigid ones included (default 12)"),
    "N" },
  G_OPTION_ENTRY_NULL,
};

static GBytes *
execute (const PlPlate *plate, const PlPlate *pinned, GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_input_require_pinned (plate, pinned, error)
                                       ? pl_plate_solve_modes (plate, count, NULL, error)
                                       : NULL;
  g_autoptr (PlModePairing) pairing =
      modes != NULL ? pl_mode_pairing_solve (modes, count, pinned, NULL, error) : NULL;

  return pairing != NULL ? pl_csv_from_pairing (pairing) : NULL;
}

const PlCommand pl_command_compare = {
  .name = "compare",
  .summary = N_ ("Each mode beside that of the same shape in the pinned plate, as CSV"),
  .examples = { "disc.plate --set compare.edges.all=simply-supported",
                "washer.plate --set compare.plate.thickness=2mm --count 20" },
  .options = options,
  .execute_pair = execute,
};
