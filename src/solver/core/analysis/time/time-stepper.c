#include "analysis/time/time-stepper.h"

#include "analysis/time/integrator.h"
#include "linalg/dense.h"

#include <string.h>

/* The ledger reads the signals this share of a step inside the last one, on the near side of any switch. */
#define INSET 1e-6

struct PlTimeStepper
{
  PlSystem *system;
  const PlPrescribedMotion *drives; /* nullable */
  const PlIntegrator *integrator;
  gpointer work; /* the integrator's */
  PlTimeState state;

  double *next_u;
  double *mark; /* for each port, Bᵀa when its input last changed; the state has the work up to there */
  double initial_hamiltonian;

  double *numbers; /* one block for `mark` and the vectors of the state */
  int n_numbers;
  double *grip, *load; /* the hand's force, and M⁻¹ of all the forces together */
};

static double
total (PlEnergies parts)
{
  return parts.translation + parts.rotation + parts.bending + parts.shear;
}

/* Bᵀa: the time integral of a port's output y. */
static double
port_travel (const PlTimeStepper *self, int port)
{
  return pl_vector_dot (self->system->n_velocities, pl_ports_get_column (self->state.ports, port),
                        self->state.a);
}

static gboolean
is_gravity (const PlTimeStepper *self, int port)
{
  return self->system->plate->loads[port].type == PL_LOAD_GRAVITY;
}

/* While an input holds, its work ∫ u y dt is u times the travel. Gravity's work is in the potential −u Bᵀa
 * instead, and only a change in its signal, to `next`, supplies energy. */
static double
count_work (const PlTimeStepper *self, int port, double travel, double next)
{
  double u = self->state.u[port];

  return is_gravity (self, port) ? (u - next) * travel : u * (travel - self->mark[port]);
}

/* Takes the inputs at the middle of the step, so that a load which switches between two steps is exact. */
static gboolean
update_inputs (PlTimeStepper *self, GError **error)
{
  PlTimeState *state = &self->state;
  int n = self->system->n_velocities, n_ports = self->system->plate->n_loads;

  if (!pl_ports_evaluate (state->ports, ((double) state->steps + 0.5) * state->dt, self->next_u, error))
    return FALSE;
  if (memcmp (state->u, self->next_u, sizeof (double) * n_ports) == 0)
    return TRUE;

  memset (state->load, 0, sizeof (double) * n);
  for (int k = 0; k < n_ports; k++)
    {
      double travel = port_travel (self, k);

      state->supplied += count_work (self, k, travel, self->next_u[k]);
      self->mark[k] = travel;
      state->u[k] = self->next_u[k];
      pl_vector_add (n, state->u[k], pl_ports_get_column (state->ports, k), state->load);
    }
  pl_spd_matrix_solve (self->system->mass, state->load);
  return TRUE;
}

PlTimeStepper *
pl_time_stepper_new (const PlSystem *system, PlPorts *ports, double step, GCancellable *cancellable,
                     GError **error)
{
  g_autoptr (PlTimeStepper) self = g_new0 (PlTimeStepper, 1);
  int n = system->n_velocities, n_ports = system->plate->n_loads;

  self->system = pl_system_ref (system);
  self->drives = pl_ports_get_drives (ports);
  self->n_numbers = 3 * n + 3 * n_ports + system->n_stresses;
  self->numbers = pl_dense_new (self->n_numbers, 1);
  self->state = (PlTimeState){ .system = system, .ports = ports, .dt = step, .v = self->numbers };
  self->state.a = self->state.v + n;
  self->state.load = self->state.a + n;
  self->state.s = self->state.load + n;
  self->state.u = self->state.s + system->n_stresses;
  self->state.strokes = self->state.u + n_ports;
  self->mark = self->state.strokes + n_ports;
  self->next_u = pl_dense_new (n_ports, 1);
  self->grip = pl_dense_new (n, 1);
  self->load = pl_dense_new (n, 1);
  self->integrator = pl_integrator_get (system->plate->integrator);
  self->work = self->integrator->begin (&self->state, cancellable, error);
  return self->work != NULL ? g_steal_pointer (&self) : NULL;
}

