#include "system/system.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

PlSystem *
pl_system_new (PlSpdMatrix *mass, PlSpdMatrix *stress_mass, PlSparse *gradient, double typical_omega)
{
  PlSystem *self = g_atomic_rc_box_new0 (PlSystem);
  PlCscArrays d = pl_sparse_get_arrays (gradient);

  *self = (PlSystem){
    .n_velocities = d.n_columns,
    .n_stresses = d.n_rows,
    .mass = mass,
    .stress_mass = stress_mass,
    .gradient = gradient,
    .gradient_transposed = pl_sparse_transpose (gradient),
    .typical_omega = typical_omega,
    .dampers = pl_dense_new (d.n_columns, 1),
    .rigid_modes = pl_dense_new (d.n_columns, 0),
    .is_rotation = g_new0 (gboolean, d.n_columns + 1),
    .bending = { 0, d.n_rows },
  };
  return self;
}

PlSystem *
pl_system_new_undamped (const PlSystem *other)
{
  PlSystem *self = g_atomic_rc_box_dup (sizeof (PlSystem), (PlSystem *) other);

  self->owner = pl_system_ref (other);
  self->dampers = pl_dense_new (self->n_velocities, 1);
  self->viscous = self->beta = self->damping_ratio = 0;
  self->has_dampers = FALSE;
  self->coupling = (PlLowRank){ 0 };
  return self;
}

void
pl_system_set_damping (PlSystem *self, double viscous, const double *dampers)
{
  self->viscous = viscous;
  self->has_dampers = FALSE;
  for (int i = 0; i < self->n_velocities; i++)
    {
      self->dampers[i] = dampers != NULL ? dampers[i] : 0;
      self->has_dampers |= self->dampers[i] > 0;
    }
}

void
pl_system_add_rigid_mode (PlSystem *self, const double *motion)
{
  int n = self->n_velocities;

  self->rigid_modes = g_renew (double, self->rigid_modes, (gsize) n *(self->n_rigid + 1));

  double *mode = memcpy (PL_COLUMN (self->rigid_modes, n, self->n_rigid), motion, sizeof (double) * n);

  pl_system_remove_rigid (self, mode);
  pl_vector_scale (n, 1 / sqrt (pl_system_dot (self, mode, mode)), mode);
  self->n_rigid++;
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

  g_free (self->dampers);
  pl_low_rank_clear (&self->coupling);
  if (self->owner != NULL)
    {
      pl_system_unref (self->owner);
      return;
    }
  pl_spd_matrix_free (self->mass);
  g_clear_pointer (&self->stress_mass, pl_spd_matrix_free);
  pl_sparse_free (self->gradient);
  pl_sparse_free (self->gradient_transposed);
  g_free (self->rigid_modes);
  g_free (self->is_rotation);
  g_clear_pointer (&self->stiffness.data, self->stiffness.free);
  g_clear_pointer (&self->cliques, pl_sparse_free);
}

void
pl_system_unref (PlSystem *self)
{
  g_atomic_rc_box_release_full (self, system_clear);
}

void
pl_system_apply_gradient (const PlSystem *self, double factor, const double *v, double *s)
{
  g_autofree double *rate = self->stress_mass != NULL ? pl_dense_new (self->n_stresses, 1) : NULL;

  pl_sparse_apply_transposed (self->gradient_transposed, factor, v, rate != NULL ? rate : s);
  if (rate == NULL)
    return;
  pl_spd_matrix_apply_root (self->stress_mass, PL_ROOT_INVERSE_TRANSPOSED, rate);
  pl_vector_add (self->n_stresses, 1, rate, s);
}

void
pl_system_apply_divergence (const PlSystem *self, const double *s, double *force)
{
  g_autofree double *sigma =
      self->stress_mass != NULL ? g_memdup2 (s, sizeof (double) * self->n_stresses) : NULL;

  if (sigma != NULL)
    pl_spd_matrix_apply_root (self->stress_mass, PL_ROOT_INVERSE, sigma);
  memset (force, 0, sizeof (double) * self->n_velocities);
  pl_sparse_apply_transposed (self->gradient, -1, sigma != NULL ? sigma : s, force);
}

static void
add_spring_forces (const PlSystem *self, const double *a, double *force)
{
  PlCscArrays d = pl_sparse_get_arrays (self->gradient_transposed);

  for (int row = self->springs.first; row < self->springs.first + self->springs.count; row++)
    {
      double stress = 0;

      for (int k = d.starts[row]; k < d.starts[row + 1]; k++)
        stress += d.values[k] * a[d.rows[k]];
      for (int k = d.starts[row]; k < d.starts[row + 1]; k++)
        force[d.rows[k]] -= d.values[k] * stress;
    }
}

