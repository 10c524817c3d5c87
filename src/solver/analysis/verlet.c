/* Störmer–Verlet: symplectic, second order, and stable for dt < 2 / ω_max with any damping. */
#include "analysis/brake.h"
#include "analysis/integrator.h"
#include "linalg/dense.h"

typedef struct
{
  double *force;  /* −M⁻¹Dᵀσ */
  PlBrake *brake; /* nullable */
} Verlet;

static gpointer
verlet_begin (const PlState *state, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  Verlet *self = g_new0 (Verlet, 1);

  self->force = pl_dense_new (state->system->n_velocities, 1);
  self->brake = pl_brake_new (state->system, state->dt / 2);
  return self;
}

static void
verlet_free (gpointer work)
{
  Verlet *self = work;

  g_clear_pointer (&self->brake, pl_brake_free);
  g_free (self->force);
  g_free (self);
}

static void
update_force (Verlet *self, const PlState *state)
{
  pl_system_get_force (state->system, state->s, self->force);
  pl_definite_solve (state->system->mass, self->force);
}

static void
kick (const Verlet *self, PlState *state, double dt)
{
  for (int i = 0; i < state->system->n_velocities; i++)
    state->v[i] += dt * (state->load[i] + self->force[i]);
}

/* The supports' work is by the trapezoidal rule. */
static void
drift (Verlet *self, PlState *state, double dt)
{
  pl_vector_add (state->system->n_velocities, dt, state->v, state->a);
  pl_state_count_drives (state, dt / 2, state->u, state->s);
  pl_state_drive (state, dt, state->u, state->s);
  pl_system_add_stress (state->system, dt, state->v, state->s);
  pl_state_count_drives (state, dt / 2, state->u, state->s);
  update_force (self, state);
}

/* Both kicks feel the drag of the velocity between them, so the first is implicit in it. */
static gboolean
verlet_step (gpointer work, PlState *state, G_GNUC_UNUSED GError **error)
{
  Verlet *self = work;
  const double *lost = NULL;
  double dt = state->dt;

  if (state->jumped)
    update_force (self, state);

  kick (self, state, dt / 2); /* M dv = (B u − Dᵀσ − C v) dt */
  if (self->brake != NULL)
    {
      lost = pl_brake_apply (self->brake, state->v);
      state->dissipated += dt * pl_system_get_loss (state->system, state->v);
    }
  drift (self, state, dt); /* M_s dσ = (D v + b u) dt */
  kick (self, state, dt / 2);
  if (lost != NULL)
    pl_vector_add (state->system->n_velocities, -1, lost, state->v);
  return TRUE;
}

const PlIntegrator pl_verlet = { 2, verlet_begin, verlet_step, verlet_free };
