#include "analysis/time/implicit-damping.h"

#include "linalg/dense.h"

struct PlBrake
{
  const PlSystem *system;
  PlDefinite *matrix; /* M + span C */
  double *work;
};

PlBrake *
pl_brake_new (const PlSystem *system, double span)
{
  if (!pl_plate_is_damped (system->plate))
    return NULL;

  g_autoptr (PlSparse) entries = pl_sparse_new_entries (system->n_velocities, system->n_velocities);
  PlBrake *self = g_new0 (PlBrake, 1);

  pl_system_list_inertia (system, 1, span, entries);
  *self = (PlBrake){ system, pl_definite_new (entries), pl_dense_new (system->n_velocities, 1) };
  return self;
}

void
pl_brake_free (PlBrake *self)
{
  pl_definite_free (self->matrix);
  g_free (self->work);
  g_free (self);
}

const double *
pl_brake_apply (PlBrake *self, double *v)
{
  pl_system_get_momentum (self->system, v, self->work);
  pl_definite_solve (self->matrix, self->work);
  for (int i = 0; i < self->system->n_velocities; i++)
    {
      double slowed = self->work[i];

      self->work[i] = v[i] - slowed;
      v[i] = slowed;
    }
  return self->work;
}
