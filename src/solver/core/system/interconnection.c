#include "system/interconnection.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

static PlSpdMatrix *
extend_mass (const PlSystem *self, const PlController *absorbers, int count)
{
  int n = self->n_velocities;
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (n + count, n + count);
  PlLowRank term = pl_low_rank_extend (pl_spd_matrix_get_low_rank (self->mass), n, n + count);

  pl_sparse_add_block (entries, 0, 0, 1, pl_spd_matrix_get_matrix (self->mass));
  for (int k = 0; k < count; k++)
    pl_sparse_add (entries, n + k, n + k, absorbers[k].mass);

  PlSpdMatrix *mass = pl_spd_matrix_new (entries);

  pl_spd_matrix_add_low_rank (mass, &term, 1);
  pl_low_rank_clear (&term);
  return mass;
}

/* The new rows of D. */
static PlSparse *
assemble_springs (int n, const PlController *absorbers, int count, const double *ports)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (count, n + count);

  for (int k = 0; k < count; k++)
    {
      double root = sqrt (absorbers[k].mass) * absorbers[k].omega;

      for (int i = 0; i < n; i++)
        pl_sparse_add (entries, k, i, root * PL_COLUMN (ports, n, k)[i]);
      pl_sparse_add (entries, k, n + k, -root);
    }
  return pl_sparse_compress (entries);
}

static PlSparse *
make_zeros (int n_rows, int n_columns)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (n_rows, n_columns);

  return pl_sparse_compress (entries);
}

static PlSparse *
extend_gradient (const PlSystem *self, const PlSparse *springs, int count)
{
  g_autoptr (PlSparse) zeros = make_zeros (self->n_stresses, count);
  g_autoptr (PlSparse) wider = pl_sparse_append_columns (self->gradient, zeros);

  return pl_sparse_append_rows (wider, springs);
}

static PlSparse *
extend_cliques (const PlSparse *cliques, const PlSparse *springs, int count)
{
  g_autoptr (PlSparse) zeros = make_zeros (count, pl_sparse_get_arrays (cliques).n_columns);
  g_autoptr (PlSparse) taller = pl_sparse_append_rows (cliques, zeros);
  g_autoptr (PlSparse) transposed = pl_sparse_transpose (springs);

  return pl_sparse_append_columns (taller, transposed);
}

static void
apply_own_stiffness (gconstpointer data, const PlSystem *joined, const double *a, double *force, double *work)
{
  const PlSystem *self = data;

  self->stiffness.apply (self->stiffness.data, self, a, force, work);
  memset (force + self->n_velocities, 0, sizeof (double) * (joined->n_velocities - self->n_velocities));
}

/* In a rigid motion each mass follows its port. */
static void
add_rigid_modes (PlSystem *joined, const PlSystem *self, const double *ports)
{
  int n = self->n_velocities;
  g_autofree double *motion = pl_dense_new (joined->n_velocities, 1);

  for (int k = 0; k < self->n_rigid; k++)
    {
      memcpy (motion, PL_COLUMN (self->rigid_modes, n, k), sizeof (double) * n);
      pl_dense_apply_transposed (n, joined->n_velocities - n, ports, motion, motion + n);
      pl_system_add_rigid_mode (joined, motion);
    }
}

PlSystem *
pl_system_join_absorbers (const PlSystem *self, const PlController *absorbers, int count, const double *ports)
{
  if (count == 0)
    return pl_system_ref (self);

  int n = self->n_velocities;
  g_autoptr (PlSparse) springs = assemble_springs (n, absorbers, count, ports);
  PlSystem *joined = pl_system_new (extend_mass (self, absorbers, count), NULL,
                                    extend_gradient (self, springs, count), self->typical_omega);

  g_assert (self->stress_mass == NULL);
  memcpy (joined->is_rotation, self->is_rotation, sizeof (gboolean) * n);
  joined->bending = self->bending;
  joined->shear = self->shear;
  joined->springs = (PlRows){ self->n_stresses - self->springs.count, self->springs.count + count };

  memcpy (joined->dampers, self->dampers, sizeof (double) * n);
  joined->has_dampers = self->has_dampers;
  joined->coupling = pl_low_rank_extend (&self->coupling, n, n + count);
  joined->viscous = self->viscous;
  joined->beta = self->beta;
  joined->damping_ratio = self->damping_ratio;

  if (self->stiffness.apply != NULL)
    joined->stiffness = (PlStiffnessOperator){ apply_own_stiffness, self->stiffness.work_size,
                                               pl_system_ref (self), (GDestroyNotify) pl_system_unref };
  if (self->cliques != NULL)
    joined->cliques = extend_cliques (self->cliques, springs, count);
  add_rigid_modes (joined, self, ports);
  return joined;
}