void
pl_time_stepper_free (PlTimeStepper *self)
{
  g_clear_pointer (&self->work, self->integrator->free);
  pl_system_unref (self->system);
  g_free (self->numbers);
  g_free (self->next_u);
  g_free (self->grip);
  g_free (self->load);
  g_free (self);
}

void
pl_time_stepper_start (PlTimeStepper *self, const double *displacement, const double *velocity)
{
  const PlSystem *system = self->system;
  PlTimeState *state = &self->state;

  memset (self->numbers, 0, sizeof (double) * self->n_numbers);
  memcpy (state->v, velocity, sizeof (double) * system->n_velocities);
  memcpy (state->a, displacement, sizeof (double) * system->n_velocities);
  state->steps = 0;
  state->jumped = TRUE;
  state->stale = FALSE;
  state->supplied = state->dissipated = 0;

  pl_system_apply_gradient (system, 1, state->a, state->s);
  self->initial_hamiltonian = total (pl_system_get_energies (system, state->v, state->s));
}

/* Twice the work of the dampers' drag −C L u, over all the travel so far. */
static double
count_drag (const PlTimeStepper *self)
{
  double work = 0;

  for (int k = 0; k < self->system->plate->n_loads && self->system->plate->n_dampers > 0; k++)
    if (pl_load_kind_get (self->system->plate->loads[k].type)->is_prescribed)
      work += 2 * self->state.u[k] * port_travel (self, k);
  return work;
}

/* Damping acts on v + L u, and takes vᵀC v + 2 uᵀLᵀC v + uᵀLᵀC L u. The supports supply the last two. */
static gboolean
step_with_damped_drives (PlTimeStepper *self, GError **error)
{
  PlTimeState *state = &self->state;
  int n_ports = self->system->plate->n_loads;
  double loss = count_drag (self);

  if (!self->integrator->step (self->work, state, error))
    return FALSE;
  loss -= count_drag (self);
  for (int k = 0; k < n_ports; k++)
    loss += state->dt * state->u[k]
            * pl_vector_dot (n_ports, PL_COLUMN (self->drives->losses, n_ports, k), state->u);
  state->supplied += loss;
  state->dissipated += loss;
  return TRUE;
}

static gboolean
take_step (PlTimeStepper *self, GError **error)
{
  if (self->drives != NULL && pl_plate_is_damped (self->system->plate))
    return step_with_damped_drives (self, error);
  return self->integrator->step (self->work, &self->state, error);
}

/* The hand is one more port, whose force holds for the step. */
static gboolean
step_in_grip (PlTimeStepper *self, GError **error)
{
  PlTimeState *state = &self->state;
  int n = self->system->n_velocities;
  double *own_load = state->load, before = pl_vector_dot (n, self->grip, state->a);

  memcpy (self->load, self->grip, sizeof (double) * n);
  pl_spd_matrix_solve (self->system->mass, self->load);
  pl_vector_add (n, 1, own_load, self->load);

  state->load = self->load;
  gboolean stepped = take_step (self, error);
  state->load = own_load;

  state->supplied += pl_vector_dot (n, self->grip, state->a) - before;
  return stepped;
}

gboolean
pl_time_stepper_step (PlTimeStepper *self, const PlInteractiveLoad *hand, GError **error)
{
  gboolean gripped = hand != NULL && pl_interactive_load_get_force (hand, &self->state, self->grip);

  if (!update_inputs (self, error) || !(gripped ? step_in_grip : take_step) (self, error))
    return FALSE;
  self->state.steps++;
  self->state.jumped = FALSE;
  return TRUE;
}

GBytes *
pl_time_stepper_save (const PlTimeStepper *self)
{
  gsize size = sizeof (double) * self->n_numbers;
  PlTimeState *saved = g_malloc (sizeof (PlTimeState) + size);

  *saved = self->state;
  memcpy (saved + 1, self->numbers, size);
  return g_bytes_new_take (saved, sizeof (PlTimeState) + size);
}

