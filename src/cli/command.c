#include "command.h"

#include "error.h"
#include "model/devices.h"
#include "model/regions.h"
#include "study/load-warnings.h"
#include "study/modal-study.h"
#include "study/simulation/run-warnings.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define STEPS_PER_REPORT 500 /* of progress */
#define SLOW_STEPS 2e5       /* a run that stability makes longer than this gets a hint */
#define PLANNED_EXCESS 2     /* of the thickness, from which a planned deflection is surely too large */

static void
show_progress (double fraction, G_GNUC_UNUSED gpointer data)
{
  if (isatty (STDERR_FILENO))
    g_printerr (fraction < 1 ? "\r%5.1f%%" : "\r      \r", 100 * fraction);
}

const PlProgress pl_command_progress = { .report = show_progress };

gboolean
pl_command_parse_count (const char *option, const char *text, int max, int *count, GError **error)
{
  gint64 number;

  if (!g_ascii_string_to_signed (text, 10, 1, max, &number, NULL))
    return PL_REFUSE (error, option, _ ("give a whole number from 1 to %d, not “%s”"), max, text);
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

void
pl_command_warn_of_run_loads (const PlPlate *plate)
{
  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    {
      g_autofree char *warning =
          g_strdup_printf (_ ("[%s] has analysis = run, so it is left out here"), load->id);

      if (load->analysis == PL_ANALYSIS_RUN)
        pl_command_warn (plate, warning);
    }
}

void
pl_command_warn_of_poles (const PlPoleStudy *study)
{
  for (guint i = 0; i < study->warnings->len; i++)
    pl_command_warn (study->plate, study->warnings->pdata[i]);
}

gboolean
pl_command_check_devices (const PlPlate *plate, GError **error)
{
  if (pl_plate_count_devices (plate) == 0)
    return TRUE;

  g_autoptr (PlPoleStudy) study = pl_pole_study_solve (plate, PL_DEFAULT_POLES, NULL, error);

  if (study != NULL)
    pl_command_warn_of_poles (study);
  return study != NULL;
}

gboolean
pl_command_place_probes (const PlPlate *plate, PlPlateModes **modes, GError **error)
{
  *modes = plate->n_probes == 0 ? pl_plate_solve_modes (plate, 1, NULL, error) : NULL;
  return plate->n_probes > 0 || *modes != NULL;
}

PlSimulation *
pl_command_begin_run (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  pl_plate_add_load_warnings (plate, TRUE, warnings);
  for (guint i = 0; i < warnings->len; i++)
    pl_command_warn (plate, warnings->pdata[i]);
  return pl_command_check_devices (plate, error) ? pl_simulation_new (plate, modes, NULL, error) : NULL;
}

/* The probes of a plate with rigid modes record its rigid motion too, and say nothing of its bending. The
 * run's plan knows of the whole plate, but only roughly, and counts the motion of the supports. */
static gboolean
exceeds_thickness (const PlTimeHistory *history)
{
  double thickness = pl_plate_get_thicknesses (history->plate).least;

  if (history->time_grid.deflection > PLANNED_EXCESS * thickness && pl_time_history_is_complete (history)
      && pl_plate_count_loads (history->plate, TRUE) == 0)
    return TRUE;
  for (int row = 0; row < history->n_rows && !history->time_grid.has_rigid_modes; row++)
    for (int column = PL_HISTORY_PROBES; column < PL_HISTORY_PROBES + history->n_probes; column++)
      if (fabs (pl_time_history_get_row (history, row)[column]) > thickness)
        return TRUE;
  return FALSE;
}

void
pl_command_warn_of_deflection (const PlPlate *plate)
{
  pl_command_warn (plate, _ ("the deflection exceeds the thickness, which is beyond this linear theory"));
}

gboolean
pl_command_advance (PlSimulation *simulation, double time, PlTimeHistory *history, GError **error)
{
  gboolean succeeded;
  g_autofree char *warning = pl_time_grid_get_warning (&history->time_grid, history->plate);

  if (warning != NULL)
    pl_command_warn (history->plate, warning);
  if (pl_plate_is_at_rest (history->plate))
    pl_command_warn (history->plate,
                     _ ("nothing moves the plate; add an [initial] or a [load NAME] section"));
  if (history->time_grid.is_stability_limited && time > SLOW_STEPS * history->time_grid.step)
    pl_command_warn (history->plate, _ ("the plate’s fast shear waves force very short steps; --set "
                                        "time.basis=modal or time.integrator=midpoint is much faster"));

  do
    {
      succeeded = pl_simulation_advance (simulation, time, STEPS_PER_REPORT, history, error);
      show_progress (time > 0 ? pl_simulation_get_time (simulation) / time : 1, NULL);
    }
  while (succeeded && pl_simulation_get_time (simulation) < time);

  show_progress (1, NULL);
  if (succeeded && exceeds_thickness (history))
    pl_command_warn_of_deflection (history->plate);
  return succeeded;
}

PlTimeHistory *
pl_command_simulate_to_end (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes_for_run (plate, NULL, error);
  g_autoptr (PlSimulation) simulation = modes != NULL ? pl_command_begin_run (plate, modes, error) : NULL;

  if (simulation == NULL)
    return NULL;

  g_autoptr (PlTimeHistory) history = pl_time_history_new (plate, pl_simulation_get_time_grid (simulation));

  return pl_command_advance (simulation, history->time_grid.end, history, error) ? g_steal_pointer (&history)
                                                                                 : NULL;
}

gboolean
pl_command_is_same_file (const char *path, const char *other_path)
{
  GStatBuf file, other;

  return g_stat (path, &file) == 0 && g_stat (other_path, &other) == 0 && S_ISREG (file.st_mode)
         && file.st_dev == other.st_dev && file.st_ino == other.st_ino;
}

gboolean
pl_command_find_ending (const char *output, const char *const *endings, int *index, GError **error)
{
  const char *ending = output != NULL ? strrchr (output, '.') : NULL;
  g_autofree char *all = g_strjoinv (", ", (char **) endings);

  for (*index = 0; ending != NULL && endings[*index] != NULL; ++*index)
    if (g_ascii_strcasecmp (ending, endings[*index]) == 0)
      return TRUE;
  return PL_REFUSE (error, "--output", _ ("this command needs a file name that ends in one of %s"), all);
}

gboolean
pl_command_parse_keyword (const char *option, const char *text, PlKeywordList keywords, int *index,
                          GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autofree char *folded = pl_keyword_fold (text);

  for (*index = 0; keywords (*index) != NULL; ++*index)
    {
      if (g_str_equal (keywords (*index)->name, folded))
        return TRUE;
      g_ptr_array_add (names, (gpointer) keywords (*index)->name);
    }

  g_autofree char *suggestion = pl_keyword_suggest (text, (const char *const *) names->pdata);

  return PL_REFUSE (error, option, _ ("“%s” is not one of the choices; %s"), text, suggestion);
}
