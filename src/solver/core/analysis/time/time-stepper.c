#include "analysis/time/time-stepper.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

/* The energy balance reads the inputs this fraction of a step inside the last one, before any jump. */
#define INSET 1e-6

struct PlTimeStepper
{
  PlPorts *ports;
  const PlIntegrator *integrator;
  gpointer work; /* the integrator's */
  PlTimeState state;

  double *next_u;
  double *last_displacements; /* Bᵀa when each input last changed; the state has the work up to there */
  double initial_hamiltonian;

  double *storage; /* one block for `last_displacements` and the vectors of the state */
  int storage_size;
  double *feedback_force;
  double *total_acceleration; /* M⁻¹ of the loads and that force together */
};

/* Bᵀa: the time integral of a port's output y. */
static double
get_port_displacement (const PlTimeStepper *self, int port)
{
  return pl_vector_dot (self->state.system->n_velocities, pl_ports_get_column (self->ports, port),
                        self->state.a);
}

/* While an input is constant, its work ∫ u y dt is u times the change in the port's displacement. A potential
 * force supplies energy only when its input changes, to `next`. */
static double
get_pending_work (const PlTimeStepper *self, int port, double displacement, double next)
{
  double u = self->state.u[port];

  if (self->ports->kinds[port] == PL_PORT_POTENTIAL)
    return (u - next) * displacement;
  return u * (displacement - self->last_displacements[port]);
}

/* Takes the inputs at the middle of the step, so that a load which jumps between two steps is exact. */
static gboolean
update_inputs (PlTimeStepper *self, GError **error)
{
  PlTimeState *state = &self->state;
  int n = state->system->n_velocities, n_ports = self->ports->count;

  if (!state->inputs.evaluate (state->inputs.data, ((double) state->steps + 0.5) * state->dt, self->next_u,
                               error))
    return FALSE;
  if (memcmp (state->u, self->next_u, sizeof (double) * n_ports) == 0)
    return TRUE;

  memset (state->load_acceleration, 0, sizeof (double) * n);
  for (int k = 0; k < n_ports; k++)
    {
      double displacement = get_port_displacement (self, k);

      state->supplied += get_pending_work (self, k, displacement, self->next_u[k]);
      self->last_displacements[k] = displacement;
      state->u[k] = self->next_u[k];
      pl_vector_add (n, state->u[k], pl_ports_get_column (self->ports, k), state->load_acceleration);
    }
  pl_spd_matrix_solve (state->system->mass, state->load_acceleration);
  return TRUE;
}

PlTimeStepper *
pl_time_stepper_new (const PlPorts *ports, PlInputs inputs, const PlIntegrator *integrator, double dt,
                     GCancellable *cancellable, GError **error)
{
  g_autoptr (PlTimeStepper) self = g_new0 (PlTimeStepper, 1);
  const PlSystem *system = ports->system;
  PlTimeState *state = &self->state;
  int n = system->n_velocities, n_controllers = pl_ports_count_controllers (ports);

  g_assert (system->damping_ratio == 0);
  self->ports = pl_ports_ref (ports);
  self->storage_size = 3 * n + 3 * ports->count + 3 * n_controllers + system->n_stresses;
  self->storage = pl_dense_new (self->storage_size, 1);
  *state = (PlTimeState){ .system = system, .ports = ports, .inputs = inputs, .dt = dt, .v = self->storage };
  state->a = state->v + n;
  state->load_acceleration = state->a + n;
  state->s = state->load_acceleration + n;
  state->u = state->s + system->n_stresses;
  state->input_integrals = state->u + ports->count;
  self->last_displacements = state->input_integrals + ports->count;
  state->control_forces = self->last_displacements + ports->count;
  state->control_supplied = state->control_forces + n_controllers;
  state->control_dissipated = state->control_supplied + n_controllers;
  self->next_u = pl_dense_new (ports->count, 1);
  self->feedback_force = pl_dense_new (n, 1);
  self->total_acceleration = pl_dense_new (n, 1);
  self->integrator = integrator;
  self->work = integrator->begin (state, cancellable, error);
  return self->work != NULL ? g_steal_pointer (&self) : NULL;
}

void
pl_time_stepper_free (PlTimeStepper *self)
{
  g_clear_pointer (&self->work, self->integrator->free);
  pl_ports_unref (self->ports);
  g_free (self->storage);
  g_free (self->next_u);
  g_free (self->feedback_force);
  g_free (self->total_acceleration);
  g_free (self);
}

