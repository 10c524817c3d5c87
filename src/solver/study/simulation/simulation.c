#include "study/simulation/simulation.h"

#include "analysis/time/modal-recovery.h"
#include "error.h"
#include "linalg/dense.h"
#include "model/locale.h"
#include "post/field-sampler.h"
#include "study/simulation/basis-choice.h"
#include "study/simulation/checkpoints.h"
#include "study/simulation/run-plan.h"
#include "study/simulation/time-grid.h"

#include <glib/gi18n.h>

/* A run has blown up when its balance is this many times all the energy that it was given, at two samples or
 * more in a row that span this many steps. */
#define BLOW_UP 1e3
#define BLOW_UP_STEPS 4

/* An unstable loop is followed until it has multiplied the energy by this. */
#define MAX_LOOP_GAIN 1e12

struct PlSimulation
{
  PlPlate *plate;
  PlRunModel *model;
  PlTimeGrid time_grid, initial_time_grid; /* equal until a load event */
  PlPorts *ports;                          /* of the stepped system */
  PlTimeStepper *stepper;

  double time;
  int n_samples;         /* taken so far */
  double max_energy;     /* the largest energy input so far */
  double max_external;   /* the same without the controllers' */
  gint64 unstable_since; /* the first step of the present blow-up, or −1 */

  PlSparse *probes;
  double *modal_probes;                /* the same on a modal basis */
  gboolean takes_snapshots;            /* set by pl_simulation_estimate_peak */
  PlFieldSampler *field_sampler;       /* made when first needed */
  PlCheckpoints *checkpoints;          /* of an interactive run */
  PlInteractiveLoad *interactive_load; /* NULL until the first load event */
};

PlSimulation *
pl_simulation_new_reference (const PlPlate *plate, const PlPlateModes *modes, const PlTimeGrid *coarser,
                             GCancellable *cancellable, GError **error)
{
  g_autoptr (PlSimulation) self = g_new0 (PlSimulation, 1);

  g_assert (plate->initial_mode <= pl_plate_modes_get_count (modes));
  self->plate = pl_plate_ref (plate);
  self->model = pl_plan_run (plate, modes, coarser, &self->time_grid, &self->ports, cancellable, error);
  if (self->model == NULL)
    return NULL;

  double step = self->time_grid.step;
  PlInputs inputs =
      pl_load_signals_as_inputs (self->model->signals, pl_plate_has_own_numerics (plate) ? 0 : step);

  self->stepper =
      pl_time_stepper_new (self->ports, inputs, pl_plate_get_integrator (plate), step, cancellable, error);
  if (self->stepper == NULL)
    return NULL;

  self->initial_time_grid = self->time_grid;
  pl_simulation_rewind (self);
  self->probes = pl_run_model_assemble_probes (self->model, &self->time_grid, NULL, 0);
  if (self->model->basis != NULL)
    self->modal_probes = pl_modal_basis_project_outputs (self->model->basis, self->probes);
  return g_steal_pointer (&self);
}

PlSimulation *
pl_simulation_new (const PlPlate *plate, const PlPlateModes *modes, GCancellable *cancellable, GError **error)
{
  return pl_simulation_new_reference (plate, modes, NULL, cancellable, error);
}

void
pl_simulation_free (PlSimulation *self)
{
  g_clear_pointer (&self->stepper, pl_time_stepper_free);
  g_clear_pointer (&self->ports, pl_ports_unref);
  g_clear_pointer (&self->probes, pl_sparse_free);
  g_clear_pointer (&self->field_sampler, pl_field_sampler_free);
  g_clear_pointer (&self->checkpoints, pl_checkpoints_free);
  g_clear_pointer (&self->interactive_load, pl_interactive_load_free);
  g_clear_pointer (&self->model, pl_run_model_free);
  g_free (self->modal_probes);
  pl_plate_unref (self->plate);
  g_free (self);
}

const PlTimeGrid *
pl_simulation_get_time_grid (const PlSimulation *self)
{
  return &self->time_grid;
}

