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

/* The mesh follows this many modes, or somewhat more than the one it starts from. */
#define RESOLVED_MODES 16
#define SPARE_MODES 6

/* A run has blown up when its balance is this many times all the energy that it was given, at two samples or
 * more in a row that span this many steps. */
#define BLOW_UP 1e3
#define BLOW_UP_STEPS 4

struct PlSimulation
{
  PlDiscretisation *discretisation;
  PlTimeGrid plan, first_plan; /* the same until it is touched */
  PlPorts *ports;
  PlLoadSignals *signals;
  PlTimeStepper *motion;
  PlPlateModes *own_modes;         /* of `discretisation`; solved when first needed */
  double *displacement, *velocity; /* at t = 0 */

  double time;
  int n_samples;    /* taken so far */
  double budget;    /* the most energy that it has been given */
  gint64 overdrawn; /* the step since which it has been so, or negative */

  PlSampler *probes;
  gboolean is_pictured;     /* it has had its forecast */
  PlFieldSampler *gauge;    /* made when first needed */
  PlCheckpoints *bookmarks; /* of an interactive run */
  PlInteractiveLoad *hand;  /* from its first touch on */
};

static PlDiscretisation *
discretise (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  int count = MAX (RESOLVED_MODES, plate->initial_mode);
  PlMeshRequest request = { PL_MESH_MOTION, count, pl_wave_number_at_mode (plate, count), FALSE };

  if (plate->initial_mode > 0)
    request.wave_number =
        fmax (request.wave_number,
              pl_wave_number_at_frequency (plate, pl_plate_modes_get_omega (modes, plate->initial_mode - 1)));

  return pl_plate_discretise (plate, request, error);
}

static gboolean
ensure_own_modes (PlSimulation *self, GCancellable *cancellable, GError **error)
{
  int count = MAX (RESOLVED_MODES, self->discretisation->plate->initial_mode + SPARE_MODES);

  if (self->own_modes == NULL)
    self->own_modes = pl_plate_modes_solve (
        self->discretisation, MIN (count, self->discretisation->system->n_velocities), cancellable, error);
  return self->own_modes != NULL;
}

static PlSampler *
place_probes (const PlSimulation *self)
{
  const PlPlate *plate = self->discretisation->plate;
  g_autofree PlVec2 *points = g_new0 (PlVec2, plate->n_probes + 1);

  points[0] = self->plan.automatic.point;
  for (int i = 0; i < plate->n_probes; i++)
    points[i] = plate->probes[i].point;
  return pl_sampler_new (pl_discretisation_get_total_dofs (self->discretisation, self->ports), points,
                         MAX (plate->n_probes, 1));
}

static gboolean
find_start (PlSimulation *self, const PlPlateModes *modes, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->discretisation->system;
  gboolean from_mode = self->discretisation->plate->initial_mode > 0;

  if (from_mode && !ensure_own_modes (self, cancellable, error))
    return FALSE;
  self->displacement = from_mode ? pl_initial_condition_from_mode (modes, self->own_modes)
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
      || !pl_time_grid_make (&self->plan, self->discretisation, self->signals, modes, cancellable, error)
      || !find_start (self, modes, cancellable, error))
    return NULL;

  self->motion = pl_time_stepper_new (self->ports, pl_load_signals_as_inputs (self->signals),
                                      pl_plate_get_integrator (plate), self->plan.step, cancellable, error);
  if (self->motion == NULL)
    return NULL;

  self->first_plan = self->plan;
  pl_simulation_rewind (self);
  self->probes = place_probes (self);
  return g_steal_pointer (&self);
}

void
pl_simulation_free (PlSimulation *self)
{
  g_clear_pointer (&self->motion, pl_time_stepper_free);
  g_clear_pointer (&self->ports, pl_ports_unref);
  g_clear_pointer (&self->signals, pl_load_signals_free);
  g_clear_pointer (&self->own_modes, pl_plate_modes_unref);
  g_clear_pointer (&self->discretisation, pl_discretisation_unref);
  g_clear_pointer (&self->probes, pl_sampler_free);
  g_clear_pointer (&self->gauge, pl_field_sampler_free);
  g_clear_pointer (&self->bookmarks, pl_checkpoints_free);
  g_clear_pointer (&self->hand, pl_interactive_load_free);
  g_free (self->displacement);
  g_free (self->velocity);
  g_free (self);
}

