#include "study/simulation/time-grid.h"

#include "analysis/modal/eigenproblem.h"
#include "analysis/time/integrator.h"
#include "error.h"
#include "model/devices.h"
#include "model/locale.h"
#include "study/simulation/basis-choice.h"
#include "study/simulation/signal-resolution.h"

#include <glib/gi18n.h>

#define AUTO_PERIODS 5         /* of the watched mode, in a run with no end given */
#define AUTO_STEP_FRACTION 0.9 /* of Verlet's stability limit */

/* Verlet's ripple in H is (ω dt)² / 4, so this many steps a period keep it near 1e-5. */
#define AUTO_STEPS_PER_PERIOD 1000

/* With this many, the midpoint rule's period is long by 2e-5. */
#define MIDPOINT_STEPS_PER_PERIOD 400

/* The midpoint rule's step is halved at most this often to resolve the signals. */
#define MAX_HALVINGS 6

/* Relative interpolation errors of a signal: the target of the halving, and the error above which halving is
 * futile. */
#define TARGET_SIGNAL_ERROR 1e-3
#define MAX_SIGNAL_ERROR 0.5

/* Euler's step lets the fastest mode's energy grow by e to this power, which keeps amplified round-off small.
 * It is shorter than Verlet's by at most the given factor. */
#define EULER_GROWTH 46
#define EULER_MAX_REDUCTION 25

/* The automatic step is shortened until its errors, of the deflection and of the energy, are within the first
 * bounds, as long as the run takes less than these seconds. It goes on to the second, for as long as the run
 * is over in no time. The deflection's are fractions of the run's target. */
#define STEP_ERROR 0.5, 2e-3
#define STEP_BUDGET 60
#define SMALL_STEP_ERROR 0.1, 5e-5
#define SMALL_STEP_BUDGET 0.15
#define EULER_ENERGY_GAIN 0.25
#define STEP_RATIO 1.2

/* A pulse is an impulse if a step's straight lines miss this fraction of it. */
#define IMPULSE_ERROR 0.2

/* From this many steps a period on, the modal basis is much the faster. */
#define SLOW_STEPS_PER_PERIOD 8000

/* After a load event a run continues for the longer of these two, but for at most this many times its initial
 * length. */
#define EVENT_REFERENCE_PERIODS 4
#define EVENT_FUNDAMENTAL_PERIODS 1.5
#define MAX_EXTENSIONS 6

/* Limits on the time and the memory of a run. */
#define MAX_STEPS 2e9
#define MAX_HISTORY_NUMBERS 2e7

const PlIntegrator *
pl_plate_get_integrator (const PlPlate *plate)
{
  static const PlIntegrator *const integrators[] = {
    [PL_VERLET] = &pl_verlet,
    [PL_MIDPOINT] = &pl_midpoint,
    [PL_RK4] = &pl_rk4,
    [PL_EULER] = &pl_euler,
  };

  return integrators[plate->integrator];
}

/* The limit, rounded down so that the figure in the message is itself a stable step. */
static gboolean
refuse_step (const PlPlate *plate, double limit, GError **error)
{
  double last_digit = pow (10, floor (log10 (limit)) - 3);
  g_autofree char *step = pl_quantity_show (plate->step, PL_TIME, NULL, 6);
  g_autofree char *max_step = pl_quantity_show (floor (limit / last_digit) * last_digit, PL_TIME, NULL, 4);

  pl_error_set_input (error, pl_document_locate (plate->document, "time", "step"),
                      _ ("a step of %s is above the stability limit of %s; use a smaller step, or “auto”"),
                      step, max_step);
  return pl_error_mark_stiff (error);
}

/* Every sample falls on a step, so a step that does not divide the interval is shortened until it does. */
static double
fit_step (const PlPlate *plate, const PlTimeGrid *self, double max_step)
{
  double interval = self->end / plate->samples;

  return interval / ceil (interval / max_step * (1 - 1e-9));
}

static void
choose_implicit_step (PlTimeGrid *self, const PlPlate *plate, const PlSignalResolution *resolution)
{
  self->step = fit_step (plate, self,
                         plate->step > 0 ? plate->step : self->reference_period / MIDPOINT_STEPS_PER_PERIOD);
  if (plate->step == 0
      && pl_signal_resolution_find_unresolved (resolution, self->step / (1 << MAX_HALVINGS), MAX_SIGNAL_ERROR)
             == PL_NO_LOAD)
    self->step /=
        1 << pl_signal_resolution_count_halvings (resolution, self->step, TARGET_SIGNAL_ERROR, MAX_HALVINGS);
}

