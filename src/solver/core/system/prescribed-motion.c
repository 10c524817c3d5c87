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

/* βK acts through the stresses, which also holds where the supports are imposed weakly. */
static void
add_damping (PlPrescribedMotion *self, const PlSystem *system, const PlConstraints *constraints, int port,
             double *column)
{
  const PlSystem *unconstrained = constraints->unconstrained;
  int n = unconstrained->n_velocities, m = system->n_stresses;
  const double *lifting = PL_COLUMN (self->lifting, n, port), *b = PL_COLUMN (self->input_matrix, m, port);
  double *damping = PL_COLUMN (self->damping, self->n_ports, port);
  g_autofree double *force = pl_dense_new (n, 1);

  pl_system_apply_divergence (system, b, force);
  pl_vector_add (system->n_velocities, system->beta, force, column);

  /* ZᵀM L = 0, so the viscous damping has no part in the force. */
  for (int i = 0; i < n; i++)
    force[i] = unconstrained->dampers[i] * lifting[i];
  pl_constraints_restrict (constraints, -1, force, column);

  pl_dense_apply_transposed (n, self->n_ports, self->lifting, force, damping);
  for (int k = 0, entry = port * self->n_ports; k < self->n_ports; k++, entry++)
    damping[k] += system->viscous * (self->translation[entry] + self->rotation[entry])
                  + system->beta * pl_vector_dot (m, PL_COLUMN (self->input_matrix, m, k), b);
}

static void
add_mass (PlPrescribedMotion *self, const PlSystem *unconstrained, int port)
{
  int n = unconstrained->n_velocities;
  g_autofree double *momentum = pl_dense_new (n, 1);

  pl_system_apply_mass (unconstrained, PL_COLUMN (self->lifting, n, port), momentum);
  for (int i = 0; i < n; i++)
    {
      double *column =
          PL_COLUMN (unconstrained->is_rotation[i] ? self->rotation : self->translation, self->n_ports, port);

      for (int k = 0; k < self->n_ports && momentum[i] != 0; k++)
        column[k] += momentum[i] * PL_COLUMN (self->lifting, n, k)[i];
    }
}

PlPrescribedMotion *
pl_prescribed_motion_new_empty (int n_stresses, int n_ports)
{
  PlPrescribedMotion *self = g_new0 (PlPrescribedMotion, 1);

  *self = (PlPrescribedMotion){ .n_ports = n_ports,
                                .input_matrix = pl_dense_new (n_stresses, n_ports),
                                .damping = pl_dense_new (n_ports, n_ports),
                                .translation = pl_dense_new (n_ports, n_ports),
                                .rotation = pl_dense_new (n_ports, n_ports),
                                .load_work = pl_dense_new (n_ports, n_ports) };
  return self;
}

PlPrescribedMotion *
pl_prescribed_motion_new (const PlSystem *system, const PlConstraints *constraints, int n_ports,
                          double *velocities, const double *loads, double *columns)
{
  PlPrescribedMotion *self = pl_prescribed_motion_new_empty (system->n_stresses, n_ports);
  int n = constraints->unconstrained->n_velocities;
  g_autoptr (PlSparse) trace = constraints->trace != NULL ? pl_sparse_transpose (constraints->trace) : NULL;

  self->lifting = velocities;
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
    {
      add_mass (self, constraints->unconstrained, k);
      add_damping (self, system, constraints, k, PL_COLUMN (columns, system->n_velocities, k));
      pl_dense_apply_transposed (n, n_ports, loads, PL_COLUMN (self->lifting, n, k),
                                 PL_COLUMN (self->load_work, n_ports, k));
    }
  return self;
}

PlPrescribedMotion *
pl_prescribed_motion_copy (const PlPrescribedMotion *self, int n_unconstrained, int n_stresses)
{
  PlPrescribedMotion *copy = g_new0 (PlPrescribedMotion, 1);
  int count = self->n_ports;

  *copy = (PlPrescribedMotion){ .n_ports = count,
                                .lifting = pl_dense_copy (n_unconstrained, count, self->lifting),
                                .input_matrix = pl_dense_copy (n_stresses, count, self->input_matrix),
                                .damping = pl_dense_copy (count, count, self->damping),
                                .translation = pl_dense_copy (count, count, self->translation),
                                .rotation = pl_dense_copy (count, count, self->rotation),
                                .load_work = pl_dense_copy (count, count, self->load_work) };
  return copy;
}

void
pl_prescribed_motion_free (PlPrescribedMotion *self)
{
  g_free (self->lifting);
  g_free (self->input_matrix);
  g_free (self->damping);
  g_free (self->translation);
  g_free (self->rotation);
  g_free (self->load_work);
  g_free (self);
}
