#include "analysis/time/implicit-damping.h"

#include "linalg/dense.h"

struct PlImplicitDamping
{
  const PlSystem *system;
  PlSpdMatrix *matrix; /* M + dt C */
  double *work;
};

PlImplicitDamping *
pl_implicit_damping_new (const PlSystem *system, double dt)
{
  if (!pl_system_is_damped (system))
    return NULL;

  g_autoptr (PlSparse) entries = pl_sparse_new_entries (system->n_velocities, system->n_velocities);
  PlImplicitDamping *self = g_new0 (PlImplicitDamping, 1);

  pl_system_assemble_mass_damping (system, 1, dt, entries);
  *self = (PlImplicitDamping){ system, pl_spd_matrix_new (entries), pl_dense_new (system->n_velocities, 1) };
  return self;
}

void
pl_implicit_damping_free (PlImplicitDamping *self)
{
  pl_spd_matrix_free (self->matrix);
  g_free (self->work);
  g_free (self);
}

const double *
pl_implicit_damping_apply (PlImplicitDamping *self, double *v)
{
  pl_system_apply_mass (self->system, v, self->work);
  pl_spd_matrix_solve (self->matrix, self->work);
  for (int i = 0; i < self->system->n_velocities; i++)
    {
      double damped = self->work[i];

      self->work[i] = v[i] - damped;
      v[i] = damped;
    }
  return self->work;
}