void
pl_time_stepper_restore (PlTimeStepper *self, GBytes *saved)
{
  const PlTimeState *state = g_bytes_get_data (saved, NULL);

  self->state = *state;
  self->state.jumped = TRUE;
  memcpy (self->numbers, state + 1, sizeof (double) * self->n_numbers);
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

/* What moves with the driven supports has a kinetic energy and a weight, and the supports supply both. */
static void
add_driven_parts (const PlTimeStepper *self, const double *u, PlEnergyBalance *ledger)
{
  const PlSystem *whole = self->drives->whole;
  g_autofree double *velocity = pl_prescribed_motion_combine (self->drives, u);
  g_autofree double *displacement = pl_prescribed_motion_combine (self->drives, self->state.strokes);
  PlEnergies own = pl_system_get_energies (whole, velocity, self->state.s);
  double potential = 0;

  for (int k = 0; k < whole->plate->n_loads; k++)
    if (is_gravity (self, k))
      potential -= u[k]
                   * pl_vector_dot (whole->n_velocities, pl_ports_get_whole_column (self->state.ports, k),
                                    displacement);
  ledger->parts.translation += own.translation;
  ledger->parts.rotation += own.rotation;
  ledger->potential += potential;
  ledger->supplied += own.translation + own.rotation + potential;
}

static void
refresh_stresses (PlTimeState *state)
{
  if (!state->stale)
    return;
  memset (state->s, 0, sizeof (double) * state->system->n_stresses);
  pl_system_apply_gradient (state->system, 1, state->a, state->s);
  pl_time_state_drive (state, 1, state->strokes, state->s);
  state->stale = FALSE;
}

PlEnergyBalance
pl_time_stepper_get_energy_balance (PlTimeStepper *self)
{
  refresh_stresses (&self->state);
  const PlTimeState *state = &self->state;
  int n_ports = self->system->plate->n_loads;
  PlEnergyBalance ledger = { .parts = pl_system_get_energies (self->system, state->v, state->s),
                             .supplied = state->supplied,
                             .dissipated = state->dissipated };
  g_autofree double *u = pl_dense_new (n_ports, 1);

  /* A signal that fails is for a step to report. */
  if (!pl_ports_evaluate (state->ports, fabs ((double) state->steps - INSET) * state->dt, u, NULL))
    memcpy (u, state->u, sizeof (double) * n_ports);
  for (int k = 0; k < n_ports; k++)
    {
      double travel = port_travel (self, k);

      ledger.supplied += count_work (self, k, travel, u[k]);
      if (is_gravity (self, k))
        ledger.potential -= u[k] * travel;
    }
  if (self->drives != NULL && state->steps > 0)
    add_driven_parts (self, u, &ledger);

  ledger.hamiltonian = total (ledger.parts);
  ledger.balance =
      ledger.hamiltonian + ledger.potential - ledger.supplied + ledger.dissipated - self->initial_hamiltonian;
  return ledger;
}

const PlDofMap *
pl_time_stepper_get_space (const PlTimeStepper *self)
{
  return self->drives != NULL ? self->drives->whole->space : self->system->space;
}

double *
pl_time_stepper_get_displacement (const PlTimeStepper *self, double ahead, gboolean with_rigid)
{
  const PlTimeState *state = &self->state;
  int n_ports = self->system->plate->n_loads;
  g_autofree double *own = g_memdup2 (state->a, sizeof (double) * self->system->n_velocities);
  g_autofree double *strokes = pl_dense_new (n_ports, 1);

  pl_vector_add (self->system->n_velocities, ahead, state->v, own);
  if (!with_rigid)
    pl_system_remove_rigid (self->system, own);
  if (self->drives == NULL)
    return g_steal_pointer (&own);

  for (int k = 0; k < n_ports; k++)
    strokes[k] = state->strokes[k] + ahead * state->u[k];
  return pl_prescribed_motion_add_to (self->drives, strokes, self->system, own);
}

double *
pl_time_stepper_get_velocity (const PlTimeStepper *self)
{
  g_autofree double *own = g_memdup2 (self->state.v, sizeof (double) * self->system->n_velocities);

  pl_system_remove_rigid (self->system, own);
  return self->drives != NULL ? pl_prescribed_motion_add_to (self->drives, self->state.u, self->system, own)
                              : g_steal_pointer (&own);
}

double *
pl_time_stepper_get_stresses (PlTimeStepper *self, double ahead)
{
  refresh_stresses (&self->state);
  double *s = g_memdup2 (self->state.s, sizeof (double) * self->system->n_stresses);

  pl_system_apply_gradient (self->system, ahead, self->state.v, s);
  pl_time_state_drive (&self->state, ahead, self->state.u, s);
  return s;
}
