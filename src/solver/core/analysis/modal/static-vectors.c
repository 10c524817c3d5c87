#include "analysis/modal/static-vectors.h"

#include "linalg/dense.h"
#include "system/dynamic-stiffness.h"

#include <math.h>
#include <string.h>

/* A vector is round-off if orthogonalisation leaves less than this fraction of its norm. */
#define MIN_INDEPENDENCE 1e-6

struct PlStaticVectors
{
  const PlModes *modes;
  int count;
  double *vectors;               /* M-orthonormal, and M-orthogonal to the modes */
  PlDynamicStiffness *stiffness; /* factorised when first needed */
};

PlStaticVectors *
pl_static_vectors_new (const PlModes *modes)
{
  PlStaticVectors *self = g_new0 (PlStaticVectors, 1);

  self->modes = modes;
  return self;
}

void
pl_static_vectors_free (PlStaticVectors *self)
{
  g_clear_pointer (&self->stiffness, pl_dynamic_stiffness_free);
  g_free (self->vectors);
  g_free (self);
}

/* x ← x − X XᵀM x */
static void
project_out (const PlSystem *system, int count, const double *columns, double *x)
{
  int n = system->n_velocities;
  g_autofree double *work = pl_dense_new (n, 1);
  g_autofree double *coordinates = pl_dense_new (count, 1);

  if (count == 0)
    return;
  pl_system_apply_mass (system, x, work);
  pl_dense_apply_transposed (n, count, columns, work, coordinates);
  pl_dense_apply (n, count, columns, coordinates, work);
  pl_vector_add (n, -1, work, x);
}

void
pl_static_vectors_add_shape (PlStaticVectors *self, const double *shape)
{
  const PlSystem *system = self->modes->system;
  int n = system->n_velocities;
  g_autofree double *x = pl_dense_copy (n, 1, shape);
  double before = sqrt (pl_system_dot (system, x, x));

  for (int pass = 0; pass < 2; pass++)
    {
      project_out (system, self->modes->count, self->modes->shapes, x);
      project_out (system, self->count, self->vectors, x);
    }

  double after = sqrt (pl_system_dot (system, x, x));

  if (!(after > MIN_INDEPENDENCE * before))
    return;
  pl_vector_scale (n, 1 / after, x);
  self->vectors = g_renew (double, self->vectors, (gsize) n *(self->count + 1));
  memcpy (PL_COLUMN (self->vectors, n, self->count++), x, sizeof (double) * n);
}

/* The shift keeps K regular. It lies among the lowest modes, and hardly changes the part above them. */
gboolean
pl_static_vectors_add_force (PlStaticVectors *self, const double *force, GCancellable *cancellable,
                             GError **error)
{
  const PlSystem *system = self->modes->system;
  int n = system->n_velocities;
  g_autofree double *acceleration = pl_dense_copy (n, 1, force);
  g_autofree double *x = pl_dense_new (n, 1);

  if (self->stiffness == NULL)
    self->stiffness =
        pl_dynamic_stiffness_new (system, system->typical_omega, PL_UNDAMPED, cancellable, error);
  if (self->stiffness == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;

  pl_spd_matrix_solve (system->mass, acceleration);

  double whole = sqrt (pl_system_dot (system, acceleration, acceleration));

  project_out (system, self->modes->count, self->modes->shapes, acceleration);
  if (!(sqrt (pl_system_dot (system, acceleration, acceleration)) > MIN_INDEPENDENCE * whole))
    return TRUE;
  pl_vector_scale (n, 1 / whole, acceleration);
  pl_system_apply_mass (system, acceleration, x);
  if (!pl_dynamic_stiffness_solve (self->stiffness, x, error))
    return FALSE;
  pl_static_vectors_add_shape (self, x);
  return TRUE;
}

gboolean
pl_static_vectors_add_dampers (PlStaticVectors *self, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->modes->system;
  g_autofree double *unit = pl_dense_new (system->n_velocities, 1);

  for (int i = 0; i < system->n_velocities; i++)
    {
      unit[i] = 1;
      if (system->dampers[i] > 0 && !pl_static_vectors_add_force (self, unit, cancellable, error))
        return FALSE;
      unit[i] = 0;
    }
  return TRUE;
}

gboolean
pl_static_vectors_add_inertia (PlStaticVectors *self, int first, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->modes->system;
  g_autofree double *force = pl_dense_new (system->n_velocities, 1);

  for (int k = first, end = self->count; k < end; k++)
    {
      pl_system_apply_mass (system, PL_COLUMN (self->vectors, system->n_velocities, k), force);
      if (!pl_static_vectors_add_force (self, force, cancellable, error))
        return FALSE;
    }
  return TRUE;
}

int
pl_static_vectors_get_count (const PlStaticVectors *self)
{
  return self->count;
}

void
pl_static_vectors_truncate (PlStaticVectors *self, int count)
{
  self->count = count;
}

PlModes *
pl_static_vectors_extend_modes (const PlStaticVectors *self, GError **error)
{
  const PlModes *modes = self->modes;
  const PlSystem *system = modes->system;
  gsize column_size = sizeof (double) * system->n_velocities;
  g_autoptr (PlModes) extended = pl_modes_new (system, modes->count - system->n_rigid + self->count);

  memcpy (extended->omegas, modes->omegas, sizeof (double) * modes->count);
  memcpy (extended->shapes, modes->shapes, column_size * modes->count);
  if (self->count == 0)
    return g_steal_pointer (&extended);
  memcpy (pl_modes_get_shape (extended, modes->count), self->vectors, column_size * self->count);
  return pl_modes_apply_rayleigh_ritz (extended, modes->count, error) ? g_steal_pointer (&extended) : NULL;
}