void
pl_system_apply_stiffness (const PlSystem *self, const double *a, double *force, double *work)
{
  if (self->stiffness.apply != NULL)
    {
      self->stiffness.apply (self->stiffness.data, self, a, force, work);
      add_spring_forces (self, a, force);
      return;
    }
  memset (work, 0, sizeof (double) * self->n_stresses);
  pl_system_apply_gradient (self, 1, a, work);
  pl_system_apply_divergence (self, work, force);
}

double *
pl_system_new_work (const PlSystem *self)
{
  return pl_dense_new (self->stiffness.apply != NULL ? self->stiffness.work_size : self->n_stresses, 1);
}

void
pl_system_apply_mass (const PlSystem *self, const double *v, double *momentum)
{
  memset (momentum, 0, sizeof (double) * self->n_velocities);
  pl_spd_matrix_apply (self->mass, 1, v, momentum);
}

double
pl_system_dot (const PlSystem *self, const double *a, const double *b)
{
  return pl_spd_matrix_dot (self->mass, a, b);
}

int
pl_system_count_modes (const PlSystem *self)
{
  return self->n_velocities - pl_spd_matrix_count_constraints (self->mass);
}

gboolean
pl_system_is_damped (const PlSystem *self)
{
  return self->viscous > 0 || self->beta > 0 || self->has_dampers || self->coupling.rank > 0;
}

double
pl_system_get_decay_rate (const PlSystem *self, double omega)
{
  return (self->viscous + (self->beta * omega + 2 * self->damping_ratio) * omega) / 2;
}

void
pl_system_apply_damping (const PlSystem *self, double factor, const double *v, double *force)
{
  if (self->viscous > 0)
    pl_spd_matrix_apply (self->mass, factor * self->viscous, v, force);
  for (int i = 0; i < self->n_velocities && self->has_dampers; i++)
    force[i] += factor * self->dampers[i] * v[i];
  pl_low_rank_apply (&self->coupling, self->n_velocities, factor, v, force);
  if (self->beta == 0)
    return;

  g_autofree double *elastic = pl_dense_new (self->n_velocities, 1);
  g_autofree double *work = pl_system_new_work (self);

  pl_system_apply_stiffness (self, v, elastic, work);
  pl_vector_add (self->n_velocities, -factor * self->beta, elastic, force);
}

double
pl_system_get_dissipated_power (const PlSystem *self, const double *v)
{
  double power = self->viscous > 0 ? self->viscous * pl_system_dot (self, v, v) : 0;

  for (int i = 0; i < self->n_velocities && self->has_dampers; i++)
    power += self->dampers[i] * v[i] * v[i];
  power += pl_low_rank_get_quadratic_form (&self->coupling, self->n_velocities, v);
  if (self->beta == 0)
    return power;

  g_autofree double *rate = pl_dense_new (self->n_stresses, 1);

  pl_system_apply_gradient (self, 1, v, rate);
  return power + self->beta * pl_vector_dot (self->n_stresses, rate, rate);
}

void
pl_system_assemble_mass_damping (const PlSystem *self, double mass_factor, double damping_factor,
                                 PlSparse *entries)
{
  pl_sparse_add_block (entries, 0, 0, mass_factor + damping_factor * self->viscous,
                       pl_spd_matrix_get_matrix (self->mass));
  for (int i = 0; i < self->n_velocities; i++)
    pl_sparse_add (entries, i, i, damping_factor * self->dampers[i]);
}

void
pl_system_remove_rigid (const PlSystem *self, double *a)
{
  for (int k = 0; k < self->n_rigid; k++)
    {
      const double *mode = PL_COLUMN (self->rigid_modes, self->n_velocities, k);

      pl_vector_add (self->n_velocities, -pl_system_dot (self, mode, a), mode, a);
    }
}

static double
get_strain_energy (PlRows rows, const double *s)
{
  return pl_vector_dot (rows.count, s + rows.first, s + rows.first) / 2;
}

PlEnergies
pl_system_get_energies (const PlSystem *self, const double *v, const double *s)
{
  g_autofree double *momentum = pl_dense_new (self->n_velocities, 1);
  PlEnergies energies = { .bending =
                              get_strain_energy (self->bending, s) + get_strain_energy (self->springs, s),
                          .shear = get_strain_energy (self->shear, s) };

  /* A row in no part would drop out of H. */
  g_assert (self->bending.count + self->shear.count + self->springs.count == self->n_stresses);

  pl_system_apply_mass (self, v, momentum);
  for (int i = 0; i < self->n_velocities; i++)
    *(self->is_rotation[i] ? &energies.rotation : &energies.translation) += momentum[i] * v[i] / 2;
  return energies;
}

double
pl_energies_sum (PlEnergies self)
{
  return self.translation + self.rotation + self.bending + self.shear;
}
