#include "analysis/time/modal-superposition.h"

#include "linalg/dense.h"

#include <math.h>

/* A strong damper acts as a support and no longer slows a mode, so its φᵀC φ counts up to this fraction of
 * ω. */
#define MAX_DAMPING 0.5

struct PlModalSuperposition
{
  const PlModes *modes;
  const PlPorts *ports;
  double dt;
  double *q, *velocities;
  double *decays; /* of each modal velocity in one step */

  /* [mode][port]: the modal force for a unit of `amplitudes`. That is u, or ∫ u dt for a velocity port. */
  double *participation, *amplitudes;
};

static double *
find_participation (const PlModes *modes, const PlPorts *ports)
{
  int n = modes->system->n_velocities;
  double *participation = pl_dense_new (ports->count, modes->count);

  for (int j = 0; j < ports->count; j++)
    {
      g_autofree double *force = pl_dense_new (n, 1);

      if (ports->kinds[j] == PL_PORT_VELOCITY)
        pl_system_apply_divergence (modes->system, pl_ports_get_stress_column (ports, j), force);
      pl_vector_add (n, 1, pl_ports_get_column (ports, j), force);
      for (int k = 0; k < modes->count; k++)
        PL_COLUMN (participation, ports->count, k)
      [j] = pl_vector_dot (n, pl_modes_get_shape (modes, k), force);
    }
  return participation;
}

PlModalSuperposition *
pl_modal_superposition_new (const PlModes *modes, const PlPorts *ports, double dt, const double *displacement,
                            const double *velocity)
{
  const PlSystem *system = modes->system;
  PlModalSuperposition *self = g_new0 (PlModalSuperposition, 1);

  *self = (PlModalSuperposition){
    .modes = modes,
    .ports = ports,
    .dt = dt,
    .q = pl_dense_new (modes->count, 1),
    .velocities = pl_dense_new (modes->count, 1),
    .decays = pl_dense_new (modes->count, 1),
    .participation = find_participation (modes, ports),
    .amplitudes = pl_dense_new (ports->count, 1),
  };
  for (int k = 0; k < modes->count; k++)
    {
      const double *shape = pl_modes_get_shape (modes, k);
      double dampers = pl_system_get_dissipated_power (system, shape) - system->viscous;

      self->q[k] = pl_system_dot (system, shape, displacement);
      self->velocities[k] = pl_system_dot (system, shape, velocity);
      self->decays[k] = exp (-dt * (system->viscous + fmin (dampers, MAX_DAMPING * modes->omegas[k])));
    }
  return self;
}

void
pl_modal_superposition_free (PlModalSuperposition *self)
{
  g_free (self->q);
  g_free (self->velocities);
  g_free (self->decays);
  g_free (self->participation);
  g_free (self->amplitudes);
  g_free (self);
}

/* Exact for q'' + ω² q = force, with the force constant. */
static void
advance (double *q, double *velocity, double omega, double force, double dt)
{
  double c = cos (omega * dt), s = omega > 0 ? sin (omega * dt) / omega : dt;
  double step_response = omega > 0 ? 2 * pow (sin (omega * dt / 2) / omega, 2) : dt * dt / 2;
  double next = c * *q + s * *velocity + step_response * force;

  *velocity = c * *velocity + s * (force - omega * omega * *q);
  *q = next;
}

void
pl_modal_superposition_step (PlModalSuperposition *self, const double *u)
{
  int n_ports = self->ports->count;

  for (int j = 0; j < n_ports; j++)
    self->amplitudes[j] =
        self->ports->kinds[j] == PL_PORT_VELOCITY ? self->amplitudes[j] + self->dt * u[j] : u[j];
  for (int k = 0; k < self->modes->count; k++)
    {
      double force = pl_vector_dot (n_ports, PL_COLUMN (self->participation, n_ports, k), self->amplitudes);

      advance (&self->q[k], &self->velocities[k], self->modes->omegas[k], force, self->dt);
      self->velocities[k] *= self->decays[k];
    }
}

const double *
pl_modal_superposition_get_coordinates (const PlModalSuperposition *self)
{
  return self->q;
}
