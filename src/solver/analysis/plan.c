#include "analysis/plan.h"

#include "analysis/integrator.h"
#include "analysis/spectrum.h"
#include "error.h"
#include "linalg/dense.h"

#include <glib/gi18n.h>

#define AUTO_PERIODS 5
#define AUTO_STEP_SHARE 0.9 /* of Verlet's stability limit */

/* Verlet's ripple in H is (ω dt)² / 4, so this many steps a period keep it near 1e-5. */
#define AUTO_STEPS_PER_PERIOD 1000

/* With this many, the midpoint rule's period is long by 2e-5. */
#define MIDPOINT_STEPS_PER_PERIOD 400

/* Its step is halved, at most this often, until each signal's value at the middle is this near its mean. */
#define MOST_HALVINGS 6
#define SIGNAL_ERROR 5e-4
#define MOST_LOOKS 8192 /* at whole steps */

/* Euler's step lets the fastest mode's energy grow by e to this power, which leaves round-off small. It is
 * never shorter than Verlet's by more than the factor. */
#define EULER_GROWTH 46
#define EULER_MOST_FACTOR 25

/* From this many steps a period on, the midpoint rule is much the faster. */
#define SLOW_STEPS_PER_PERIOD 8000

#define MAX_STEPS 2e9
#define MAX_HISTORY_NUMBERS 2e7

/* The limit, rounded down so that the figure in the message is itself a stable step. */
static gboolean
refuse_step (const PlPlate *plate, double limit, GError **error)
{
  double last_digit = pow (10, floor (log10 (limit)) - 3);
  g_autofree char *step = pl_quantity_format (plate->step, PL_TIME, NULL, 6);
  g_autofree char *most = pl_quantity_format (floor (limit / last_digit) * last_digit, PL_TIME, NULL, 4);

  pl_error_set_input (error, pl_document_locate (plate->document, "time", "step"),
                      _ ("a step of %s is above the stability limit of %s; use a smaller step, or “auto”"),
                      step, most);
  return pl_error_mark_stiff (error);
}

/* Adds the distance between the mean of each of `count` equal parts of `values`, and its value in the middle.
 */
static void
compare_middles (const double *values, int n_ports, int count, double *errors)
{
  int width = (2 << MOST_HALVINGS) / count;

  for (int part = 0; part < count; part++)
    for (int k = 0; k < n_ports; k++)
      {
        const double *first = PL_COLUMN (values, n_ports, part * width) + k;
        double gap = 0;

        for (int i = 0; i < width; i++)
          gap += *PL_COLUMN (first, n_ports, i)
                 - (*PL_COLUMN (first, n_ports, width / 2 - 1) + *PL_COLUMN (first, n_ports, width / 2)) / 2;
        errors[k] += fabs (gap);
      }
}

/* How often `step` must be halved to follow the signals. One that fails is for the run itself to report. */
static int
count_halvings (PlPorts *ports, int n_ports, double step, double end)
{
  int n_points = 2 << MOST_HALVINGS, n_looks = (int) fmin (round (end / step), MOST_LOOKS), halvings = 0;
  g_autofree double *values = pl_dense_new (n_ports, n_points);
  g_autofree double *sizes = pl_dense_new (n_ports, 1);
  g_autofree double *errors = pl_dense_new (n_ports, MOST_HALVINGS);

  for (int look = 0; look < n_looks && n_ports > 0; look++)
    {
      for (int i = 0; i < n_points; i++)
        {
          double *u = PL_COLUMN (values, n_ports, i);

          if (!pl_ports_evaluate (ports, end * look / n_looks + step * (i + 0.5) / n_points, u, NULL))
            return 0;
          for (int k = 0; k < n_ports; k++)
            sizes[k] += fabs (u[k]);
        }
      for (int level = 0; level < MOST_HALVINGS; level++)
        compare_middles (values, n_ports, 1 << level, PL_COLUMN (errors, n_ports, level));
    }
  for (int k = 0; k < n_ports; k++)
    while (halvings < MOST_HALVINGS && PL_COLUMN (errors, n_ports, halvings)[k] > SIGNAL_ERROR * sizes[k])
      halvings++;
  return halvings;
}

