/* The classical Runge–Kutta rule of order 4, and the explicit Euler rule, which is its first stage alone. In
 * each step, Runge–Kutta loses the fraction (ωΔt)⁶ / 72 of a mode's energy, and Euler gains (ωΔt)². */
#include "analysis/time/implicit-damping.h"
#include "analysis/time/integrator.h"
#include "linalg/dense.h"

#include <math.h>
#include <string.h>

/* Damping that takes more than this fraction of a node's velocity in one step is too stiff for the stages.
 * They then solve (M + dt C) v' = f − C v, which damps no faster than 1 / dt and lets a huge damper act as a
 * support. */
#define STIFF_DAMPING 0.5

/* Inputs are read this fraction of a step inside it, so that a load which jumps between two steps is
 * exact. */
#define INSET 1e-6

/* A Butcher tableau in which stage i is `nodes[i]` of a step along the derivative of the stage before. */
typedef struct
{
  int n_stages;
  double nodes[4], weights[4];
} Tableau;

static const Tableau classical = { 4, { 0, 0.5, 0.5, 1 }, { 1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6 } };
static const Tableau euler = { 1, { 0 }, { 1 } };

/* The three states are each the velocities and then the stresses. */
typedef struct
{
  const Tableau *tableau;
  double *start, *stage, *derivative;
  double *u;                          /* the inputs at a stage */
  double *positions, *position_rates; /* that the controllers read at the start, and their rates at a stage */
  PlImplicitDamping *damping;         /* NULL unless the damping is stiff */
} RungeKutta;

/* Bounds the rate of the damping. In βK, a stable step has (ω dt)² below 8. */
static gboolean
is_stiff (const PlSystem *system, double dt)
{
  const PlLowRank *coupling = &system->coupling;
  const double *mass = pl_spd_matrix_get_diagonal (system->mass);
  int n = system->n_velocities;
  double rate = 0;

  for (int i = 0; i < n; i++)
    rate = fmax (rate, system->dampers[i] / mass[i]);
  for (int k = 0; k < coupling->rank; k++)
    for (int i = 0; i < n && coupling->weights[k] > 0; i++)
      rate += coupling->weights[k] * pow (PL_COLUMN (coupling->columns, n, k)[i], 2) / mass[i];
  return (rate + system->viscous) * dt + 8 * system->beta / dt > STIFF_DAMPING;
}

static gpointer
begin (const Tableau *tableau, const PlTimeState *state, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = state->system;
  int size = system->n_velocities + system->n_stresses;
  gboolean stiff = is_stiff (system, state->dt);
  PlImplicitDamping *damping = stiff ? pl_implicit_damping_new (system, state->dt, cancellable, error) : NULL;

  if (stiff && damping == NULL)
    return NULL;

  RungeKutta *self = g_new0 (RungeKutta, 1);

  *self = (RungeKutta){
    .tableau = tableau,
    .start = pl_dense_new (size, 1),
    .stage = pl_dense_new (size, 1),
    .derivative = pl_dense_new (size, 1),
    .u = pl_dense_new (state->ports->count, 1),
    .positions = pl_dense_new (pl_ports_count_controllers (state->ports), 1),
    .position_rates = pl_dense_new (pl_ports_count_controllers (state->ports), 1),
    .damping = damping,
  };
  return self;
}

static gpointer
rk4_begin (const PlTimeState *state, GCancellable *cancellable, GError **error)
{
  return begin (&classical, state, cancellable, error);
}

static gpointer
euler_begin (const PlTimeState *state, GCancellable *cancellable, GError **error)
{
  return begin (&euler, state, cancellable, error);
}

static void
runge_kutta_free (gpointer work)
{
  RungeKutta *self = work;

  g_clear_pointer (&self->damping, pl_implicit_damping_free);
  g_free (self->start);
  g_free (self->stage);
  g_free (self->derivative);
  g_free (self->u);
  g_free (self->positions);
  g_free (self->position_rates);
  g_free (self);
}

