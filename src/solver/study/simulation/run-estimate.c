#include "study/simulation/run-estimate.h"

#include "linalg/dense.h"
#include "study/simulation/run-accuracy.h"
#include "study/simulation/run-plan.h"
#include "study/simulation/simulation.h"

#define STEPS_PER_REPORT 500

/* The gap between the two runs leaves out the reference's own error. */
#define SAFETY_FACTOR 1.5

/* A reference that the limits keep from being this much more accurate adds its predicted error. */
#define MIN_GAIN 2

/* Probes that hardly move are judged against this fraction of the plate's largest deflection. */
#define MIN_PEAK 0.05

PlTimeHistory *
pl_run_solve_reference (const PlPlate *plate, const PlPlateModes *modes, const PlTimeGrid *grid,
                        const PlProgress *progress, GError **error)
{
  g_autoptr (PlPlate) automatic = pl_plate_new_with_automatic_numerics (plate, error);
  g_autoptr (PlSimulation) simulation =
      automatic != NULL ? pl_simulation_new_reference (automatic, modes, grid, progress->cancellable, error)
                        : NULL;

  if (simulation == NULL)
    return NULL;

  g_autoptr (PlTimeHistory) history = pl_simulation_begin_history (simulation);

  while (!pl_time_history_is_complete (history))
    if (!pl_simulation_advance (simulation, INFINITY, STEPS_PER_REPORT, history, error)
        || !pl_progress_report (progress, pl_simulation_get_time (simulation) / history->time_grid.end,
                                error))
      return NULL;
  return g_steal_pointer (&history);
}

double *
pl_run_estimate_errors (const PlTimeHistory *history, const PlTimeHistory *reference)
{
  int n_probes = history->n_probes;
  double *errors = pl_dense_new (n_probes, history->n_rows);
  double doubt = reference->time_grid.error.deflection;

  if (MIN_GAIN * doubt < history->time_grid.error.deflection
      || doubt < pl_plate_get_target_error (reference->plate).deflection)
    doubt = 0;
  for (int i = 0; i < n_probes; i++)
    {
      double largest = 0;

      for (int row = 0; row < history->n_rows; row++)
        {
          double w = pl_time_history_get_row (history, row)[PL_HISTORY_PROBES + i];
          double exact = pl_time_history_get_row (reference, row)[PL_HISTORY_PROBES + i];

          largest = fmax (largest, SAFETY_FACTOR * fabs (w - exact) + doubt * fabs (exact));
          PL_COLUMN (errors, n_probes, row)[i] = largest;
        }
    }
  return errors;
}

double
pl_run_estimate_relative_error (const PlTimeHistory *history, const PlTimeHistory *reference)
{
  g_autofree double *errors = pl_run_estimate_errors (history, reference);
  double largest = 0, peak = MIN_PEAK * reference->time_grid.deflection;

  for (int i = 0; i < history->n_probes && history->n_rows > 0; i++)
    {
      largest = fmax (largest, PL_COLUMN (errors, history->n_probes, history->n_rows - 1)[i]);
      peak = fmax (peak, pl_time_history_get_peak (reference, PL_HISTORY_PROBES + i));
    }
  return peak > 0 ? largest / peak : 0;
}
