/* The implicit midpoint rule: second order, stable at any step, and exact in its balance of energy. With h =
 * dt / 2, the means v̄ and s̄ over a step satisfy
 *
 *     M (v̄ − v) = h (B u − Dᵀσ̄ − C v̄)        M_s (σ̄ − σ) = h (D v̄ + b u) */
#include "analysis/time/implicit-feedback.h"
#include "linalg/dense.h"
#include "system/dynamic-stiffness.h"

#include <math.h>
#include <string.h>

typedef struct
{
  PlDynamicStiffness *stiffness; /* K + C / h + M / h² */
  double *v, *s;                 /* the means */
  double *rhs;                   /* M v + h B u */
  double *rate;                  /* of the stresses, from v̄ */
  PlImplicitFeedback *feedback;  /* nullable */
} Midpoint;

static void
midpoint_free (gpointer work)
{
  Midpoint *self = work;

  g_clear_pointer (&self->stiffness, pl_dynamic_stiffness_free);
  g_clear_pointer (&self->feedback, pl_implicit_feedback_free);
  g_free (self->v);
  g_free (self->s);
  g_free (self->rhs);
  g_free (self->rate);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Midpoint, midpoint_free)

typedef struct
{
  const PlTimeState *state;
  PlDynamicStiffness *stiffness;
} HalfStep;

/* (K + C / h + M / h²)⁻¹ force / h */
static gboolean
apply_mobility (gpointer data, const double *force, double *v, GError **error)
{
  const HalfStep *half = data;
  int n = half->state->system->n_velocities;

  pl_vector_scale (n, 2 / half->state->dt, memcpy (v, force, sizeof (double) * n));
  return pl_dynamic_stiffness_solve (half->stiffness, v, error);
}

static gpointer
midpoint_begin (const PlTimeState *state, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = state->system;
  g_autoptr (Midpoint) self = g_new0 (Midpoint, 1);

  *self = (Midpoint){ pl_dynamic_stiffness_new (system, 2 / state->dt, PL_DAMPED, cancellable, error),
                      pl_dense_new (system->n_velocities, 1),
                      pl_dense_new (system->n_stresses, 1),
                      pl_dense_new (system->n_velocities, 1),
                      pl_dense_new (system->n_stresses, 1),
                      NULL };
  if (self->stiffness == NULL)
    return NULL;

  PlOperator mobility = { system->n_velocities, apply_mobility, &(HalfStep){ state, self->stiffness } };

  if (state->ports->loop != NULL
      && (self->feedback = pl_implicit_feedback_new (state, &mobility, error)) == NULL)
    return NULL;
  return g_steal_pointer (&self);
}

static void
add_feedback (Midpoint *self, PlTimeState *state, double h)
{
  const PlFeedbackLoop *loop = state->ports->loop;

  pl_implicit_feedback_apply (self->feedback, state, self->v);
  for (int k = 0; k < loop->count; k++)
    pl_vector_add (loop->n_velocities, h * state->control_forces[k],
                   pl_feedback_loop_get_column (loop, PL_LOOP_PORT, k), self->rhs);
}

static gboolean
solve_means (Midpoint *self, PlTimeState *state, double h, GError **error)
{
  const PlSystem *system = state->system;
  int n = system->n_velocities;

  for (int i = 0; i < n; i++)
    self->v[i] = state->v[i] + h * state->load_acceleration[i];
  pl_system_apply_mass (system, self->v, self->rhs);

  memcpy (self->s, state->s, sizeof (double) * system->n_stresses);
  pl_ports_add_stresses (state->ports, h, state->u, self->s);
  pl_system_apply_divergence (system, self->s, self->v);
  for (int i = 0; i < n; i++)
    self->v[i] = (self->rhs[i] + h * self->v[i]) / (h * h);
  if (!pl_dynamic_stiffness_solve (self->stiffness, self->v, error))
    return FALSE;
  if (self->feedback != NULL)
    add_feedback (self, state, h);

  memset (self->rate, 0, sizeof (double) * system->n_stresses);
  pl_system_apply_gradient (system, 1, self->v, self->rate);
  pl_vector_add (system->n_stresses, h, self->rate, self->s);
  return TRUE;
}

/* Forming K costs digits on a thin plate, and the step's error in energy is the work of the residual on v̄.
 * One Galerkin step along v̄, with D kept apart from Dᵀ, brings that work back to round-off. */
static void
refine_means (Midpoint *self, const PlSystem *system, double h)
{
  int n = system->n_velocities, m = system->n_stresses;
  double inertia =
      pl_system_dot (system, self->v, self->v) + h * pl_system_get_dissipated_power (system, self->v);
  double residual =
      pl_vector_dot (n, self->v, self->rhs) - inertia - h * pl_vector_dot (m, self->rate, self->s);

  if (inertia <= 0)
    return;

  double correction = residual / (inertia + h * h * pl_vector_dot (m, self->rate, self->rate));

  pl_vector_scale (n, 1 + correction, self->v);
  pl_vector_add (m, h * correction, self->rate, self->s);
}

static gboolean
midpoint_step (gpointer work, PlTimeState *state, GError **error)
{
  Midpoint *self = work;
  const PlSystem *system = state->system;

  if (!solve_means (self, state, state->dt / 2, error))
    return FALSE;
  refine_means (self, system, state->dt / 2);

  pl_vector_add (system->n_velocities, state->dt, self->v, state->a);
  for (int i = 0; i < system->n_velocities; i++)
    state->v[i] = 2 * self->v[i] - state->v[i];
  for (int i = 0; i < system->n_stresses; i++)
    state->s[i] = 2 * self->s[i] - state->s[i];
  pl_time_state_dissipate (state, state->dt, self->v, state->u);
  pl_time_state_move_supports (state, state->dt, state->u, self->s);
  if (self->feedback != NULL)
    pl_time_state_count_control_work (state, state->dt, self->v, state->u);
  return TRUE;
}

const PlIntegrator pl_midpoint = { INFINITY, TRUE, FALSE, midpoint_begin, midpoint_step, midpoint_free };