PlTimeHistory *
pl_simulation_begin_history (const PlSimulation *self)
{
  PlTimeHistory *history = pl_time_history_new (self->plate, &self->time_grid);
  const GArray *events =
      self->interactive_load != NULL ? pl_interactive_load_get_events (self->interactive_load) : NULL;

  history->first_row = self->n_samples;
  if (events != NULL)
    g_array_append_vals (history->load_events, events->data, events->len);
  return history;
}

void
pl_simulation_make_interactive (PlSimulation *self)
{
  self->checkpoints = pl_checkpoints_new ();
}

void
pl_simulation_seek (PlSimulation *self, double time)
{
  gint64 target = (gint64) floor (fmin (time, self->time_grid.end) / self->time_grid.step + 1e-6),
         now = pl_time_stepper_get_steps (self->stepper);
  GBytes *saved;
  int sample =
      pl_checkpoints_find (self->checkpoints, (int) (target / self->time_grid.steps_per_sample), &saved);

  if (target < now || sample * self->time_grid.steps_per_sample > now)
    pl_time_stepper_restore (self->stepper, saved);
  self->time = fmin (time, (double) pl_time_stepper_get_steps (self->stepper) * self->time_grid.step);
}

void
pl_simulation_add_load_event (PlSimulation *self, PlLoadEvent event)
{
  int sample = (int) (pl_time_stepper_get_steps (self->stepper) / self->time_grid.steps_per_sample);

  if (self->interactive_load == NULL)
    self->interactive_load =
        pl_interactive_load_new (self->model->modes, self->model->basis, self->time_grid.reference_period);
  pl_interactive_load_add_event (self->interactive_load, pl_time_stepper_get_state (self->stepper), event);
  pl_checkpoints_forget_after (self->checkpoints, sample);
  self->n_samples = MIN (self->n_samples, sample + 1);
  pl_time_grid_extend (&self->time_grid, self->plate, self->time);
}

void
pl_simulation_extend (PlSimulation *self, double end)
{
  pl_time_grid_extend_to (&self->time_grid, self->plate, end * (1 - 1e-9));
}

void
pl_simulation_rewind (PlSimulation *self)
{
  const PlModalBasis *basis = self->model->basis;

  g_clear_pointer (&self->interactive_load, pl_interactive_load_free);
  self->time_grid = self->initial_time_grid;
  if (basis != NULL)
    pl_time_stepper_start (self->stepper, basis->displacement, basis->velocity);
  else
    pl_time_stepper_start (self->stepper, self->model->displacement, self->model->velocity);
  self->time = self->max_energy = self->max_external = 0;
  self->unstable_since = -1;
  self->n_samples = 0;
}

/* Fills in the energies of the first modes, and then that of all the others. */
static void
find_modal_energies (const PlSimulation *self, double *energies)
{
  const PlModes *modes = pl_plate_modes_get_modes (self->model->modes);
  double rest = pl_time_stepper_get_energy_balance (self->stepper).hamiltonian;
  const PlTimeState *state = pl_time_stepper_get_state (self->stepper);
  int count = MIN (modes->count, PL_N_MODAL_ENERGIES);

  if (self->model->basis != NULL)
    pl_modal_recover_mode_energies (state, count, energies);
  else
    pl_modes_get_energies (modes, count, state->v, state->s, energies);
  for (int k = 0; k < count; k++)
    rest -= energies[k];
  energies[PL_N_MODAL_ENERGIES] = fmax (rest, 0);
}

/* A load that travels has several ports. */
static void
sum_by_load (const PlSimulation *self, PlPowerBalance *powers)
{
  g_autofree double *by_port = powers->inputs;

  powers->inputs = pl_dense_new (self->plate->n_loads, 1);
  for (int k = 0; k < powers->n_inputs; k++)
    powers->inputs[pl_load_signals_get_load (self->model->signals, k)] += by_port[k];
  powers->n_inputs = self->plate->n_loads;
}

