#include "analysis/time/power-balance.h"

#include "linalg/dense.h"

static double
get_kinetic_energy (PlEnergyBalance energy)
{
  return energy.parts.translation + energy.parts.rotation;
}

/* Adds the controllers' energies times `factor`. */
static void
add_controllers (PlPowerBalance *self, const PlTimeStepper *stepper, double factor)
{
  for (int k = 0; k < self->n_controllers; k++)
    {
      PlControllerEnergies energies = pl_time_stepper_get_controller_energies (stepper, k);

      self->controllers[k].stored += factor * energies.stored;
      self->controllers[k].supplied += factor * energies.supplied;
      self->controllers[k].dissipated += factor * energies.dissipated;
    }
}

/* y = Bᵀ(v + L u): a load works on the motion of the supports too. */
static double
get_output (const PlTimeState *state, int port, const double *v)
{
  const PlPorts *ports = state->ports;
  double y = pl_vector_dot (state->system->n_velocities, pl_ports_get_column (ports, port), v);

  for (int j = 0; ports->prescribed != NULL && j < ports->count; j++)
    y += PL_COLUMN (ports->prescribed->load_work, ports->count, j)[port] * state->u[j];
  return y;
}

/* A weight counts as an input here, so its potential energy is taken out of the ledger. `v` is the step's
 * mean. */
static void
share_out (PlPowerBalance *self, const PlTimeState *state, const double *v, PlEnergyBalance before,
           PlEnergyBalance after)
{
  double supplied = (after.supplied - before.supplied - after.potential + before.potential) / state->dt;
  double rest = self->touch;

  self->rate = (after.hamiltonian - before.hamiltonian) / state->dt;
  self->kinetic_energy = get_kinetic_energy (before);
  self->strain_energy = before.hamiltonian - self->kinetic_energy;
  self->damping = (after.dissipated - before.dissipated) / state->dt;
  for (int k = 0; k < self->n_inputs; k++)
    if (state->ports->kinds[k] != PL_PORT_VELOCITY)
      rest += self->inputs[k] = state->u[k] * get_output (state, k, v);
  for (int k = 0; k < self->n_controllers; k++)
    rest += self->controllers[k].supplied;
  self->supports = state->ports->prescribed != NULL ? supplied - rest : 0;
  self->exchange =
      self->rate - (get_kinetic_energy (after) - self->kinetic_energy) / state->dt - self->supports;
  self->error = self->rate - rest - self->supports + self->damping;
  for (int k = 0; k < self->n_controllers; k++)
    self->damping -= self->controllers[k].dissipated;
}

PlPowerBalance *
pl_power_balance_new (PlTimeStepper *stepper, const PlFeedback *feedback)
{
  PlEnergyBalance before = pl_time_stepper_get_energy_balance (stepper);
  const PlTimeState *state = pl_time_stepper_get_state (stepper);
  int n = state->system->n_velocities;
  g_autoptr (GBytes) saved = pl_time_stepper_save (stepper);
  g_autoptr (PlPowerBalance) self = g_new0 (PlPowerBalance, 1);
  g_autofree double *v = pl_dense_copy (n, 1, state->a);
  g_autofree double *force = pl_dense_new (n, 1);
  gboolean is_touched = feedback != NULL && feedback->get_force (feedback->data, state, force);

  self->n_inputs = state->ports->count;
  self->n_controllers = pl_ports_count_controllers (state->ports);
  self->inputs = pl_dense_new (self->n_inputs, 1);
  self->controllers = g_new0 (PlControllerEnergies, self->n_controllers + 1);
  add_controllers (self, stepper, -1 / state->dt);

  gboolean has_stepped = pl_time_stepper_step (stepper, feedback, NULL);

  add_controllers (self, stepper, 1 / state->dt);
  pl_vector_add (n, -1, state->a, v);
  pl_vector_scale (n, -1 / state->dt, v);
  self->touch = is_touched ? pl_vector_dot (n, force, v) : 0;
  share_out (self, state, v, before, pl_time_stepper_get_energy_balance (stepper));
  pl_time_stepper_restore (stepper, saved);
  return has_stepped ? g_steal_pointer (&self) : NULL;
}

void
pl_power_balance_free (PlPowerBalance *self)
{
  g_free (self->inputs);
  g_free (self->controllers);
  g_free (self);
}
