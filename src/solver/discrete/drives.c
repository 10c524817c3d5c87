#include "discrete/drives.h"

#include "linalg/dense.h"

/* L ← L − E M⁻¹ EᵀM L, where E puts the system's velocities among those of the whole. */
static void
orthogonalise (const PlSystem *system, const PlSystem *whole, double *lift)
{
  g_autofree double *momentum = pl_dense_new (whole->n_velocities, 1);

  pl_sparse_apply_transposed (pl_definite_get_matrix (whole->mass), 1, lift, momentum);

  g_autofree double *part = pl_space_transfer (whole->space, momentum, system->space);

  pl_definite_solve (system->mass, part);

  g_autofree double *spread = pl_space_transfer (system->space, part, whole->space);

  pl_vector_add (whole->n_velocities, -1, spread, lift);
}

PlDrives *
pl_drives_new (const PlSystem *system, PlSystem *whole, double *lifts)
{
  PlDrives *self = g_new0 (PlDrives, 1);
  g_autoptr (PlSparse) trace = system->trace != NULL ? pl_sparse_transpose (system->trace) : NULL;

  *self = (PlDrives){ whole, lifts, pl_dense_new (system->n_stresses, system->plate->n_loads) };
  for (int k = 0; k < system->plate->n_loads; k++)
    {
      double *lift = PL_COLUMN (lifts, whole->n_velocities, k),
             *rate = PL_COLUMN (self->rates, system->n_stresses, k);

      if (trace != NULL)
        {
          pl_sparse_apply_transposed (trace, 1, lift, rate);
          pl_vector_scale (whole->n_velocities, 0, lift);
        }
      else
        {
          orthogonalise (system, whole, lift);
          pl_system_add_stress (whole, 1, lift, rate);
        }
    }
  return self;
}

void
pl_drives_free (PlDrives *self)
{
  pl_system_unref (self->whole);
  g_free (self->lifts);
  g_free (self->rates);
  g_free (self);
}

double *
pl_drives_combine (const PlDrives *self, const double *amounts)
{
  int n = self->whole->n_velocities;
  double *sum = pl_dense_new (n, 1);

  for (int k = 0; k < self->whole->plate->n_loads; k++)
    pl_vector_add (n, amounts[k], PL_COLUMN (self->lifts, n, k), sum);
  return sum;
}
