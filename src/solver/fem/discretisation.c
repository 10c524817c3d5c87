#include "fem/discretisation.h"

#include "fem/constraint-matrices.h"
#include "fem/schemes/lagrange.h"
#include "fem/schemes/spectral.h"
#include "fem/schemes/velocity-form.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "model/devices.h"
#include "system/interconnection.h"

#include <string.h>

static PlDofMap *
number_dofs (const PlDiscretisation *self, gboolean is_supported)
{
  const PlPlate *plate = self->plate;
  const GArray *released = self->elements->released;

  if (pl_plate_is_beam (plate))
    return pl_dof_map_new_for_beam (self->mesh, plate->supports, is_supported ? plate->n_supports : 0);
  if (!is_supported)
    return pl_dof_map_new (self->mesh, NULL, 0);
  return pl_dof_map_new_with_releases (self->mesh, plate->supports, plate->n_supports,
                                       (const PlNodalDof *) released->data, (int) released->len);
}

static PlAssembly
assemble (const PlPlate *plate, const PlDofMap *dofs)
{
  if (plate->form == PL_FORM_VELOCITY)
    return pl_velocity_form_assemble (dofs, plate);
  return dofs->mesh->diagonals != NULL ? pl_lagrange_assemble (dofs) : pl_spectral_assemble (dofs);
}

/* The dampers are integrated at the nodes, so that their matrix is diagonal. */
static void
add_damping (PlSystem *system, const PlPlate *plate, const PlDofMap *dofs)
{
  const PlMesh *mesh = dofs->mesh;
  g_autofree double *diagonal = pl_dense_new (dofs->n_unknowns, 1);

  for (const PlDamper *damper = plate->dampers; damper < plate->dampers + plate->n_dampers; damper++)
    for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
      for (int k = 0; k < mesh->basis.n && side->tag == damper->edge; k++)
        {
          double gain = damper->gain * mesh->basis.weights[k] * pl_mesh_get_side_jacobian (mesh, side, k);

          pl_dof_map_add (dofs, diagonal, pl_mesh_get_side_node (mesh, side, k),
                          (PlDisplacement){ .w = gain });
        }
  pl_system_set_damping (system, plate->viscous, diagonal);
  system->beta = plate->rayleigh_beta;
  system->damping_ratio = plate->damping_ratio;
}

/* The rigid modes are the motions that `supported` and the elements allow, also where the supports are
 * imposed weakly and `dofs` has none. */
static void
add_rigid_modes (PlSystem *system, const PlDofMap *dofs, const PlDofMap *supported,
                 const PlLumpedElements *elements, gboolean with_posts)
{
  g_autoptr (GArray) restraints = g_array_new (FALSE, FALSE, sizeof (PlRestraint));
  int count;

  for (guint k = 0; k < elements->elements->len; k++)
    {
      const PlLumpedElement *element = &g_array_index (elements->elements, PlLumpedElement, k);

      if (element->kind == PL_ELEMENT_SPRING || (element->kind == PL_ELEMENT_POST && with_posts))
        g_array_append_val (restraints, element->place);
    }

  g_autofree double *motions = pl_dof_map_find_rigid_motions (
      supported, (const PlRestraint *) restraints->data, (int) restraints->len, &count);

  for (int k = 0; k < count; k++)
    {
      g_autofree double *motion =
          pl_dof_map_transfer (supported, PL_COLUMN (motions, supported->n_unknowns, k), dofs);

      pl_system_add_rigid_mode (system, motion);
    }
}

static void
add_elements (PlAssembly *assembly, const PlLumpedElements *elements, gboolean with_posts)
{
  PlLowRank inertia = pl_lumped_elements_assemble_inertia (elements, assembly->dofs, with_posts);

  pl_spd_matrix_add_low_rank (assembly->mass, &inertia, 1);
  pl_low_rank_clear (&inertia);
  if (pl_lumped_elements_count (elements, PL_ELEMENT_SPRING) == 0)
    return;

  g_autoptr (PlSparse) springs =
      pl_lumped_elements_assemble_rows (elements, PL_ELEMENT_SPRING, assembly->dofs);
  g_autoptr (PlSparse) transposed = pl_sparse_transpose (springs);
  g_autoptr (PlSparse) gradient = assembly->gradient;
  g_autoptr (PlSparse) cliques = assembly->cliques;

  assembly->gradient = pl_sparse_append_rows (gradient, springs);
  assembly->cliques = pl_sparse_append_columns (cliques, transposed);
}