static gboolean
choose_explicit_step (PlTimeGrid *self, const PlPlate *plate, const PlPorts *ports, GCancellable *cancellable,
                      GError **error)
{
  double limit = pl_plate_get_integrator (plate)->stability_limit, omega;

  if (!pl_eigenproblem_find_max_omega (ports->system, &omega, cancellable, error))
    return FALSE;
  if (ports->loop != NULL && pl_plate_get_integrator (plate)->has_explicit_feedback)
    omega += pl_feedback_loop_bound_rate (ports->loop, ports->system);
  if (limit > 0 && plate->step > limit / omega)
    return refuse_step (plate, limit / omega, error);

  double step = fmin (AUTO_STEP_FRACTION * pl_verlet.stability_limit / omega,
                      self->reference_period / AUTO_STEPS_PER_PERIOD);

  self->is_stability_limited = plate->step == 0 && pl_plate_get_basis (plate) == PL_BASIS_FULL
                               && self->reference_period > SLOW_STEPS_PER_PERIOD * step;
  if (limit == 0)
    step = CLAMP (EULER_GROWTH / (omega * omega * self->end), step / EULER_MAX_REDUCTION, step);
  self->step = fit_step (plate, self, plate->step > 0 ? plate->step : step);
  return TRUE;
}

static void
shorten_step (const PlTimeGrid *self, const PlStepNeeds *needs, PlRunError bounds, double budget,
              PlResolution *resolution)
{
  const PlPlate *plate = needs->plate;
  double cost =
      self->end * pl_estimate_step_cost (plate, self->n_modes > 0, self->n_unknowns, needs->ports->count);

  if (plate->integrator == PL_EULER)
    bounds.energy = self->n_modes > 0 ? EULER_ENERGY_GAIN : INFINITY;
  while (cost / resolution->step < budget)
    {
      PlRunError error = pl_resolution_predict_step_error (resolution, plate, needs->spectrum);

      if (!(error.deflection > bounds.deflection * needs->target.deflection || error.energy > bounds.energy))
        return;
      resolution->step /= STEP_RATIO;
    }
}

/* Shortens the step for the vibrations that the run has. */
static void
follow_spectrum (PlTimeGrid *self, const PlStepNeeds *needs, const PlSignalResolution *signals,
                 PlResolution *resolution)
{
  resolution->step = fmin (self->step, needs->max_step);
  shorten_step (self, needs, (PlRunError){ STEP_ERROR }, STEP_BUDGET, resolution);
  resolution->has_impulse =
      pl_signal_resolution_find_unresolved (signals, resolution->step, IMPULSE_ERROR) != PL_NO_LOAD;
  shorten_step (self, needs, (PlRunError){ STEP_ERROR }, STEP_BUDGET, resolution);
  if (self->n_modes > 0)
    shorten_step (self, needs, (PlRunError){ SMALL_STEP_ERROR }, SMALL_STEP_BUDGET, resolution);
  self->step = fit_step (needs->plate, self, resolution->step);
}

/* `step` may be only an upper bound. */
static gboolean
check_steps (const PlPlate *plate, double end, double step, GError **error)
{
  if (end / step <= MAX_STEPS)
    return TRUE;

  g_autofree char *length = pl_quantity_show (step, PL_TIME, NULL, 3);
  g_autofree char *count = pl_quantity_show (end / step, PL_NUMBER, NULL, 2);
  gboolean stiff = !pl_plate_get_integrator (plate)->is_implicit && plate->step == 0
                   && pl_plate_get_basis (plate) == PL_BASIS_FULL;

  pl_error_set_input (
      error, pl_document_locate (plate->document, "time", "end"),
      stiff ? _ ("the run would take %s steps or more, of at most %s, and the limit is %.0g; shorten it, or "
                 "use the midpoint integrator or the modal basis")
            : _ ("the run would take %s steps of %s, and the limit is %.0g; shorten it, or use longer steps"),
      count, length, MAX_STEPS);
  return stiff ? pl_error_mark_stiff (error) : FALSE;
}

