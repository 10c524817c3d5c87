#include "analysis/modal/modes.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

PlModes *
pl_modes_new (const PlSystem *system, int n_elastic)
{
  PlModes *self = g_new0 (PlModes, 1);
  int count = system->n_rigid + n_elastic;

  *self = (PlModes){ pl_system_ref (system), count, pl_dense_new (count, 1),
                     pl_dense_new (system->n_velocities, count) };
  memcpy (self->shapes, system->rigid_modes, sizeof (double) * system->n_velocities * system->n_rigid);
  return self;
}

void
pl_modes_free (PlModes *self)
{
  pl_system_unref (self->system);
  g_free (self->omegas);
  g_free (self->shapes);
  g_free (self);
}

double *
pl_modes_get_shape (const PlModes *self, int index)
{
  return PL_COLUMN (self->shapes, self->system->n_velocities, index);
}

/* ½ (φᵀM v)² + ½ (φᵀDᵀσ / ω)² */
void
pl_modes_get_energies (const PlModes *self, int count, const double *v, const double *s, double *energies)
{
  int n = self->system->n_velocities;
  g_autofree double *momentum = pl_dense_new (n, 1);
  g_autofree double *force = pl_dense_new (n, 1);

  pl_system_apply_mass (self->system, v, momentum);
  pl_system_apply_divergence (self->system, s, force);
  for (int k = 0; k < count; k++)
    {
      const double *shape = pl_modes_get_shape (self, k);
      double omega = self->omegas[k];

      energies[k] = (pow (pl_vector_dot (n, shape, momentum), 2)
                     + (omega > 0 ? pow (pl_vector_dot (n, shape, force) / omega, 2) : 0))
                    / 2;
    }
}

/* It takes (D X)ᵀ(D X). Forming DᵀD loses digits on a thin plate, since its shear terms nearly cancel; this
 * squares that error away. */
gboolean
pl_modes_apply_rayleigh_ritz (PlModes *self, int first, GError **error)
{
  const PlSystem *system = self->system;
  int count = self->count - first;
  double *shapes = pl_modes_get_shape (self, first), *omegas = self->omegas + first;
  g_autofree double *stresses = pl_dense_new (system->n_stresses, count);

  for (int k = 0; k < count; k++)
    pl_system_apply_gradient (system, 1, PL_COLUMN (shapes, system->n_velocities, k),
                              PL_COLUMN (stresses, system->n_stresses, k));

  g_autofree double *rotation = pl_dense_gram (system->n_stresses, count, stresses);

  if (!pl_dense_eigen (count, rotation, omegas, error))
    return FALSE;
  pl_dense_rotate (system->n_velocities, count, shapes, rotation);
  for (int k = 0; k < count; k++)
    omegas[k] = sqrt (fabs (omegas[k]));
  return TRUE;
}