/* Takes ownership of the matrices in `assembly`. The posts go with the other supports. */
static PlSystem *
make_system (const PlDiscretisation *self, PlAssembly *assembly, const PlDofMap *supported,
             gboolean with_posts)
{
  const PlPlate *plate = self->plate;
  int n_springs = pl_lumped_elements_count (self->elements, PL_ELEMENT_SPRING);

  add_elements (assembly, self->elements, with_posts);

  PlSystem *system =
      pl_system_new (assembly->mass, assembly->stress_mass, assembly->gradient, pl_typical_omega (plate));
  int n_moments = pl_stress_space_get_shear_row (assembly->stresses, 0);

  memcpy (system->is_rotation, assembly->dofs->is_rotation, sizeof (gboolean) * system->n_velocities);
  system->bending = (PlRows){ 0, n_moments };
  system->shear = (PlRows){ n_moments, system->n_stresses - n_moments - n_springs };
  system->springs = (PlRows){ system->n_stresses - n_springs, n_springs };
  system->stiffness = assembly->stiffness;
  system->cliques = assembly->cliques;
  add_damping (system, plate, assembly->dofs);
  add_rigid_modes (system, assembly->dofs, supported, self->elements, with_posts);
  return system;
}

static PlConstraints *
make_constraints (const PlDiscretisation *self, const PlSystem *unconstrained, PlSparse *trace)
{
  g_autoptr (PlSparse) nodal = pl_assemble_constraint_matrix (self->dofs, self->all_dofs);
  g_autoptr (PlSparse) rows =
      pl_lumped_elements_assemble_rows (self->elements, PL_ELEMENT_POST, self->all_dofs);
  g_autoptr (PlSparse) posts = pl_sparse_transpose (rows);

  return pl_constraints_new (unconstrained, pl_sparse_append_columns (nodal, posts),
                             pl_assemble_null_space (self->dofs, self->all_dofs), trace);
}

PlDiscretisation *
pl_discretisation_new_without_absorbers (const PlPlate *plate, const PlMesh *mesh)
{
  PlDiscretisation *self = g_atomic_rc_box_new0 (PlDiscretisation);
  self->plate = pl_plate_ref (plate);
  self->mesh = pl_mesh_ref (mesh);
  self->elements = pl_lumped_elements_new (plate, mesh);
  self->controllers = pl_plate_list_controllers (plate);
  self->all_dofs = number_dofs (self, FALSE);

  g_autoptr (PlDofMap) supported = number_dofs (self, TRUE);

  self->dofs = pl_dof_map_ref (plate->form == PL_FORM_VELOCITY ? self->all_dofs : supported);

  PlAssembly assembly = assemble (plate, self->dofs);

  self->stresses = assembly.stresses;
  self->weights = assembly.weights;
  self->system = make_system (self, &assembly, supported, TRUE);
  if (assembly.trace != NULL)
    self->weak_constraints = make_constraints (self, self->system, assembly.trace);
  return self;
}

void
pl_discretisation_join_absorbers (PlDiscretisation *self, const double *spots)
{
  const PlPlate *plate = self->plate;
  g_autoptr (PlSystem) bare = self->system;
  g_autoptr (PlDofMap) dofs = self->dofs;
  g_autoptr (PlDofMap) all_dofs = self->all_dofs;

  self->system = pl_system_join_absorbers (bare, self->controllers, plate->n_absorbers, spots);
  self->dofs = pl_dof_map_add_absorbers (dofs, plate->n_absorbers);
  self->all_dofs = pl_dof_map_add_absorbers (all_dofs, plate->n_absorbers);
}

PlDiscretisation *
pl_discretisation_ref (const PlDiscretisation *self)
{
  return g_atomic_rc_box_acquire ((PlDiscretisation *) self);
}

static void
discretisation_clear (gpointer data)
{
  PlDiscretisation *self = data;

  pl_plate_unref (self->plate);
  pl_mesh_unref (self->mesh);
  pl_dof_map_unref (self->dofs);
  pl_dof_map_unref (self->all_dofs);
  pl_stress_space_free (self->stresses);
  g_free (self->weights);
  g_free (self->controllers);
  pl_lumped_elements_free (self->elements);
  pl_system_unref (self->system);
  g_clear_pointer (&self->weak_constraints, pl_constraints_unref);
}

void
pl_discretisation_unref (PlDiscretisation *self)
{
  g_atomic_rc_box_release_full (self, discretisation_clear);
}

PlConstraints *
pl_discretisation_assemble_constraints (const PlDiscretisation *self)
{
  if (self->weak_constraints != NULL)
    return pl_constraints_ref (self->weak_constraints);

  int n_absorbers = self->all_dofs->n_absorbers;
  const PlDofMap *dofs = n_absorbers > 0 ? self->all_dofs->nodal : self->all_dofs;
  PlAssembly assembly = assemble (self->plate, dofs);
  g_autoptr (PlSystem) bare = make_system (self, &assembly, dofs, FALSE);
  g_autofree double *spots = pl_assemble_spots (self->plate, dofs, n_absorbers);
  g_autoptr (PlSystem) unconstrained = pl_system_join_absorbers (bare, self->controllers, n_absorbers, spots);

  pl_stress_space_free (assembly.stresses);
  g_free (assembly.weights);
  return make_constraints (self, unconstrained, NULL);
}

const PlDofMap *
pl_discretisation_get_total_dofs (const PlDiscretisation *self, const PlPorts *ports)
{
  return ports->prescribed != NULL ? self->all_dofs : self->dofs;
}

int
pl_discretisation_count_unknowns (const PlDiscretisation *self)
{
  return self->all_dofs->n_unknowns + self->system->n_stresses;
}
