#include "analysis/plan.h"

#include "analysis/spectrum.h"
#include "error.h"

#include <glib/gi18n.h>

#define AUTO_PERIODS 5
#define AUTO_STEP_SHARE 0.9 /* of the stability limit */

/* Verlet's ripple in H is (ω dt)² / 4, so this many steps a period keep it near 1e-5. */
#define AUTO_STEPS_PER_PERIOD 1000

#define MAX_STEPS 2e9
#define MAX_HISTORY_NUMBERS 2e7

/* The limit, rounded down so that the figure in the message is itself a stable step. */
static gboolean
refuse_step (const PlPlate *plate, double limit, GError **error)
{
  double last_digit = pow (10, floor (log10 (limit)) - 3);
  g_autofree char *step = pl_quantity_format (plate->step, PL_TIME, NULL, 6);
  g_autofree char *most = pl_quantity_format (floor (limit / last_digit) * last_digit, PL_TIME, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (plate->document, "time", "step"),
                    _ ("a step of %s is above the stability limit of %s; use a smaller step, or “auto”"),
                    step, most);
}

gboolean
pl_plan_make (PlPlan *plan, const PlSystem *system, const PlModes *modes, GCancellable *cancellable,
              GError **error)
{
  const PlPlate *plate = system->plate;
  int started = MAX (plate->initial_mode - 1, system->n_rigid);
  int watched = plate->watch == PL_WATCH_INITIAL ? started : system->n_rigid;
  double omega_max;

  if (!pl_spectrum_find_highest (system, &omega_max, cancellable, error))
    return FALSE;

  plan->limit = 2 / omega_max;
  plan->period = pl_modes_get_period (modes);
  plan->beat = 1 / pl_modes_get_frequency (modes, started);
  plan->end = plate->end > 0 ? plate->end : AUTO_PERIODS / pl_modes_get_frequency (modes, watched);
  plan->n_unknowns = system->n_velocities;
  plan->floats = system->n_rigid > 0;
  plan->automatic = (PlProbe){ "probe", pl_modes_find_peak (modes, watched).point };
  if (plate->step > plan->limit)
    return refuse_step (plate, plan->limit, error);

  double longest = plate->step > 0 ? plate->step
                                   : fmin (AUTO_STEP_SHARE * plan->limit, plan->beat / AUTO_STEPS_PER_PERIOD);

  /* Every sample falls on a step, so a step that does not divide the interval is shortened until it does. */
  double interval = plan->end / plate->samples, steps = ceil (interval / longest * (1 - 1e-9));

  if (steps * plate->samples > MAX_STEPS)
    {
      g_autofree char *step = pl_quantity_format (longest, PL_TIME, NULL, 3);

      return PL_REFUSE (error, pl_document_locate (plate->document, "time", "end"),
                        _ ("the run would take %.2g steps of %s, and the limit is %.0g; shorten it, or make "
                           "the plate thicker"),
                        steps * plate->samples, step, MAX_STEPS);
    }
  if ((double) plate->samples * (PL_COLUMN_PROBES + plate->n_probes) > MAX_HISTORY_NUMBERS)
    return PL_REFUSE (error, pl_document_locate (plate->document, "time", "samples"),
                      _ ("the history would hold more than %.0g numbers; use fewer samples or probes"),
                      MAX_HISTORY_NUMBERS);

  plan->steps_per_sample = (gint64) steps;
  plan->step = interval / steps;
  return TRUE;
}