/* Every sample falls on a step, so a step that does not divide the interval is shortened until it does. */
static double
fit_step (const PlPlate *plate, const PlPlan *plan, double longest)
{
  double interval = plan->end / plate->samples;

  return interval / ceil (interval / longest * (1 - 1e-9));
}

static void
choose_implicit_step (PlPlan *plan, const PlPlate *plate, PlPorts *ports)
{
  plan->step = fit_step (plate, plan, plate->step > 0 ? plate->step : plan->beat / MIDPOINT_STEPS_PER_PERIOD);
  if (plate->step == 0)
    plan->step /= 1 << count_halvings (ports, plate->n_loads, plan->step, plan->end);
}

static gboolean
choose_explicit_step (PlPlan *plan, const PlSystem *system, GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = system->plate;
  double reach = pl_integrator_get (plate->integrator)->reach, omega;

  if (!pl_spectrum_find_highest (system, &omega, cancellable, error))
    return FALSE;
  if (reach > 0 && plate->step > reach / omega)
    return refuse_step (plate, reach / omega, error);

  double step = fmin (AUTO_STEP_SHARE * pl_verlet.reach / omega, plan->beat / AUTO_STEPS_PER_PERIOD);

  plan->held_back = plate->step == 0 && plan->beat > SLOW_STEPS_PER_PERIOD * step;
  if (reach == 0)
    step = CLAMP (EULER_GROWTH / (omega * omega * plan->end), step / EULER_MOST_FACTOR, step);
  plan->step = fit_step (plate, plan, plate->step > 0 ? plate->step : step);
  return TRUE;
}

static gboolean
check_size (const PlPlan *plan, const PlPlate *plate, GError **error)
{
  if (plan->end / plan->step > MAX_STEPS)
    {
      g_autofree char *step = pl_quantity_format (plan->step, PL_TIME, NULL, 3);
      gboolean stiff = plate->integrator != PL_MIDPOINT && plate->step == 0;

      pl_error_set_input (
          error, pl_document_locate (plate->document, "time", "end"),
          !stiff ? _ ("the run would take %.2g steps of %s, and the limit is %.0g; shorten it, or "
                      "use longer steps")
                 : _ ("the run would take %.2g steps of %s, and the limit is %.0g; shorten it, or "
                      "use the midpoint integrator"),
          plan->end / plan->step, step, MAX_STEPS);
      return stiff ? pl_error_mark_stiff (error) : FALSE;
    }
  if ((double) plate->samples * (PL_COLUMN_PROBES + plate->n_probes) > MAX_HISTORY_NUMBERS)
    return PL_REFUSE (error, pl_document_locate (plate->document, "time", "samples"),
                      _ ("the history would hold more than %.0g numbers; use fewer samples or probes"),
                      MAX_HISTORY_NUMBERS);
  return TRUE;
}

gboolean
pl_plan_make (PlPlan *plan, const PlSystem *system, PlPorts *ports, const PlModes *modes,
              GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = system->plate;
  int started = MAX (plate->initial_mode - 1, system->n_rigid);
  int watched = plate->watch == PL_WATCH_INITIAL ? started : system->n_rigid;

  *plan = (PlPlan){
    .period = pl_modes_get_period (modes),
    .beat = 1 / pl_modes_get_frequency (modes, started),
    .end = plate->end > 0 ? plate->end : AUTO_PERIODS / pl_modes_get_frequency (modes, watched),
    .n_unknowns = system->n_velocities,
    .floats = system->n_rigid > 0,
    .automatic = pl_modes_place_probe (modes, watched),
  };
  if (plate->integrator == PL_MIDPOINT)
    choose_implicit_step (plan, plate, ports);
  else if (!choose_explicit_step (plan, system, cancellable, error))
    return FALSE;
  if (!check_size (plan, plate, error))
    return FALSE;
  plan->steps_per_sample = llround (plan->end / plate->samples / plan->step);
  return TRUE;
}
