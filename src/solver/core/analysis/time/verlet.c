/* Störmer–Verlet: symplectic, second order, and stable for dt < 2 / ω_max with any damping.
 *
 * The stresses s = D a + Σ b × stroke follow from the displacement, so a step leaves them alone and needs
 * only K a. */
#include "analysis/time/implicit-damping.h"
#include "analysis/time/integrator.h"
#include "linalg/dense.h"
#include "linalg/simd.h"

typedef struct
{
  double *force; /* −M⁻¹Dᵀσ */
  double *work;
  PlImplicitDamping *brake; /* nullable */

  /* For the driven supports, if there are any: the columns −Dᵀb, and the matrix bᵀb. */
  double *pulls, *springs;
} Verlet;

static gpointer
verlet_begin (const PlTimeState *state, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  const PlSystem *system = state->system;
  const PlPrescribedMotion *drives = pl_ports_get_drives (state->ports);
  int n = system->n_velocities, n_ports = system->plate->n_loads;
  Verlet *self = g_new0 (Verlet, 1);

  self->force = pl_dense_new (n, 1);
  self->work = pl_system_new_work (system);
  self->brake = pl_implicit_damping_new (system, state->dt / 2);
  if (drives == NULL)
    return self;

  self->springs = pl_dense_gram (system->n_stresses, n_ports, drives->rates);
  self->pulls = pl_dense_new (n, n_ports);
  for (int k = 0; k < n_ports; k++)
    pl_system_apply_divergence (system, PL_COLUMN (drives->rates, system->n_stresses, k),
                                PL_COLUMN (self->pulls, n, k));
  return self;
}

static void
verlet_free (gpointer work)
{
  Verlet *self = work;

  g_clear_pointer (&self->brake, pl_implicit_damping_free);
  g_free (self->force);
  g_free (self->work);
  g_free (self->pulls);
  g_free (self->springs);
  g_free (self);
}

static gboolean
drives (const PlTimeState *state, int port)
{
  return pl_load_kind_get (state->system->plate->loads[port].type)->is_prescribed;
}

static void
update_force (Verlet *self, const PlTimeState *state)
{
  int n = state->system->n_velocities;

  pl_system_apply_stiffness (state->system, state->a, self->force, self->work);
  for (int k = 0; self->pulls != NULL && k < state->system->plate->n_loads; k++)
    if (drives (state, k))
      pl_vector_add (n, state->strokes[k], PL_COLUMN (self->pulls, n, k), self->force);
  pl_spd_matrix_solve (state->system->mass, self->force);
}

PL_INLINE void
kick_body (int n, double dt, const double *load, const double *force, double *restrict v)
{
  for (int i = 0; i < n; i++)
    v[i] += dt * (load[i] + force[i]);
}

PL_DISPATCH (kick_all, kick_body, (int n, double dt, const double *load, const double *force, double *v),
             (n, dt, load, force, v))

static void
kick (const Verlet *self, PlTimeState *state, double dt)
{
  kick_all (state->system->n_velocities, dt, state->load, self->force, state->v);
}

/* Σ u bᵀs, the power of the driven supports. */
static double
find_drives_power (const Verlet *self, const PlTimeState *state)
{
  int n = state->system->n_velocities, n_ports = state->system->plate->n_loads;
  double power = 0;

  for (int k = 0; self->pulls != NULL && k < n_ports; k++)
    if (drives (state, k))
      power += state->u[k]
               * (pl_vector_dot (n_ports, PL_COLUMN (self->springs, n_ports, k), state->strokes)
                  - pl_vector_dot (n, PL_COLUMN (self->pulls, n, k), state->a));
  return power;
}

/* The supports' work is by the trapezoidal rule. */
static void
drift (Verlet *self, PlTimeState *state, double dt)
{
  state->supplied += dt / 2 * find_drives_power (self, state);
  pl_vector_add (state->system->n_velocities, dt, state->v, state->a);
  for (int k = 0; self->pulls != NULL && k < state->system->plate->n_loads; k++)
    state->strokes[k] += drives (state, k) ? dt * state->u[k] : 0;
  state->supplied += dt / 2 * find_drives_power (self, state);
  state->stale = TRUE;
  update_force (self, state);
}

/* Both kicks feel the drag of the velocity between them, so the first is implicit in it. */
static gboolean
verlet_step (gpointer work, PlTimeState *state, G_GNUC_UNUSED GError **error)
{
  Verlet *self = work;
  const double *lost = NULL;
  double dt = state->dt;

  if (state->jumped)
    update_force (self, state);

  kick (self, state, dt / 2); /* M dv = (B u − Dᵀσ − C v) dt */
  if (self->brake != NULL)
    {
      lost = pl_implicit_damping_apply (self->brake, state->v);
      state->dissipated += dt * pl_system_get_dissipated_power (state->system, state->v);
    }
  drift (self, state, dt); /* M_s dσ = (D v + b u) dt */
  kick (self, state, dt / 2);
  if (lost != NULL)
    pl_vector_add (state->system->n_velocities, -1, lost, state->v);
  return TRUE;
}

const PlIntegrator pl_verlet = { 2, verlet_begin, verlet_step, verlet_free };