const PlTimeGrid *
pl_simulation_get_plan (const PlSimulation *self)
{
  return &self->plan;
}

PlTimeHistory *
pl_simulation_begin_history (const PlSimulation *self)
{
  PlTimeHistory *history = pl_time_history_new (self->discretisation->plate, &self->plan);
  const GArray *touches = self->hand != NULL ? pl_interactive_load_get_events (self->hand) : NULL;

  history->first_row = self->n_samples;
  if (touches != NULL)
    g_array_append_vals (history->touches, touches->data, touches->len);
  return history;
}

void
pl_simulation_make_interactive (PlSimulation *self)
{
  self->bookmarks = pl_checkpoints_new ();
}

void
pl_simulation_seek (PlSimulation *self, double time)
{
  gint64 goal = (gint64) floor (fmin (time, self->plan.end) / self->plan.step + 1e-6),
         now = pl_time_stepper_get_steps (self->motion);
  GBytes *saved;
  int sample = pl_checkpoints_find (self->bookmarks, (int) (goal / self->plan.steps_per_sample), &saved);

  if (goal < now || sample * self->plan.steps_per_sample > now)
    pl_time_stepper_restore (self->motion, saved);
  self->time = fmin (time, (double) pl_time_stepper_get_steps (self->motion) * self->plan.step);
}

void
pl_simulation_add_load_event (PlSimulation *self, PlLoadEvent touch)
{
  int sample = (int) (pl_time_stepper_get_steps (self->motion) / self->plan.steps_per_sample);

  if (self->hand == NULL)
    self->hand = pl_interactive_load_new (self->own_modes, self->plan.beat);
  pl_interactive_load_add_event (self->hand, pl_time_stepper_get_state (self->motion), touch);
  pl_checkpoints_forget_after (self->bookmarks, sample);
  self->n_samples = MIN (self->n_samples, sample + 1);
  pl_time_grid_extend (&self->plan, self->discretisation->plate, self->time);
}

void
pl_simulation_rewind (PlSimulation *self)
{
  g_clear_pointer (&self->hand, pl_interactive_load_free);
  self->plan = self->first_plan;
  pl_time_stepper_start (self->motion, self->displacement, self->velocity);
  self->time = self->budget = 0;
  self->overdrawn = -1;
  self->n_samples = 0;
}

/* Of the first modes, and last of all the others. */
static void
find_modal_energies (const PlSimulation *self, double *energies)
{
  const PlModes *modes = pl_plate_modes_get_modes (self->own_modes);
  double rest = pl_time_stepper_get_energy_balance (self->motion).hamiltonian;
  const PlTimeState *state = pl_time_stepper_get_state (self->motion);
  int count = MIN (modes->count, PL_N_MODAL_ENERGIES);

  pl_modes_get_energies (modes, count, state->v, state->s, energies);
  for (int k = 0; k < count; k++)
    rest -= energies[k];
  energies[PL_N_MODAL_ENERGIES] = fmax (rest, 0);
}

