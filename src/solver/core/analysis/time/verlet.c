/* Störmer–Verlet: symplectic, second order, and stable for dt < 2 / ω_max with any damping and any
 * passive feedback.
 *
 * The stresses s = D a + b ∫ u dt follow from the displacement, so a step leaves them alone and needs
 * only K a. */
#include "analysis/time/implicit-damping.h"
#include "analysis/time/implicit-feedback.h"
#include "linalg/dense.h"
#include "linalg/simd.h"

#include <string.h>

typedef struct
{
  double *acceleration; /* −M⁻¹Dᵀσ */
  double *work;
  PlImplicitDamping *damping;   /* nullable */
  PlImplicitFeedback *feedback; /* nullable */

  /* For the moving supports, if there are any: the columns −Dᵀb, and the matrix bᵀb. */
  double *support_forces, *support_stiffness;
} Verlet;

static void
verlet_free (gpointer work)
{
  Verlet *self = work;

  g_clear_pointer (&self->damping, pl_implicit_damping_free);
  g_clear_pointer (&self->feedback, pl_implicit_feedback_free);
  g_free (self->acceleration);
  g_free (self->work);
  g_free (self->support_forces);
  g_free (self->support_stiffness);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Verlet, verlet_free)

typedef struct
{
  const PlTimeState *state;
  PlImplicitDamping *damping;
} FirstKick;

/* h (M + h C)⁻¹ force, with h = dt / 2. */
static gboolean
apply_mobility (gpointer data, const double *force, double *v, GError **error)
{
  const FirstKick *first = data;
  const PlSystem *system = first->state->system;

  pl_spd_matrix_solve (system->mass, memcpy (v, force, sizeof (double) * system->n_velocities));
  pl_vector_scale (system->n_velocities, first->state->dt / 2, v);
  return first->damping == NULL || pl_implicit_damping_apply (first->damping, v, error) != NULL;
}

static void
prepare_supports (Verlet *self, const PlPorts *ports)
{
  const PlSystem *system = ports->system;
  const double *b = ports->prescribed->input_matrix;

  self->support_stiffness = pl_dense_gram (system->n_stresses, ports->count, b);
  self->support_forces = pl_dense_new (system->n_velocities, ports->count);
  for (int k = 0; k < ports->count; k++)
    pl_system_apply_divergence (system, PL_COLUMN (b, system->n_stresses, k),
                                PL_COLUMN (self->support_forces, system->n_velocities, k));
}

static gpointer
verlet_begin (const PlTimeState *state, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = state->system;
  g_autoptr (Verlet) self = g_new0 (Verlet, 1);

  self->acceleration = pl_dense_new (system->n_velocities, 1);
  self->work = pl_system_new_work (system);
  if (state->ports->prescribed != NULL)
    prepare_supports (self, state->ports);
  if (pl_system_is_damped (system)
      && (self->damping = pl_implicit_damping_new (system, state->dt / 2, cancellable, error)) == NULL)
    return NULL;

  PlOperator mobility = { system->n_velocities, apply_mobility, &(FirstKick){ state, self->damping } };

  if (state->ports->loop != NULL
      && (self->feedback = pl_implicit_feedback_new (state, &mobility, error)) == NULL)
    return NULL;
  return g_steal_pointer (&self);
}

static gboolean
is_velocity_port (const PlTimeState *state, int port)
{
  return state->ports->kinds[port] == PL_PORT_VELOCITY;
}

static void
update_acceleration (Verlet *self, const PlTimeState *state)
{
  int n = state->system->n_velocities;

  pl_system_apply_stiffness (state->system, state->a, self->acceleration, self->work);
  for (int k = 0; self->support_forces != NULL && k < state->ports->count; k++)
    if (is_velocity_port (state, k))
      pl_vector_add (n, state->input_integrals[k], PL_COLUMN (self->support_forces, n, k),
                     self->acceleration);
  pl_spd_matrix_solve (state->system->mass, self->acceleration);
}

PL_INLINE void
kick_body (int n, double dt, const double *load, const double *elastic, double *restrict v)
{
  for (int i = 0; i < n; i++)
    v[i] += dt * (load[i] + elastic[i]);
}

PL_DISPATCH (kick_all, kick_body, (int n, double dt, const double *load, const double *elastic, double *v),
             (n, dt, load, elastic, v))

static void
kick (const Verlet *self, PlTimeState *state, double dt)
{
  kick_all (state->system->n_velocities, dt, state->load_acceleration, self->acceleration, state->v);
}

/* Σ u bᵀs, the power of the moving supports. */
static double
get_support_power (const Verlet *self, const PlTimeState *state)
{
  int n = state->system->n_velocities, n_ports = state->ports->count;
  double power = 0;

  for (int k = 0; self->support_forces != NULL && k < n_ports; k++)
    if (is_velocity_port (state, k))
      power +=
          state->u[k]
          * (pl_vector_dot (n_ports, PL_COLUMN (self->support_stiffness, n_ports, k), state->input_integrals)
             - pl_vector_dot (n, PL_COLUMN (self->support_forces, n, k), state->a));
  return power;
}

/* The supports' work is by the trapezoidal rule. */
static void
drift (Verlet *self, PlTimeState *state, double dt)
{
  state->supplied += dt / 2 * get_support_power (self, state);
  pl_vector_add (state->system->n_velocities, dt, state->v, state->a);
  for (int k = 0; self->support_forces != NULL && k < state->ports->count; k++)
    state->input_integrals[k] += is_velocity_port (state, k) ? dt * state->u[k] : 0;
  state->supplied += dt / 2 * get_support_power (self, state);
  state->stresses_stale = TRUE;
  update_acceleration (self, state);
}

/* Both kicks feel the damping and the feedback of the velocity between them, so the first is implicit in
 * those. */
static gboolean
verlet_step (gpointer work, PlTimeState *state, GError **error)
{
  Verlet *self = work;
  const double *decrease = NULL, *increase = NULL;
  double dt = state->dt;

  if (state->was_reset)
    update_acceleration (self, state);

  kick (self, state, dt / 2); /* M dv = (B u − Dᵀσ − C v) dt */
  if (self->damping != NULL)
    {
      decrease = pl_implicit_damping_apply (self->damping, state->v, error);
      if (decrease == NULL)
        return FALSE;
    }
  if (self->feedback != NULL)
    {
      increase = pl_implicit_feedback_apply (self->feedback, state, state->v);
      pl_time_state_count_control_work (state, dt, state->v, state->u);
    }
  if (decrease != NULL || self->support_forces != NULL)
    pl_time_state_dissipate (state, dt, state->v, state->u);
  drift (self, state, dt); /* M_s dσ = (D v + b u) dt */
  kick (self, state, dt / 2);
  if (decrease != NULL)
    pl_vector_add (state->system->n_velocities, -1, decrease, state->v);
  if (increase != NULL)
    pl_vector_add (state->system->n_velocities, 1, increase, state->v);
  return TRUE;
}

const PlIntegrator pl_verlet = { 2, FALSE, FALSE, verlet_begin, verlet_step, verlet_free };