static PlFieldSnapshot *
capture (PlSimulation *self, double time)
{
  double ahead = time - (double) pl_time_stepper_get_steps (self->stepper) * self->time_grid.step;
  const PlRunModel *model = self->model;
  g_autofree double *a = NULL;
  g_autofree double *v = NULL;
  g_autofree double *s = NULL;

  if (model->basis != NULL)
    pl_modal_recover_fields (model->basis, pl_time_stepper_get_state (self->stepper), ahead, &a, &v, &s);
  else
    {
      a = pl_time_stepper_get_displacement (self->stepper, ahead, FALSE);
      v = pl_time_stepper_get_velocity (self->stepper);
      s = pl_time_stepper_get_stresses (self->stepper, ahead);
    }
  if (self->field_sampler == NULL)
    self->field_sampler = pl_field_sampler_new (
        model->discretisation,
        pl_discretisation_get_total_dofs (model->discretisation, pl_load_signals_get_ports (model->signals)));

  PlFieldSnapshot *snapshot = pl_field_sampler_sample (self->field_sampler, a, v, s);

  snapshot->time = time;
  if (!self->takes_snapshots)
    return snapshot;

  PlFeedback feedback = pl_interactive_load_as_feedback (self->interactive_load);

  find_modal_energies (self, snapshot->modal_energies);
  snapshot->powers = pl_power_balance_new (self->stepper, self->interactive_load != NULL ? &feedback : NULL);
  if (snapshot->powers != NULL)
    sum_by_load (self, snapshot->powers);
  return snapshot;
}

static gboolean
report_blow_up (const PlSimulation *self, double time, gboolean is_by_loop, GError **error)
{
  g_autofree char *when = pl_quantity_show (time, PL_TIME, NULL, 4);

  g_set_error (
      error, PL_ERROR, PL_ERROR_BLOWN_UP,
      is_by_loop ? _ ("the run blew up by t = %s, since its feedback loop is unstable")
      : self->plate->integrator == PL_EULER
          ? _ ("the run blew up by t = %s: at each step explicit Euler multiplies a mode’s energy by "
               "1 + (ωΔt)², so the fastest modes swamp the rest; use a shorter step or another integrator")
          : _ ("the run blew up by t = %s: its energy has outgrown all that the loads supplied; use a "
               "shorter step or the midpoint integrator"),
      when);
  return FALSE;
}

/* One sample is not enough, since Euler's first steps under a rising load create energy before any is
 * supplied. */
static gboolean
has_blown_up (PlSimulation *self, const PlEnergyBalance *energy)
{
  gint64 step = pl_time_stepper_get_steps (self->stepper);
  double input_energy =
      self->n_samples == 0 ? energy->hamiltonian : fabs (energy->supplied) + fabs (energy->potential);

  self->max_energy = fmax (self->max_energy, input_energy);
  if (!(energy->balance > BLOW_UP * self->max_energy))
    self->unstable_since = -1;
  else if (self->unstable_since < 0)
    self->unstable_since = step;
  return self->unstable_since >= 0 && step - self->unstable_since >= BLOW_UP_STEPS;
}

/* Fills in the deflections of the probes, and completes `energy`. */
static void
measure (const PlSimulation *self, int n_probes, double *deflections, PlEnergyBalance *energy)
{
  const PlModalBasis *basis = self->model->basis;
  const PlTimeState *state = pl_time_stepper_get_state (self->stepper);
  g_autofree double *a = basis != NULL ? pl_dense_new (basis->size, 1)
                                       : pl_time_stepper_get_displacement (self->stepper, 0, TRUE);

  if (basis == NULL)
    {
      pl_sparse_apply_transposed (self->probes, 1, a, deflections);
      return;
    }
  pl_modal_recover_coordinates (basis, state, a);
  pl_dense_apply_transposed (basis->size, n_probes, self->modal_probes, a, deflections);
  pl_modal_recover_energies (basis, state, &energy->parts);
}