static PlFieldSnapshot *
capture (PlSimulation *self, double time)
{
  double ahead = time - (double) pl_time_stepper_get_steps (self->motion) * self->plan.step;
  g_autofree double *a = pl_time_stepper_get_displacement (self->motion, ahead, FALSE);
  g_autofree double *v = pl_time_stepper_get_velocity (self->motion);
  g_autofree double *s = pl_time_stepper_get_stresses (self->motion, ahead);

  if (self->gauge == NULL)
    self->gauge = pl_field_sampler_new (self->discretisation,
                                        pl_discretisation_get_total_dofs (self->discretisation, self->ports));

  PlFieldSnapshot *frame = pl_field_sampler_sample (self->gauge, a, v, s);

  frame->time = time;
  if (self->own_modes != NULL)
    find_modal_energies (self, frame->shares);
  return frame;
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

/* A moment is not proof, since Euler's first steps under a rising load make energy before any is supplied. */
static gboolean
has_blown_up (PlSimulation *self, const PlEnergyBalance *ledger)
{
  gint64 step = pl_time_stepper_get_steps (self->motion);
  double given =
      self->n_samples == 0 ? ledger->hamiltonian : fabs (ledger->supplied) + fabs (ledger->potential);

  self->budget = fmax (self->budget, given);
  if (!(ledger->balance > BLOW_UP * self->budget))
    self->overdrawn = -1;
  else if (self->overdrawn < 0)
    self->overdrawn = step;
  return self->overdrawn >= 0 && step - self->overdrawn >= BLOW_UP_STEPS;
}

static gboolean
take_sample (PlSimulation *self, PlTimeHistory *history, GError **error)
{
  const PlPlate *plate = self->discretisation->plate;
  double time = self->first_plan.end * self->n_samples / plate->samples;
  PlEnergyBalance ledger = pl_time_stepper_get_energy_balance (self->motion);
  g_autofree PlDisplacement *values = g_new0 (PlDisplacement, history->n_probes);
  g_autofree double *displacement = pl_time_stepper_get_displacement (self->motion, 0, TRUE);
  g_autofree double *deflections = pl_dense_new (history->n_probes, 1);

  history->blew_up =
      has_blown_up (self, &ledger) || (!isfinite (ledger.balance) && plate->integrator == PL_EULER);
  if (history->blew_up)
    return report_blow_up (self, time, error);
  if (!isfinite (ledger.balance))
    return PL_REFUSE (error, plate->document->origin,
                      _ ("the energy has grown past all bounds; check the size of the loads"));

  pl_sampler_evaluate (self->probes, displacement, values);
  for (int i = 0; i < history->n_probes; i++)
    deflections[i] = values[i].w;
  pl_time_history_add (history, time, &ledger, deflections);
  for (int k = 0; k < PL_N_SNAPSHOTS && self->is_pictured; k++)
    if (self->n_samples == (k + 1) * plate->samples / PL_N_SNAPSHOTS)
      history->snapshots[k] = capture (self, time);
  if (self->bookmarks != NULL)
    pl_checkpoints_offer (self->bookmarks, self->n_samples, self->motion);
  self->n_samples++;
  return TRUE;
}

gboolean
pl_simulation_advance (PlSimulation *self, double time, gint64 max_steps, PlTimeHistory *history,
                       GError **error)
{
  const PlTimeGrid *plan = &self->plan;

  if (self->hand != NULL && pl_interactive_load_is_holding (self->hand) && isfinite (time))
    pl_time_grid_extend (&self->plan, self->discretisation->plate, self->time);
  history->plan = *plan;

  gint64 step = pl_time_stepper_get_steps (self->motion), last = plan->steps_per_sample * plan->samples;
  gint64 goal = time >= plan->end ? last : (gint64) floor (time / plan->step + 1e-6);
  gint64 stop = step + MIN (goal - step, max_steps);
  PlFeedback feedback = pl_interactive_load_as_feedback (self->hand);

  for (;; step++)
    {
      if (step == self->n_samples * plan->steps_per_sample && !take_sample (self, history, error))
        return FALSE;
      if (step >= stop)
        break;
      if (!pl_time_stepper_step (self->motion, self->hand != NULL ? &feedback : NULL, error))
        return FALSE;
    }
  self->time = fmax (self->time, step >= goal ? fmin (time, plan->end) : (double) step * plan->step);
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
  if (!ensure_own_modes (self, cancellable, error))
    return FALSE;
  self->is_pictured = TRUE;
  *deflection = pl_estimate_peak_deflection (self->own_modes, self->ports, self->signals, self->displacement,
                                             self->velocity, &self->plan);
  return TRUE;
}
