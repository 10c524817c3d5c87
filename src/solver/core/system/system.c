#include "system/system.h"

#include "fem/schemes/lagrange.h"
#include "fem/schemes/spectral.h"
#include "fem/schemes/velocity-form.h"
#include "linalg/dense.h"

#include <string.h>

static const int no_supports[PL_MAX_EDGES] = { PL_FREE };

/* They are those of `held`, even where the system's own space leaves the holding to D. */
static void
find_rigid_modes (PlSystem *self, const PlDofMap *held)
{
  int count, n = self->n_velocities;
  g_autofree double *motions = pl_dof_map_find_rigid_motions (held, &count);

  self->rigid = pl_dense_new (n, count);
  for (; self->n_rigid < count; self->n_rigid++)
    {
      g_autofree double *motion =
          pl_dof_map_transfer (held, PL_COLUMN (motions, held->n_unknowns, self->n_rigid), self->space);

      pl_system_remove_rigid (self, motion);
      pl_vector_add (n, 1 / sqrt (pl_system_dot (self, motion, motion)), motion,
                     PL_COLUMN (self->rigid, n, self->n_rigid));
    }
}

/* Integrated at the nodes, so that C is as diagonal as M. */
static void
add_damper (PlSystem *self, const PlDamper *damper)
{
  const PlMesh *mesh = self->space->mesh;

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->edge == damper->edge; k++)
      pl_dof_map_add (self->space, self->dampers, pl_mesh_get_side_node (mesh, side, k),
                      (PlDisplacement){ .w = damper->gain * mesh->basis.weights[k]
                                             * pl_mesh_get_side_speed (mesh, side, k) });
}

static PlSystem *
build (const PlPlate *plate, const PlMesh *mesh, const int *supports)
{
  PlSystem *self = g_atomic_rc_box_new0 (PlSystem);
  gboolean kinematic = plate->form == PL_FORM_VELOCITY;
  g_autoptr (PlDofMap) held = pl_dof_map_new (mesh, kinematic ? plate->supports : supports);

  self->plate = pl_plate_ref (plate);
  self->space = kinematic ? pl_dof_map_new (mesh, no_supports) : pl_dof_map_ref (held);
  self->n_velocities = self->space->n_unknowns;
  self->areas = pl_dense_new (mesh->n_nodes, 1);
  if (kinematic)
    pl_velocity_form_assemble (self);
  else
    (mesh->rising != NULL ? pl_lagrange_assemble : pl_spectral_assemble) (self);
  self->gradient_transposed = pl_sparse_transpose (self->d);
  self->dampers = pl_dense_new (self->n_velocities, 1);
  for (int i = 0; i < plate->n_dampers; i++)
    add_damper (self, &plate->dampers[i]);
  find_rigid_modes (self, held);
  return self;
}

PlSystem *
pl_system_new (const PlPlate *plate, const PlMesh *mesh)
{
  return build (plate, mesh, plate->supports);
}

PlSystem *
pl_system_new_unconstrained (const PlPlate *plate, const PlMesh *mesh)
{
  return build (plate, mesh, no_supports);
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

  pl_plate_unref (self->plate);
  pl_dof_map_unref (self->space);
  pl_sparse_free (self->d);
  pl_sparse_free (self->gradient_transposed);
  g_clear_pointer (&self->trace, pl_sparse_free);
  g_clear_pointer (&self->kernel, pl_spectral_kernel_free);
  pl_mesh_unref (self->stress_mesh);
  g_free (self->stations);
  g_free (self->areas);
  g_free (self->dampers);
  pl_spd_matrix_free (self->mass);
  g_clear_pointer (&self->stress_mass, pl_spd_matrix_free);
  g_clear_pointer (&self->station_mass, pl_spd_matrix_free);
  g_free (self->rigid);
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
  pl_sparse_apply_transposed (self->d, -1, sigma != NULL ? sigma : s, force);
}

