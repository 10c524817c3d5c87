#include "study/simulation/simulation.h"

#include "error.h"
#include "fem/loads.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "model/locale.h"
#include "post/field-sampler.h"
#include "study/simulation/checkpoints.h"
#include "study/simulation/initial-conditions.h"
#include "study/simulation/peak-estimate.h"
#include "study/simulation/time-grid.h"

#include <glib/gi18n.h>

/* The mesh resolves this many modes, or a few more than the initial mode. */
#define RESOLVED_MODES 16
#define EXTRA_MODES 6

/* A run has blown up when its balance is this many times all the energy that it was given, at two samples or
 * more in a row that span this many steps. */
#define BLOW_UP 1e3
#define BLOW_UP_STEPS 4

struct PlSimulation
{
  PlDiscretisation *discretisation;
  PlTimeGrid time_grid, initial_time_grid; /* equal until a load event */
  PlPorts *ports;
  PlLoadSignals *signals;
  PlTimeStepper *stepper;
  PlPlateModes *run_modes;         /* of `discretisation`; solved when first needed */
  double *displacement, *velocity; /* at t = 0 */

  double time;
  int n_samples;         /* taken so far */
  double max_energy;     /* the largest energy input so far */
  gint64 unstable_since; /* the first step of the present blow-up, or −1 */

  PlSampler *probes;
  gboolean takes_snapshots;            /* set by pl_simulation_estimate_peak */
  PlFieldSampler *field_sampler;       /* made when first needed */
  PlCheckpoints *checkpoints;          /* of an interactive run */
  PlInteractiveLoad *interactive_load; /* NULL until the first load event */
};

static PlDiscretisation *
discretise (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  int count = MAX (RESOLVED_MODES, plate->initial_mode);
  PlMeshRequest request = { PL_MESH_TRANSIENT, count, pl_wave_number_at_mode (plate, count), FALSE };

  if (plate->initial_mode > 0)
    request.wave_number =
        fmax (request.wave_number,
              pl_wave_number_at_frequency (plate, pl_plate_modes_get_omega (modes, plate->initial_mode - 1)));

  return pl_plate_discretise (plate, request, error);
}

static gboolean
ensure_run_modes (PlSimulation *self, GCancellable *cancellable, GError **error)
{
  int count = MAX (RESOLVED_MODES, self->discretisation->plate->initial_mode + EXTRA_MODES);

  if (self->run_modes == NULL)
    self->run_modes = pl_plate_modes_solve (
        self->discretisation, MIN (count, self->discretisation->system->n_velocities), cancellable, error);
  return self->run_modes != NULL;
}

static PlSampler *
place_probes (const PlSimulation *self)
{
  const PlPlate *plate = self->discretisation->plate;
  g_autofree PlVec2 *points = g_new0 (PlVec2, plate->n_probes + 1);

  points[0] = self->time_grid.default_probe.point;
  for (int i = 0; i < plate->n_probes; i++)
    points[i] = plate->probes[i].point;
  return pl_sampler_new (pl_discretisation_get_total_dofs (self->discretisation, self->ports), points,
                         MAX (plate->n_probes, 1));
}

static gboolean
find_initial_state (PlSimulation *self, const PlPlateModes *modes, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->discretisation->system;
  gboolean from_mode = self->discretisation->plate->initial_mode > 0;

  if (from_mode && !ensure_run_modes (self, cancellable, error))
    return FALSE;
  self->displacement = from_mode ? pl_initial_condition_from_mode (modes, self->run_modes)
                                 : pl_dense_new (system->n_velocities, 1);
  self->velocity = pl_dense_new (system->n_velocities, 1);
  return pl_initial_condition_add_formula (self->discretisation, "displacement", self->displacement,
                                           cancellable, error)
         && pl_initial_condition_add_formula (self->discretisation, "velocity", self->velocity, cancellable,
                                              error);
}

PlSimulation *
pl_simulation_new (const PlPlate *plate, const PlPlateModes *modes, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlSimulation) self = g_new0 (PlSimulation, 1);

  g_assert (plate->initial_mode <= pl_plate_modes_get_count (modes));
  self->discretisation = pl_time_grid_check (plate, error) ? discretise (plate, modes, error) : NULL;
  if (self->discretisation == NULL)
    return NULL;

  self->ports = pl_assemble_ports (self->discretisation, FALSE, error);
  self->signals =
      self->ports != NULL ? pl_load_signals_new (plate, pl_plate_modes_get_period (modes), error) : NULL;
  if (self->signals == NULL || !pl_load_signals_check_start (self->signals, error)
      || !pl_time_grid_make (&self->time_grid, self->discretisation, self->signals, modes, cancellable, error)
      || !find_initial_state (self, modes, cancellable, error))
    return NULL;

  self->stepper =
      pl_time_stepper_new (self->ports, pl_load_signals_as_inputs (self->signals),
                           pl_plate_get_integrator (plate), self->time_grid.step, cancellable, error);
  if (self->stepper == NULL)
    return NULL;

  self->initial_time_grid = self->time_grid;
  pl_simulation_rewind (self);
  self->probes = place_probes (self);
  return g_steal_pointer (&self);
}

