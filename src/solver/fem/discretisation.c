#include "fem/discretisation.h"

#include "fem/constraint-matrices.h"
#include "fem/schemes/lagrange.h"
#include "fem/schemes/spectral.h"
#include "fem/schemes/velocity-form.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"

#include <string.h>

static PlDofMap *
number_dofs (const PlPlate *plate, const PlMesh *mesh, int n_supports)
{
  return (pl_plate_is_beam (plate) ? pl_dof_map_new_for_beam : pl_dof_map_new) (mesh, plate->supports,
                                                                                n_supports);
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

/* The rigid modes are the motions that `supported` allows, also where the supports are imposed weakly and
 * `dofs` has none. */
static void
add_rigid_modes (PlSystem *system, const PlDofMap *dofs, const PlDofMap *supported)
{
  int count;
  g_autofree double *motions = pl_dof_map_find_rigid_motions (supported, &count);

  for (int k = 0; k < count; k++)
    {
      g_autofree double *motion =
          pl_dof_map_transfer (supported, PL_COLUMN (motions, supported->n_unknowns, k), dofs);

      pl_system_add_rigid_mode (system, motion);
    }
}

/* Takes ownership of the matrices in `assembly`. */
static PlSystem *
make_system (const PlPlate *plate, const PlAssembly *assembly, const PlDofMap *supported)
{
  PlSystem *system =
      pl_system_new (assembly->mass, assembly->stress_mass, assembly->gradient, pl_typical_omega (plate));
  int n_moments = pl_stress_space_get_shear_row (assembly->stresses, 0);

  memcpy (system->is_rotation, assembly->dofs->is_rotation, sizeof (gboolean) * system->n_velocities);
  system->bending = (PlRows){ 0, n_moments };
  system->shear = (PlRows){ n_moments, system->n_stresses - n_moments };
  system->stiffness = assembly->stiffness;
  system->cliques = assembly->cliques;
  add_damping (system, plate, assembly->dofs);
  add_rigid_modes (system, assembly->dofs, supported);
  return system;
}

static PlConstraints *
make_constraints (const PlDiscretisation *self, const PlSystem *unconstrained, PlSparse *trace)
{
  return pl_constraints_new (unconstrained, pl_assemble_constraint_matrix (self->dofs, self->all_dofs),
                             pl_assemble_null_space (self->dofs, self->all_dofs), trace);
}

PlDiscretisation *
pl_discretisation_new (const PlPlate *plate, const PlMesh *mesh)
{
  PlDiscretisation *self = g_atomic_rc_box_new0 (PlDiscretisation);
  g_autoptr (PlDofMap) supported = number_dofs (plate, mesh, plate->n_supports);

  self->plate = pl_plate_ref (plate);
  self->mesh = pl_mesh_ref (mesh);
  self->all_dofs = number_dofs (plate, mesh, 0);
  self->dofs = pl_dof_map_ref (plate->form == PL_FORM_VELOCITY ? self->all_dofs : supported);

  PlAssembly assembly = assemble (plate, self->dofs);

  self->stresses = assembly.stresses;
  self->weights = assembly.weights;
  self->system = make_system (plate, &assembly, supported);
  if (assembly.trace != NULL)
    self->weak_constraints = make_constraints (self, self->system, assembly.trace);
  return self;
}

PlDiscretisation *
pl_plate_discretise (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  g_autoptr (PlMesh) mesh = pl_mesher_build (plate, request, error);

  return mesh != NULL ? pl_discretisation_new (plate, mesh) : NULL;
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

  PlAssembly assembly = assemble (self->plate, self->all_dofs);
  g_autoptr (PlSystem) unconstrained = make_system (self->plate, &assembly, self->all_dofs);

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