static void
solve_stress_mass (const PlSystem *self, double *stresses)
{
  gssize n = self->n_stresses / 5;
  double *moments = stresses, *shears = stresses + self->n_moments;
  g_autofree PlRhsBlock *sides = g_new (PlRhsBlock, n);

  for (gssize i = 0; i < n; i++)
    sides[i] = (PlRhsBlock){ { moments[3 * i], moments[3 * i + 1], moments[3 * i + 2], shears[2 * i],
                               shears[2 * i + 1] } };
  pl_spd_matrix_solve_block (self->station_mass, sides);
  for (gssize i = 0; i < n; i++)
    {
      memcpy (moments + 3 * i, sides[i].x, sizeof (double[3]));
      memcpy (shears + 2 * i, sides[i].x + 3, sizeof (double[2]));
    }
}

void
pl_system_apply_stiffness (const PlSystem *self, const double *a, double *force, double *work)
{
  if (self->kernel != NULL)
    {
      pl_spectral_kernel_apply (self->kernel, a, force, work);
      return;
    }
  memset (work, 0, sizeof (double) * self->n_stresses);
  pl_sparse_apply_transposed (self->gradient_transposed, 1, a, work);
  if (self->stress_mass != NULL)
    solve_stress_mass (self, work);
  memset (force, 0, sizeof (double) * self->n_velocities);
  pl_sparse_apply_transposed (self->d, -1, work, force);
}

double *
pl_system_new_work (const PlSystem *self)
{
  return self->kernel != NULL ? pl_dense_new (8, self->space->mesh->n_nodes + 1)
                              : pl_dense_new (self->n_stresses, 1);
}

void
pl_system_apply_damping (const PlSystem *self, double factor, const double *v, double *force)
{
  if (self->plate->viscous > 0)
    pl_sparse_apply_transposed (pl_spd_matrix_get_matrix (self->mass), factor * self->plate->viscous, v,
                                force);
  for (int i = 0; i < self->n_velocities && self->plate->n_dampers > 0; i++)
    force[i] += factor * self->dampers[i] * v[i];
}

double
pl_system_get_dissipated_power (const PlSystem *self, const double *v)
{
  double loss = self->plate->viscous > 0 ? self->plate->viscous * pl_system_dot (self, v, v) : 0;

  for (int i = 0; i < self->n_velocities && self->plate->n_dampers > 0; i++)
    loss += self->dampers[i] * v[i] * v[i];
  return loss;
}

void
pl_system_assemble_mass_damping (const PlSystem *self, double of_mass, double of_damping, PlSparse *entries)
{
  pl_sparse_add_block (entries, 0, 0, of_mass + of_damping * self->plate->viscous,
                       pl_spd_matrix_get_matrix (self->mass));
  for (int i = 0; i < self->n_velocities; i++)
    pl_sparse_add (entries, i, i, of_damping * self->dampers[i]);
}

void
pl_system_apply_mass (const PlSystem *self, const double *v, double *momentum)
{
  memset (momentum, 0, sizeof (double) * self->n_velocities);
  pl_sparse_apply_transposed (pl_spd_matrix_get_matrix (self->mass), 1, v, momentum);
}

int
pl_system_count_unknowns (const PlSystem *self)
{
  return self->n_velocities + self->space->n_held + self->n_stresses;
}

double
pl_system_dot (const PlSystem *self, const double *a, const double *b)
{
  return pl_spd_matrix_dot (self->mass, a, b);
}

void
pl_system_remove_rigid (const PlSystem *self, double *a)
{
  for (int k = 0; k < self->n_rigid; k++)
    {
      const double *motion = PL_COLUMN (self->rigid, self->n_velocities, k);

      pl_vector_add (self->n_velocities, -pl_system_dot (self, motion, a), motion, a);
    }
}

PlEnergies
pl_system_get_energies (const PlSystem *self, const double *v, const double *s)
{
  const double *shear = s + self->n_moments;
  g_autofree double *momentum = pl_dense_new (self->n_velocities, 1);
  PlEnergies energies = {
    .bending = pl_vector_dot (self->n_moments, s, s) / 2,
    .shear = pl_vector_dot (self->n_stresses - self->n_moments, shear, shear) / 2,
  };

  pl_system_apply_mass (self, v, momentum);
  for (int i = 0; i < self->n_velocities; i++)
    *(self->space->is_rotation[i] ? &energies.rotation : &energies.translation) += momentum[i] * v[i] / 2;
  return energies;
}