void
pl_simulation_free (PlSimulation *self)
{
  g_clear_pointer (&self->stepper, pl_time_stepper_free);
  g_clear_pointer (&self->ports, pl_ports_unref);
  g_clear_pointer (&self->signals, pl_load_signals_free);
  g_clear_pointer (&self->run_modes, pl_plate_modes_unref);
  g_clear_pointer (&self->discretisation, pl_discretisation_unref);
  g_clear_pointer (&self->probes, pl_sampler_free);
  g_clear_pointer (&self->field_sampler, pl_field_sampler_free);
  g_clear_pointer (&self->checkpoints, pl_checkpoints_free);
  g_clear_pointer (&self->interactive_load, pl_interactive_load_free);
  g_free (self->displacement);
  g_free (self->velocity);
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
  PlTimeHistory *history = pl_time_history_new (self->discretisation->plate, &self->time_grid);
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
    self->interactive_load = pl_interactive_load_new (self->run_modes, self->time_grid.reference_period);
  pl_interactive_load_add_event (self->interactive_load, pl_time_stepper_get_state (self->stepper), event);
  pl_checkpoints_forget_after (self->checkpoints, sample);
  self->n_samples = MIN (self->n_samples, sample + 1);
  pl_time_grid_extend (&self->time_grid, self->discretisation->plate, self->time);
}

void
pl_simulation_rewind (PlSimulation *self)
{
  g_clear_pointer (&self->interactive_load, pl_interactive_load_free);
  self->time_grid = self->initial_time_grid;
  pl_time_stepper_start (self->stepper, self->displacement, self->velocity);
  self->time = self->max_energy = 0;
  self->unstable_since = -1;
  self->n_samples = 0;
}

/* Fills in the energies of the first modes, and then that of all the others. */
static void
find_modal_energies (const PlSimulation *self, double *energies)
{
  const PlModes *modes = pl_plate_modes_get_modes (self->run_modes);
  double rest = pl_time_stepper_get_energy_balance (self->stepper).hamiltonian;
  const PlTimeState *state = pl_time_stepper_get_state (self->stepper);
  int count = MIN (modes->count, PL_N_MODAL_ENERGIES);

  pl_modes_get_energies (modes, count, state->v, state->s, energies);
  for (int k = 0; k < count; k++)
    rest -= energies[k];
  energies[PL_N_MODAL_ENERGIES] = fmax (rest, 0);
}

static PlFieldSnapshot *
capture (PlSimulation *self, double time)
{
  double ahead = time - (double) pl_time_stepper_get_steps (self->stepper) * self->time_grid.step;
  g_autofree double *a = pl_time_stepper_get_displacement (self->stepper, ahead, FALSE);
  g_autofree double *v = pl_time_stepper_get_velocity (self->stepper);
  g_autofree double *s = pl_time_stepper_get_stresses (self->stepper, ahead);

  if (self->field_sampler == NULL)
    self->field_sampler = pl_field_sampler_new (
        self->discretisation, pl_discretisation_get_total_dofs (self->discretisation, self->ports));

  PlFieldSnapshot *snapshot = pl_field_sampler_sample (self->field_sampler, a, v, s);

  snapshot->time = time;
  if (self->run_modes != NULL)
    find_modal_energies (self, snapshot->modal_energies);
  return snapshot;
}

static gboolean
report_blow_up (const PlSimulation *self, double time, GError **error)
{
  g_autofree char *when = pl_quantity_show (time, PL_TIME, NULL, 4);

  g_set_error (
      error, PL_ERROR, PL_ERROR_BLOWN_UP,
      self->discretisation->plate->integrator == PL_EULER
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

static gboolean
take_sample (PlSimulation *self, PlTimeHistory *history, GError **error)
{
  const PlPlate *plate = self->discretisation->plate;
  double time = self->initial_time_grid.end * self->n_samples / plate->samples;
  PlEnergyBalance energy = pl_time_stepper_get_energy_balance (self->stepper);
  g_autofree PlDisplacement *values = g_new0 (PlDisplacement, history->n_probes);
  g_autofree double *displacement = pl_time_stepper_get_displacement (self->stepper, 0, TRUE);
  g_autofree double *deflections = pl_dense_new (history->n_probes, 1);

  history->blew_up =
      has_blown_up (self, &energy) || (!isfinite (energy.balance) && plate->integrator == PL_EULER);
  if (history->blew_up)
    return report_blow_up (self, time, error);
  if (!isfinite (energy.balance))
    return PL_REFUSE (error, plate->document->origin,
                      _ ("the energy has grown past all bounds; check the size of the loads"));

  pl_sampler_evaluate (self->probes, displacement, values);
  for (int i = 0; i < history->n_probes; i++)
    deflections[i] = values[i].w;
  pl_time_history_add (history, time, &energy, deflections);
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
    pl_time_grid_extend (&self->time_grid, self->discretisation->plate, self->time);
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
  if (!ensure_run_modes (self, cancellable, error))
    return FALSE;
  self->takes_snapshots = TRUE;
  *deflection = pl_estimate_peak_deflection (self->run_modes, self->ports, self->signals, self->displacement,
                                             self->velocity, &self->time_grid);
  return TRUE;
}
