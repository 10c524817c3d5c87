#include "system/prescribed-motion.h"

#include "linalg/dense.h"

/* L ← L − Z (ZᵀM Z)⁻¹ ZᵀM L */
static void
orthogonalise (const PlSystem *system, const PlConstraints *constraints, double *lifting)
{
  g_autofree double *momentum = pl_dense_new (constraints->unconstrained->n_velocities, 1);
  g_autofree double *projection = pl_dense_new (system->n_velocities, 1);

  pl_system_apply_mass (constraints->unconstrained, lifting, momentum);
  pl_constraints_restrict (constraints, 1, momentum, projection);
  pl_spd_matrix_solve (system->mass, projection);
  pl_constraints_expand (constraints, -1, projection, lifting);
}

static void
add_damping (PlPrescribedMotion *self, const PlSystem *system, const PlConstraints *constraints, int port)
{
  const PlSystem *unconstrained = constraints->unconstrained;
  int n = unconstrained->n_velocities;
  const double *lifting = PL_COLUMN (self->lifting, n, port);
  g_autofree double *force = pl_dense_new (n, 1);

  pl_system_apply_damping (unconstrained, 1, lifting, force);
  pl_dense_apply_transposed (n, self->n_ports, self->lifting, force,
                             PL_COLUMN (self->damping, self->n_ports, port));

  /* ZᵀM L = 0, so only the dampers are left of C. */
  for (int i = 0; i < n; i++)
    force[i] = unconstrained->dampers[i] * lifting[i];
  pl_constraints_restrict (constraints, 1, force,
                           PL_COLUMN (self->damping_forces, system->n_velocities, port));
}

PlPrescribedMotion *
pl_prescribed_motion_new (const PlSystem *system, const PlConstraints *constraints, int n_ports,
                          double *velocities)
{
  PlPrescribedMotion *self = g_new0 (PlPrescribedMotion, 1);
  int n = constraints->unconstrained->n_velocities;
  g_autoptr (PlSparse) trace = constraints->trace != NULL ? pl_sparse_transpose (constraints->trace) : NULL;

  self->n_ports = n_ports;
  self->lifting = velocities;
  self->input_matrix = pl_dense_new (system->n_stresses, n_ports);
  self->damping_forces = pl_dense_new (system->n_velocities, n_ports);
  self->damping = pl_dense_new (n_ports, n_ports);
  for (int k = 0; k < n_ports; k++)
    {
      double *lifting = PL_COLUMN (self->lifting, n, k);
      double *b = PL_COLUMN (self->input_matrix, system->n_stresses, k);

      if (trace != NULL)
        {
          pl_sparse_apply_transposed (trace, 1, lifting, b);
          pl_vector_scale (n, 0, lifting);
        }
      else
        {
          orthogonalise (system, constraints, lifting);
          pl_system_apply_gradient (constraints->unconstrained, 1, lifting, b);
        }
    }
  for (int k = 0; k < n_ports; k++)
    add_damping (self, system, constraints, k);
  return self;
}

void
pl_prescribed_motion_free (PlPrescribedMotion *self)
{
  g_free (self->lifting);
  g_free (self->input_matrix);
  g_free (self->damping_forces);
  g_free (self->damping);
  g_free (self);
}
