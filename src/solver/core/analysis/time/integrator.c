#include "analysis/time/integrator.h"

#include "linalg/dense.h"

void
pl_time_state_move_supports (PlTimeState *self, double dt, const double *u, const double *s)
{
  for (int k = 0; k < self->ports->count; k++)
    {
      const double *b = pl_ports_get_stress_column (self->ports, k);

      if (b == NULL)
        continue;
      self->supplied += dt * u[k] * pl_vector_dot (self->system->n_stresses, b, s);
      self->input_integrals[k] += dt * u[k];
    }
}