/* The energy in the spring of an absorber or of a position feedback. */
static double
get_spring_energy (const PlTimeState *state, int index)
{
  const PlFeedbackLoop *loop = state->ports->loop;
  const PlController *controller = &loop->controllers[index];
  double stiffness = controller->law == PL_LAW_ABSORBER     ? controller->mass * pow (controller->omega, 2)
                     : pl_controller_is_spring (controller) ? controller->gain
                                                            : 0;

  return stiffness
         * pow (pl_feedback_loop_read (loop, PL_LOOP_PORT, index, state->a, state->input_integrals), 2) / 2;
}

/* Those of the closed loop. An absorber is a part of the system already. */
static PlEnergies
get_energies (const PlTimeState *state)
{
  PlEnergies energies = pl_system_get_energies (state->system, state->v, state->s);

  for (int k = 0; k < pl_ports_count_controllers (state->ports); k++)
    if (state->ports->loop->controllers[k].law != PL_LAW_ABSORBER)
      energies.bending += get_spring_energy (state, k);
  return energies;
}

void
pl_time_stepper_start (PlTimeStepper *self, const double *displacement, const double *velocity)
{
  PlTimeState *state = &self->state;
  const PlSystem *system = state->system;

  memset (self->storage, 0, sizeof (double) * self->storage_size);
  memcpy (state->v, velocity, sizeof (double) * system->n_velocities);
  memcpy (state->a, displacement, sizeof (double) * system->n_velocities);
  state->steps = 0;
  state->was_reset = TRUE;
  state->stresses_stale = FALSE;
  state->supplied = state->dissipated = 0;

  pl_system_apply_gradient (system, 1, state->a, state->s);
  self->initial_hamiltonian = pl_energies_sum (get_energies (state));
}

static gboolean
take_step (PlTimeStepper *self, GError **error)
{
  return self->integrator->step (self->work, &self->state, error);
}

static gboolean
step_with_feedback (PlTimeStepper *self, GError **error)
{
  PlTimeState *state = &self->state;
  int n = state->system->n_velocities;
  double *load_acceleration = state->load_acceleration,
         before = pl_vector_dot (n, self->feedback_force, state->a);

  memcpy (self->total_acceleration, self->feedback_force, sizeof (double) * n);
  pl_spd_matrix_solve (state->system->mass, self->total_acceleration);
  pl_vector_add (n, 1, load_acceleration, self->total_acceleration);

  state->load_acceleration = self->total_acceleration;
  gboolean stepped = take_step (self, error);
  state->load_acceleration = load_acceleration;

  state->supplied += pl_vector_dot (n, self->feedback_force, state->a) - before;
  return stepped;
}

gboolean
pl_time_stepper_step (PlTimeStepper *self, const PlFeedback *feedback, GError **error)
{
  gboolean has_force =
      feedback != NULL && feedback->get_force (feedback->data, &self->state, self->feedback_force);

  if (!update_inputs (self, error) || !(has_force ? step_with_feedback : take_step) (self, error))
    return FALSE;
  self->state.steps++;
  self->state.was_reset = FALSE;
  return TRUE;
}

GBytes *
pl_time_stepper_save (const PlTimeStepper *self)
{
  gsize size = sizeof (double) * self->storage_size;
  PlTimeState *saved = g_malloc (sizeof (PlTimeState) + size);

  *saved = self->state;
  memcpy (saved + 1, self->storage, size);
  return g_bytes_new_take (saved, sizeof (PlTimeState) + size);
}

void
pl_time_stepper_restore (PlTimeStepper *self, GBytes *saved)
{
  const PlTimeState *state = g_bytes_get_data (saved, NULL);

  self->state = *state;
  self->state.was_reset = TRUE;
  memcpy (self->storage, state + 1, sizeof (double) * self->storage_size);
}

const PlTimeState *
pl_time_stepper_get_state (const PlTimeStepper *self)
{
  return &self->state;
}

gint64
pl_time_stepper_get_steps (const PlTimeStepper *self)
{
  return self->state.steps;
}

