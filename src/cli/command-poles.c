#include "command.h"
#include "export/csv.h"

#include <glib/gi18n.h>

static int count = PL_DEFAULT_POLES;
static gboolean with_real, is_open;

static gboolean
take_count (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_POLES, &count, error);
}

static const GOptionEntry options[] = {
  { "count", 0, 0, G_OPTION_ARG_CALLBACK, take_count, N_ ("How many conjugate pairs (default 12)"), "N" },
  { "real", 0, 0, G_OPTION_ARG_NONE, &with_real, N_ ("Add the real poles among them, which do not swing"),
    NULL },
  { "open-loop", 0, 0, G_OPTION_ARG_NONE, &is_open, N_ ("Leave the absorbers and the actuators out"), NULL },
  G_OPTION_ENTRY_NULL,
};

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPoleStudy) study = pl_pole_study_solve (plate, count, NULL, error);

  if (study == NULL)
    return NULL;

  const GArray *poles = is_open ? study->open : study->closed;
  int n_pairs = 0;

  for (guint k = 0; k < poles->len; k++)
    n_pairs += cimag (g_array_index (poles, double complex, k)) > 0;

  g_autofree char *shortage =
      g_strdup_printf (_ ("only %d of the lowest poles swing; --real adds those that do not"), n_pairs);

  if (n_pairs < count && !with_real)
    pl_command_warn (plate, shortage);
  if (study->accuracy_warning != NULL)
    pl_command_warn (plate, study->accuracy_warning);
  if (!is_open)
    pl_command_warn_of_poles (study);
  return pl_csv_from_poles (poles, with_real);
}

const PlCommand pl_command_poles = {
  .name = "poles",
  .summary = N_ ("The poles of the damped or closed loop, as CSV"),
  .examples = { "absorber.plate", "regulator.plate --count 8 --set lqr.cost=1e-6" },
  .options = options,
  .execute = execute,
};
