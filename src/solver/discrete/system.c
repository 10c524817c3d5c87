#include "discrete/system.h"

#include "discrete/spectral.h"
#include "linalg/dense.h"

#include <string.h>

static void
find_rigid_modes (PlSystem *self)
{
  int count, n = self->n_velocities;

  self->rigid = pl_space_find_rigid_motions (self->space, &count);
  for (; self->n_rigid < count; self->n_rigid++)
    {
      double *motion = PL_COLUMN (self->rigid, n, self->n_rigid);

      pl_system_remove_rigid (self, motion);
      pl_vector_scale (n, 1 / sqrt (pl_system_dot (self, motion, motion)), motion);
    }
}

PlSystem *
pl_system_new (const PlPlate *plate, const PlMesh *mesh)
{
  PlSystem *self = g_atomic_rc_box_new0 (PlSystem);

  self->plate = pl_plate_ref (plate);
  self->space = pl_space_new (mesh, plate->supports);
  self->n_velocities = self->space->n_unknowns;
  pl_spectral_assemble (self);
  find_rigid_modes (self);
  return self;
}

PlSystem *
pl_system_ref (const PlSystem *self)
{
  return g_atomic_rc_box_acquire ((PlSystem *) self);
}

static void
system_clear (gpointer data)
{
  PlSystem *self = data;

  pl_plate_unref (self->plate);
  pl_space_unref (self->space);
  pl_sparse_free (self->d);
  pl_sparse_free (self->d_transposed);
  g_free (self->areas);
  g_free (self->mass);
  g_free (self->rigid);
}

void
pl_system_unref (PlSystem *self)
{
  g_atomic_rc_box_release_full (self, system_clear);
}

void
pl_system_add_stress (const PlSystem *self, double factor, const double *v, double *s)
{
  pl_sparse_apply_transposed (self->d_transposed, factor, v, s);
}

void
pl_system_get_force (const PlSystem *self, const double *s, double *force)
{
  memset (force, 0, sizeof (double) * self->n_velocities);
  pl_sparse_apply_transposed (self->d, -1, s, force);
}

PlSparse *
pl_system_build_stiffness (const PlSystem *self)
{
  return pl_sparse_multiply (self->d_transposed, self->d);
}

double
pl_system_dot (const PlSystem *self, const double *a, const double *b)
{
  double sum = 0;

  for (int i = 0; i < self->n_velocities; i++)
    sum += a[i] * self->mass[i] * b[i];
  return sum;
}

void
pl_system_remove_rigid (const PlSystem *self, double *a)
{
  for (int k = 0; k < self->n_rigid; k++)
    {
      const double *motion = PL_COLUMN (self->rigid, self->n_velocities, k);

      pl_vector_add (self->n_velocities, -pl_system_dot (self, motion, a), motion, a);
    }
}

static double
kinetic_energy (const PlSystem *self, const double *v, int index)
{
  return index != PL_HELD ? self->mass[index] * v[index] * v[index] / 2 : 0;
}

PlEnergies
pl_system_get_energies (const PlSystem *self, const double *v, const double *s)
{
  const double *shear = s + self->n_moments;
  PlEnergies energies = {
    .bending = pl_vector_dot (self->n_moments, s, s) / 2,
    .shear = pl_vector_dot (self->n_stresses - self->n_moments, shear, shear) / 2,
  };

  for (int i = 0; i < self->space->mesh->n_nodes; i++)
    {
      const PlNodeUnknowns *at = &self->space->nodes[i];

      energies.translation += kinetic_energy (self, v, at->w);
      energies.rotation += kinetic_energy (self, v, at->theta[0]) + kinetic_energy (self, v, at->theta[1]);
    }
  return energies;
}
