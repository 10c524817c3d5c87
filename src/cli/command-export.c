#include "analysis/plate-modes.h"
#include "command.h"
#include "export/mat.h"

#include <glib/gi18n.h>

static int count; /* 0 for the whole system */

static gboolean
take_modes (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_MODES, &count, error);
}

static const GOptionEntry options[] = {
  { "modes", 0, 0, G_OPTION_ARG_CALLBACK, take_modes, N_ ("Reduce the system to this many modes"), "N" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check (const char *output, GError **error)
{
  return pl_command_check_ending (output, ".mat", error);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, count > 0 ? count : PL_DEFAULT_MODES, NULL, error);

  if (modes == NULL)
    return NULL;

  g_autoptr (PlDescriptor) descriptor =
      count > 0 ? pl_descriptor_new_reduced (modes, count, error) : pl_descriptor_new (modes, error);

  return descriptor != NULL ? pl_mat_from_descriptor (descriptor, error) : NULL;
}

const PlCommand pl_command_export = {
  .name = "export",
  .summary = N_ ("The port-Hamiltonian system, as a MAT-file"),
  .options = options,
  .check = check,
  .execute = execute,
};
