#include "analysis/modal/modal-system.h"

#include "analysis/modal/static-vectors.h"
#include "linalg/dense.h"

#include <math.h>

/* A damper holds its node still once its rate is this multiple of the highest frequency. A stronger one
 * would bury the lowest poles in round-off. */
#define MAX_DAMPER_RATE 1e4

static void
apply_modal_stiffness (gconstpointer data, const PlSystem *system, const double *a, double *force,
                       G_GNUC_UNUSED double *work)
{
  const double *omegas = data;

  for (int j = 0; j < system->n_velocities; j++)
    force[j] = -omegas[j] * omegas[j] * a[j];
}

PlSystem *
pl_system_new_modal (const PlSystem *full, const double *omegas, int count, int n_more)
{
  int n_rigid = full->n_rigid;
  g_autoptr (PlSparse) mass = pl_sparse_new_entries (count, count);
  g_autoptr (PlSparse) gradient = pl_sparse_new_entries (count - n_rigid + n_more, count);

  for (int j = 0; j < count; j++)
    pl_sparse_add (mass, j, j, 1);
  for (int j = n_rigid; j < count; j++)
    pl_sparse_add (gradient, j - n_rigid, j, omegas[j]);

  PlSystem *system =
      pl_system_new (pl_spd_matrix_new (mass), NULL, pl_sparse_compress (gradient), full->typical_omega);

  system->stiffness =
      (PlStiffnessOperator){ apply_modal_stiffness, 0, pl_dense_copy (count, 1, omegas), g_free };
  for (int j = 0; j < n_rigid; j++)
    {
      g_autofree double *unit = pl_dense_new (count, 1);

      unit[j] = 1;
      pl_system_add_rigid_mode (system, unit);
    }
  return system;
}

PlSystem *
pl_modes_project_system (const PlModes *modes, gboolean *is_capped)
{
  const PlSystem *full = modes->system;
  PlSystem *system = pl_system_new_modal (full, modes->omegas, modes->count, 0);
  int rank = 0;

  *is_capped = FALSE;
  system->viscous = full->viscous;
  system->beta = full->beta;
  system->damping_ratio = full->damping_ratio;
  for (int i = 0; i < full->n_velocities; i++)
    rank += full->dampers[i] > 0;
  system->coupling = pl_low_rank_make (modes->count, rank);
  for (int i = 0, k = 0; i < full->n_velocities; i++)
    if (full->dampers[i] > 0)
      {
        double *column = PL_COLUMN (system->coupling.columns, modes->count, k);

        for (int j = 0; j < modes->count; j++)
          column[j] = pl_modes_get_shape (modes, j)[i];
        system->coupling.weights[k] =
            fmin (full->dampers[i], MAX_DAMPER_RATE * modes->omegas[modes->count - 1]
                                        / pl_vector_dot (modes->count, column, column));
        *is_capped |= system->coupling.weights[k++] < full->dampers[i];
      }
  return system;
}

/* The unit vectors span the space, so their Ritz vectors are the modes. */
PlModes *
pl_modes_solve_all (const PlSystem *system, GError **error)
{
  g_autoptr (PlModes) rigid = pl_modes_new (system, 0);
  g_autoptr (PlStaticVectors) vectors = pl_static_vectors_new (rigid);
  g_autofree double *unit = pl_dense_new (system->n_velocities, 1);

  for (int i = system->n_rigid; i < system->n_velocities; i++)
    {
      unit[i] = 1;
      pl_static_vectors_add_shape (vectors, unit);
      unit[i] = 0;
    }
  return pl_static_vectors_extend_modes (vectors, error);
}
