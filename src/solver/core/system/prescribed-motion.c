#include "system/prescribed-motion.h"

#include "linalg/dense.h"

/* L ← L − E M⁻¹ EᵀM L, where E puts the system's velocities among those of the whole. */
static void
orthogonalise (const PlSystem *system, const PlSystem *whole, double *lift)
{
  g_autofree double *momentum = pl_dense_new (whole->n_velocities, 1);

  pl_system_apply_mass (whole, lift, momentum);

  g_autofree double *part = pl_dof_map_transfer (whole->space, momentum, system->space);

  pl_spd_matrix_solve (system->mass, part);

  g_autofree double *spread = pl_dof_map_transfer (system->space, part, whole->space);

  pl_vector_add (whole->n_velocities, -1, spread, lift);
}

static void
add_damping (PlPrescribedMotion *self, const PlSystem *system, int load)
{
  const PlSystem *whole = self->whole;
  int n = whole->n_velocities, n_loads = whole->plate->n_loads;
  g_autofree double *drag = pl_dense_new (n, 1);

  pl_system_apply_damping (whole, 1, PL_COLUMN (self->lifts, n, load), drag);
  pl_dense_apply_transposed (n, n_loads, self->lifts, drag, PL_COLUMN (self->losses, n_loads, load));

  /* α M L is orthogonal to the system's velocities, so only the dampers drag on those. */
  for (int i = 0; i < n; i++)
    drag[i] = whole->dampers[i] * PL_COLUMN (self->lifts, n, load)[i];

  g_autofree double *own = pl_dof_map_transfer (whole->space, drag, system->space);

  pl_vector_add (system->n_velocities, 1, own, PL_COLUMN (self->drags, system->n_velocities, load));
}

PlPrescribedMotion *
pl_prescribed_motion_new (const PlSystem *system, PlSystem *whole, double *lifts)
{
  PlPrescribedMotion *self = g_new0 (PlPrescribedMotion, 1);
  int n_loads = system->plate->n_loads;
  g_autoptr (PlSparse) trace = system->trace != NULL ? pl_sparse_transpose (system->trace) : NULL;

  *self =
      (PlPrescribedMotion){ whole, lifts, pl_dense_new (system->n_stresses, n_loads),
                            pl_dense_new (system->n_velocities, n_loads), pl_dense_new (n_loads, n_loads) };
  for (int k = 0; k < n_loads; k++)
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
          pl_system_apply_gradient (whole, 1, lift, rate);
        }
    }
  for (int k = 0; k < n_loads; k++)
    add_damping (self, system, k);
  return self;
}

void
pl_prescribed_motion_free (PlPrescribedMotion *self)
{
  pl_system_unref (self->whole);
  g_free (self->lifts);
  g_free (self->rates);
  g_free (self->drags);
  g_free (self->losses);
  g_free (self);
}

double *
pl_prescribed_motion_combine (const PlPrescribedMotion *self, const double *amounts)
{
  int n = self->whole->n_velocities;
  double *sum = pl_dense_new (n, 1);

  for (int k = 0; k < self->whole->plate->n_loads; k++)
    pl_vector_add (n, amounts[k], PL_COLUMN (self->lifts, n, k), sum);
  return sum;
}

double *
pl_prescribed_motion_add_to (const PlPrescribedMotion *self, const double *amounts, const PlSystem *system,
                             const double *own)
{
  g_autofree double *spread = pl_dof_map_transfer (system->space, own, self->whole->space);
  double *sum = pl_prescribed_motion_combine (self, amounts);

  pl_vector_add (self->whole->n_velocities, 1, spread, sum);
  return sum;
}
