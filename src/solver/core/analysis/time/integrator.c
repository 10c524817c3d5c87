#include "analysis/time/integrator.h"

#include "linalg/dense.h"

static const PlIntegrator *const integrators[] = {
  [PL_VERLET] = &pl_verlet,
  [PL_MIDPOINT] = &pl_midpoint,
  [PL_RK4] = &pl_rk4,
  [PL_EULER] = &pl_euler,
};

const PlIntegrator *
pl_integrator_get (int kind)
{
  return integrators[kind];
}

/* b, or NULL for a load that drives nothing. */
static const double *
get_rate (const PlTimeState *self, int port)
{
  if (!pl_load_kind_get (self->system->plate->loads[port].type)->is_prescribed)
    return NULL;
  return PL_COLUMN (pl_ports_get_drives (self->ports)->rates, self->system->n_stresses, port);
}

void
pl_time_state_drive (const PlTimeState *self, double dt, const double *u, double *s)
{
  for (int k = 0; k < self->system->plate->n_loads; k++)
    if (get_rate (self, k) != NULL)
      pl_vector_add (self->system->n_stresses, dt * u[k], get_rate (self, k), s);
}

void
pl_time_state_count_drives (PlTimeState *self, double dt, const double *u, const double *s)
{
  for (int k = 0; k < self->system->plate->n_loads; k++)
    if (get_rate (self, k) != NULL)
      {
        self->supplied += dt * u[k] * pl_vector_dot (self->system->n_stresses, get_rate (self, k), s);
        self->strokes[k] += dt * u[k];
      }
}
