#include "discrete/resolvent.h"

#include "linalg/dense.h"
#include "linalg/factor.h"

struct PlResolvent
{
  const PlSystem *system;
  double omega;
  PlFactor *factor;
  double *scale;         /* makes the diagonals of the mass matrices 1 */
  double *given, *found; /* the two sides of the scaled equations */
};

/* K + ω₀²M if K is sparse. Otherwise the stresses stay among the unknowns:
 *
 *     ⎡ ω₀²M    Dᵀ  ⎤
 *     ⎣  D    −M_s  ⎦ */
static PlSparse *
build_matrix (const PlSystem *system, int size, double omega)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (size, size);
  int n = system->n_velocities;

  pl_sparse_add_block (entries, 0, 0, omega * omega, pl_definite_get_matrix (system->mass));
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

PlResolvent *
pl_resolvent_new (const PlSystem *system, double omega, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities, size = n + (system->stress_mass != NULL ? system->n_stresses : 0);
  g_autoptr (PlSparse) matrix = build_matrix (system, size, omega);
  g_autoptr (PlResolvent) self = g_new0 (PlResolvent, 1);

  self->system = system;
  self->omega = omega;
  self->scale = pl_dense_new (size, 1);
  self->given = pl_dense_new (size, 1);
  self->found = pl_dense_new (size, 1);
  for (int i = 0; i < size; i++)
    self->scale[i] = 1
                     / sqrt (i < n ? omega * omega * pl_definite_get_diagonal (system->mass)[i]
                                   : pl_definite_get_diagonal (system->stress_mass)[i - n]);
  pl_sparse_scale (matrix, self->scale);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  self->factor = pl_factor_new (matrix, error);
  return self->factor != NULL ? g_steal_pointer (&self) : NULL;
}

void
pl_resolvent_free (PlResolvent *self)
{
  g_clear_pointer (&self->factor, pl_factor_free);
  g_free (self->scale);
  g_free (self->given);
  g_free (self->found);
  g_free (self);
}

/* x ← ω₀² R (K + ω₀²M)⁻¹ Rᵀx */
gboolean
pl_resolvent_apply (PlResolvent *self, double *x, GError **error)
{
  int n = self->system->n_velocities;

  pl_definite_apply_root (self->system->mass, PL_ROOT_TRANSPOSED, x);
  for (int i = 0; i < n; i++)
    self->given[i] = self->omega * self->scale[i] * x[i];
  if (!pl_factor_solve (self->factor, self->given, self->found, error))
    return FALSE;
  for (int i = 0; i < n; i++)
    x[i] = self->omega * self->scale[i] * self->found[i];
  pl_definite_apply_root (self->system->mass, PL_ROOT, x);
  return TRUE;
}