/* Every useful mesh has the thickness-shear wave, ω² = kGh / (ρh³/12), which bounds an explicit step. */
gboolean
pl_time_grid_check (const PlPlate *plate, GError **error)
{
  double omega = sqrt (pl_section_get_shear_rigidity (&plate->section) / plate->section.rotary_inertia);

  if ((double) plate->samples * pl_time_history_count_columns (plate) > MAX_HISTORY_NUMBERS)
    return PL_REFUSE (error, pl_document_locate (plate->document, "time", "samples"),
                      _ ("the history would hold more than %.0g numbers; use fewer samples or probes"),
                      MAX_HISTORY_NUMBERS);
  if (plate->step == 0
      && (pl_plate_get_integrator (plate)->is_implicit || pl_plate_get_basis (plate) != PL_BASIS_FULL))
    return TRUE;
  return check_steps (plate, plate->end, plate->step > 0 ? plate->step : pl_verlet.stability_limit / omega,
                      error);
}

void
pl_time_grid_begin (PlTimeGrid *self, const PlPlate *plate, const PlPlateModes *modes)
{
  int n_rigid = pl_plate_modes_count_rigid (modes), initial_mode = MAX (plate->initial_mode - 1, n_rigid);
  int watched_mode = plate->watch == PL_WATCH_INITIAL ? initial_mode : n_rigid;

  *self = (PlTimeGrid){
    .period = pl_plate_modes_get_period (modes),
    .reference_period = 1 / pl_plate_modes_get_frequency (modes, initial_mode),
    .end = plate->end > 0 ? plate->end : AUTO_PERIODS / pl_plate_modes_get_frequency (modes, watched_mode),
    .samples = plate->samples,
    .has_rigid_modes = n_rigid > 0,
    .default_probe = plate->n_probes == 0 ? pl_plate_modes_place_probe (modes, watched_mode)
                                          : (PlProbe){ "probe probe", "probe", plate->probes->point },
  };
}

gboolean
pl_time_grid_choose_step (PlTimeGrid *self, const PlStepNeeds *needs, GCancellable *cancellable,
                          GError **error)
{
  const PlPlate *plate = needs->plate;
  gboolean is_own = pl_plate_has_own_numerics (plate);
  g_autoptr (PlSignalResolution) signals = pl_signal_resolution_new (needs->signals, self->end);
  PlResolution resolution = needs->resolution;

  if (pl_plate_get_integrator (plate)->is_implicit)
    choose_implicit_step (self, plate, signals);
  else if (!choose_explicit_step (self, plate, needs->ports, cancellable, error))
    return FALSE;
  if (!is_own || (plate->step == 0 && self->n_modes > 0))
    follow_spectrum (self, needs, signals, &resolution);
  if (!check_steps (plate, self->end, self->step, error))
    return FALSE;
  self->steps_per_sample = llround (self->end / plate->samples / self->step);
  resolution.step = self->step;
  self->error = pl_resolution_predict_error (&resolution, plate, needs->spectrum, &self->limit);
  self->unresolved_load =
      is_own ? pl_signal_resolution_find_unresolved (signals, self->step, PL_UNRESOLVED_ERROR) : PL_NO_LOAD;
  self->silent_load = pl_load_signals_find_silent (needs->signals);
  self->untabulated_load = pl_load_signals_find_unresolved (needs->signals);
  self->aliased_load = pl_signal_resolution_find_aliased (signals, self->end / plate->samples);
  return TRUE;
}

void
pl_time_grid_extend_to (PlTimeGrid *self, const PlPlate *plate, double end)
{
  double initial_end = self->end * plate->samples / self->samples;

  while (self->end < end
         && (double) (self->samples + plate->samples) * pl_time_history_count_columns (plate)
                <= MAX_HISTORY_NUMBERS)
    {
      self->samples += plate->samples;
      self->end += initial_end;
    }
}

void
pl_time_grid_extend (PlTimeGrid *self, const PlPlate *plate, double time)
{
  double initial_end = self->end * plate->samples / self->samples;
  double span =
      fmax (EVENT_REFERENCE_PERIODS * self->reference_period, EVENT_FUNDAMENTAL_PERIODS * self->period);

  pl_time_grid_extend_to (self, plate, time + fmin (span, MAX_EXTENSIONS * initial_end));
}
