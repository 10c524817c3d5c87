#include "discrete/stiffness.h"

#include "linalg/dense.h"
#include "linalg/factor.h"

struct PlStiffness
{
  int n;
  PlFactor *factor;
  double *scale;         /* makes the diagonals of the mass matrices 1 */
  double *given, *found; /* the two sides of the scaled equations */
};

/* K + z C + z² M if K is sparse. Otherwise the stresses stay among the unknowns:
 *
 *     ⎡ z C + z² M    Dᵀ  ⎤
 *     ⎣     D       −M_s  ⎦ */
static PlSparse *
build_matrix (const PlSystem *system, int size, double z, gboolean damped)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (size, size);
  int n = system->n_velocities;

  pl_system_list_inertia (system, z * z, damped ? z : 0, entries);
  if (system->stress_mass == NULL)
    {
      g_autoptr (PlSparse) stiffness = pl_sparse_multiply (system->d_transposed, system->d);

      pl_sparse_add_block (entries, 0, 0, 1, stiffness);
    }
  else
    {
      pl_sparse_add_block (entries, 0, n, 1, system->d_transposed);
      pl_sparse_add_block (entries, n, 0, 1, system->d);
      pl_sparse_add_block (entries, n, n, -1, pl_definite_get_matrix (system->stress_mass));
    }
  return pl_sparse_compress (entries);
}

PlStiffness *
pl_stiffness_new (const PlSystem *system, double z, gboolean damped, GCancellable *cancellable,
                  GError **error)
{
  int n = system->n_velocities, size = n + (system->stress_mass != NULL ? system->n_stresses : 0);
  g_autoptr (PlSparse) matrix = build_matrix (system, size, z, damped);
  g_autoptr (PlStiffness) self = g_new0 (PlStiffness, 1);

  self->n = n;
  self->scale = pl_dense_new (size, 1);
  self->given = pl_dense_new (size, 1);
  self->found = pl_dense_new (size, 1);
  for (int i = 0; i < size; i++)
    self->scale[i] = 1
                     / sqrt (i < n ? z * z * pl_definite_get_diagonal (system->mass)[i]
                                   : pl_definite_get_diagonal (system->stress_mass)[i - n]);
  pl_sparse_scale (matrix, self->scale);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  self->factor = pl_factor_new (matrix, error);
  return self->factor != NULL ? g_steal_pointer (&self) : NULL;
}

void
pl_stiffness_free (PlStiffness *self)
{
  g_clear_pointer (&self->factor, pl_factor_free);
  g_free (self->scale);
  g_free (self->given);
  g_free (self->found);
  g_free (self);
}

gboolean
pl_stiffness_solve (PlStiffness *self, double *x, GError **error)
{
  for (int i = 0; i < self->n; i++)
    self->given[i] = self->scale[i] * x[i];
  if (!pl_factor_solve (self->factor, self->given, self->found, error))
    return FALSE;
  for (int i = 0; i < self->n; i++)
    x[i] = self->scale[i] * self->found[i];
  return TRUE;
}