/* The lifting L u has a kinetic and a potential energy, and the supports supply both. */
static void
add_lifting_energy (const PlTimeStepper *self, const double *u, PlEnergyBalance *energy)
{
  const PlPrescribedMotion *prescribed = self->ports->prescribed;
  int count = self->ports->count;
  double translation = pl_dense_get_quadratic_form (count, prescribed->translation, u) / 2;
  double rotation = pl_dense_get_quadratic_form (count, prescribed->rotation, u) / 2, potential = 0;

  for (int k = 0; k < count; k++)
    for (int j = 0; j < count && self->ports->kinds[k] == PL_PORT_POTENTIAL; j++)
      potential -= u[k] * PL_COLUMN (prescribed->load_work, count, j)[k] * self->state.input_integrals[j];
  energy->parts.translation += translation;
  energy->parts.rotation += rotation;
  energy->potential += potential;
  energy->supplied += translation + rotation + potential;
}

static void
update_stresses (PlTimeState *state)
{
  if (!state->stresses_stale)
    return;
  memset (state->s, 0, sizeof (double) * state->system->n_stresses);
  pl_system_apply_gradient (state->system, 1, state->a, state->s);
  pl_ports_add_stresses (state->ports, 1, state->input_integrals, state->s);
  state->stresses_stale = FALSE;
}

PlEnergyBalance
pl_time_stepper_get_energy_balance (PlTimeStepper *self)
{
  update_stresses (&self->state);

  const PlTimeState *state = &self->state;
  int n_ports = self->ports->count;
  PlEnergyBalance energy = { .parts = get_energies (state),
                             .supplied = state->supplied,
                             .dissipated = state->dissipated };
  g_autofree double *u = pl_dense_new (n_ports, 1);

  /* If an input fails, the next step reports it. */
  if (!state->inputs.evaluate (state->inputs.data, fabs ((double) state->steps - INSET) * state->dt, u, NULL))
    memcpy (u, state->u, sizeof (double) * n_ports);
  for (int k = 0; k < n_ports; k++)
    {
      double displacement = get_port_displacement (self, k);

      energy.supplied += get_pending_work (self, k, displacement, u[k]);
      if (self->ports->kinds[k] == PL_PORT_POTENTIAL)
        energy.potential -= u[k] * displacement;
    }
  if (self->ports->prescribed != NULL && state->steps > 0)
    add_lifting_energy (self, u, &energy);

  energy.external = self->initial_hamiltonian + fabs (energy.supplied) + fabs (energy.potential);
  for (int k = 0; k < pl_ports_count_controllers (self->ports); k++)
    {
      energy.supplied += state->control_supplied[k];
      energy.dissipated += state->control_dissipated[k];
    }
  energy.hamiltonian = pl_energies_sum (energy.parts);
  energy.balance =
      energy.hamiltonian + energy.potential - energy.supplied + energy.dissipated - self->initial_hamiltonian;
  return energy;
}

PlControllerEnergies
pl_time_stepper_get_controller_energies (const PlTimeStepper *self, int index)
{
  const PlTimeState *state = &self->state;
  const PlFeedbackLoop *loop = self->ports->loop;
  double velocity = pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, index, state->v, state->u);

  return (PlControllerEnergies){ get_spring_energy (state, index)
                                     + loop->controllers[index].mass * velocity * velocity / 2,
                                 state->control_supplied[index], state->control_dissipated[index] };
}

double *
pl_time_stepper_get_displacement (const PlTimeStepper *self, double ahead, gboolean with_rigid)
{
  const PlTimeState *state = &self->state;
  g_autofree double *a = g_memdup2 (state->a, sizeof (double) * state->system->n_velocities);
  g_autofree double *integrals = pl_dense_new (self->ports->count, 1);

  pl_vector_add (state->system->n_velocities, ahead, state->v, a);
  if (!with_rigid)
    pl_system_remove_rigid (state->system, a);
  for (int k = 0; k < self->ports->count; k++)
    integrals[k] = state->input_integrals[k] + ahead * state->u[k];
  return pl_ports_get_total_motion (self->ports, a, integrals);
}

double *
pl_time_stepper_get_velocity (const PlTimeStepper *self)
{
  const PlTimeState *state = &self->state;
  g_autofree double *v = g_memdup2 (state->v, sizeof (double) * state->system->n_velocities);

  pl_system_remove_rigid (state->system, v);
  return pl_ports_get_total_motion (self->ports, v, state->u);
}

double *
pl_time_stepper_get_stresses (PlTimeStepper *self, double ahead)
{
  PlTimeState *state = &self->state;

  update_stresses (state);

  double *s = g_memdup2 (state->s, sizeof (double) * state->system->n_stresses);

  pl_system_apply_gradient (state->system, ahead, state->v, s);
  pl_ports_add_stresses (self->ports, ahead, state->u, s);
  return s;
}