/* Adds the control forces at a stage that is `ahead` seconds into the step. */
static void
add_feedback (RungeKutta *self, PlTimeState *state, double ahead, double weight)
{
  const PlFeedbackLoop *loop = state->ports->loop;

  for (int k = 0; k < loop->count; k++)
    {
      if (ahead == 0)
        self->positions[k] =
            pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, k, state->a, state->input_integrals);
      state->control_forces[k] =
          -loop->velocity_gains[k]
              * pl_feedback_loop_read (loop, PL_LOOP_VELOCITY_SENSOR, k, self->stage, self->u)
          - loop->position_gains[k] * (self->positions[k] + ahead * self->position_rates[k]);
      self->position_rates[k] =
          pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, k, self->stage, self->u);
      pl_vector_add (loop->n_velocities, state->control_forces[k],
                     pl_feedback_loop_get_column (loop, PL_LOOP_PORT, k), self->derivative);
    }
  pl_time_state_count_control_work (state, weight, self->stage, self->u);
}

/* The derivative at the stage. Its supplied and dissipated power count for `weight` seconds. */
static gboolean
evaluate_stage (RungeKutta *self, PlTimeState *state, double ahead, double weight, GError **error)
{
  const PlSystem *system = state->system;
  int n = system->n_velocities;
  const double *v = self->stage, *s = self->stage + n;

  pl_system_apply_divergence (system, s, self->derivative);
  for (int k = 0; k < state->ports->count; k++)
    if (self->u[k] != state->u[k])
      {
        const double *column = pl_ports_get_column (state->ports, k);

        pl_vector_add (n, self->u[k] - state->u[k], column, self->derivative);
        state->supplied += weight * (self->u[k] - state->u[k]) * pl_vector_dot (n, column, v);
      }
  if (state->ports->loop != NULL)
    add_feedback (self, state, ahead, weight);
  pl_system_apply_damping (system, -1, v, self->derivative);
  pl_time_state_dissipate (state, weight, v, self->u);
  pl_spd_matrix_solve (system->mass, self->derivative);
  pl_vector_add (n, 1, state->load_acceleration, self->derivative);
  if (self->damping != NULL && pl_implicit_damping_apply (self->damping, self->derivative, error) == NULL)
    return FALSE;

  memset (self->derivative + n, 0, sizeof (double) * system->n_stresses);
  pl_system_apply_gradient (system, 1, v, self->derivative + n);
  pl_ports_add_stresses (state->ports, 1, self->u, self->derivative + n);
  pl_time_state_move_supports (state, weight, self->u, s);
  return TRUE;
}

/* The starting momentum is shared with the added mass dt C, as in a plastic collision. */
static gboolean
project_initial_velocity (RungeKutta *self, PlTimeState *state, GError **error)
{
  const double *decrease = pl_implicit_damping_apply (self->damping, state->v, error);

  if (decrease == NULL)
    return FALSE;
  state->dissipated += (pl_system_dot (state->system, decrease, decrease)
                        + state->dt * pl_system_get_dissipated_power (state->system, state->v))
                       / 2;
  return TRUE;
}

static gboolean
runge_kutta_step (gpointer work, PlTimeState *state, GError **error)
{
  RungeKutta *self = work;
  const Tableau *tableau = self->tableau;
  int n = state->system->n_velocities, m = state->system->n_stresses;

  if (self->damping != NULL && state->steps == 0 && !project_initial_velocity (self, state, error))
    return FALSE;
  memcpy (self->start, state->v, sizeof (double) * n);
  memcpy (self->start + n, state->s, sizeof (double) * m);
  for (int i = 0; i < tableau->n_stages; i++)
    {
      double time = ((double) state->steps + CLAMP (tableau->nodes[i], INSET, 1 - INSET)) * state->dt;
      double weight = tableau->weights[i] * state->dt;

      if (!state->inputs.evaluate (state->inputs.data, time, self->u, error))
        return FALSE;
      memcpy (self->stage, self->start, sizeof (double) * (n + m));
      if (i > 0)
        pl_vector_add (n + m, tableau->nodes[i] * state->dt, self->derivative, self->stage);
      if (!evaluate_stage (self, state, tableau->nodes[i] * state->dt, weight, error))
        return FALSE;
      pl_vector_add (n, weight, self->stage, state->a);
      pl_vector_add (n, weight, self->derivative, state->v);
      pl_vector_add (m, weight, self->derivative + n, state->s);
    }
  return TRUE;
}

const PlIntegrator pl_rk4 = { 2 * G_SQRT2, FALSE, TRUE, rk4_begin, runge_kutta_step, runge_kutta_free };
const PlIntegrator pl_euler = { 0, FALSE, TRUE, euler_begin, runge_kutta_step, runge_kutta_free };