static gboolean
take_sample (PlSimulation *self, PlTimeHistory *history, GError **error)
{
  const PlPlate *plate = self->plate;
  double time = self->initial_time_grid.end * self->n_samples / plate->samples;
  PlEnergyBalance energy = pl_time_stepper_get_energy_balance (self->stepper);
  g_autofree double *deflections = pl_dense_new (history->n_probes, 1);
  g_autofree PlControllerEnergies *devices =
      g_new0 (PlControllerEnergies, pl_ports_count_controllers (self->ports) + 1);
  gboolean has_run_away =
      !pl_feedback_loop_is_passive (self->ports->loop) && plate->integrator != PL_EULER
      && !(fabs (energy.hamiltonian) <= MAX_LOOP_GAIN * fmax (self->max_external, energy.external));

  self->max_external = fmax (self->max_external, energy.external);
  history->blew_up = has_run_away || has_blown_up (self, &energy)
                     || (!isfinite (energy.balance) && plate->integrator == PL_EULER);
  if (history->blew_up)
    return report_blow_up (self, time, has_run_away, error);
  if (!isfinite (energy.balance))
    return PL_REFUSE (error, plate->document->origin,
                      _ ("the energy has grown past all bounds; check the size of the loads"));

  measure (self, history->n_probes, deflections, &energy);
  for (int k = 0; k < pl_ports_count_controllers (self->ports); k++)
    devices[k] = pl_time_stepper_get_controller_energies (self->stepper, k);
  pl_time_history_add (history, time, &energy, deflections, devices);
  for (int k = 0; k < PL_N_SNAPSHOTS && self->takes_snapshots; k++)
    if (self->n_samples == (k + 1) * plate->samples / PL_N_SNAPSHOTS)
      history->snapshots[k] = capture (self, time);
  if (self->checkpoints != NULL)
    pl_checkpoints_offer (self->checkpoints, self->n_samples, self->stepper);
  self->n_samples++;
  return TRUE;
}

gboolean
pl_simulation_advance (PlSimulation *self, double time, gint64 max_steps, PlTimeHistory *history,
                       GError **error)
{
  const PlTimeGrid *time_grid = &self->time_grid;

  if (self->interactive_load != NULL && pl_interactive_load_is_holding (self->interactive_load)
      && isfinite (time))
    pl_time_grid_extend (&self->time_grid, self->plate, self->time);
  self->time_grid.untabulated_load = pl_load_signals_find_unresolved (self->model->signals);
  history->time_grid = *time_grid;

  gint64 step = pl_time_stepper_get_steps (self->stepper),
         last = time_grid->steps_per_sample * time_grid->samples;
  gint64 target = time >= time_grid->end ? last : (gint64) floor (time / time_grid->step + 1e-6);
  gint64 stop = step + MIN (target - step, max_steps);
  PlFeedback feedback = pl_interactive_load_as_feedback (self->interactive_load);

  for (;; step++)
    {
      if (step == self->n_samples * time_grid->steps_per_sample && !take_sample (self, history, error))
        return FALSE;
      if (step >= stop)
        break;
      if (!pl_time_stepper_step (self->stepper, self->interactive_load != NULL ? &feedback : NULL, error))
        return FALSE;
    }
  self->time =
      fmax (self->time, step >= target ? fmin (time, time_grid->end) : (double) step * time_grid->step);
  return TRUE;
}

double
pl_simulation_get_time (const PlSimulation *self)
{
  return self->time;
}

PlFieldSnapshot *
pl_simulation_capture (PlSimulation *self)
{
  return capture (self, self->time);
}

gboolean
pl_simulation_estimate_peak (PlSimulation *self, double *deflection, GCancellable *cancellable,
                             GError **error)
{
  self->takes_snapshots = pl_run_model_solve_modes (self->model, cancellable, error);
  *deflection = self->time_grid.deflection;
  return self->takes_snapshots;
}
