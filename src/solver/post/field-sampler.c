#include "post/field-sampler.h"

#include "linalg/dense.h"
#include "mesh/display-grid.h"

PlFieldSampler *
pl_field_sampler_new (const PlDiscretisation *discretisation, const PlDofMap *dofs)
{
  PlFieldSampler *self = g_new0 (PlFieldSampler, 1);
  PlMesh *grid = pl_display_grid_new (discretisation->plate, discretisation->mesh);

  self->discretisation = pl_discretisation_ref (discretisation);
  self->grid = grid;
  self->sampler = pl_sampler_new (dofs, grid->nodes, grid->n_nodes);
  self->stresses = discretisation->stresses->mesh == dofs->mesh && grid->n_sections == 1
                       ? pl_interpolation_ref (self->sampler->interpolation)
                       : pl_interpolation_new_at_nodes (discretisation->stresses->mesh, grid);
  return self;
}

void
pl_field_sampler_free (PlFieldSampler *self)
{
  pl_discretisation_unref (self->discretisation);
  pl_mesh_unref (self->grid);
  pl_sampler_free (self->sampler);
  pl_interpolation_unref (self->stresses);
  g_free (self);
}

PlFieldSnapshot *
pl_field_sampler_sample (const PlFieldSampler *self, const double *a, const double *v, const double *s)
{
  PlFieldSnapshot *snapshot = pl_field_snapshot_new (self->grid, self->sampler->dofs->n_absorbers);

  pl_vector_add (snapshot->n_absorbers, 1, pl_dof_map_get_absorbers (self->sampler->dofs, a),
                 snapshot->absorbers);
  pl_sampler_evaluate (self->sampler, a, snapshot->displacements);
  if (v != NULL)
    {
      snapshot->velocities = g_new0 (PlDisplacement, self->grid->n_nodes);
      pl_sampler_evaluate (self->sampler, v, snapshot->velocities);
    }
  if (s != NULL)
    {
      g_autofree PlResultants *at_points = pl_resultants_new (self->discretisation, s);

      snapshot->resultants = g_new0 (PlResultants, self->grid->n_nodes);
      for (int i = 0; i < self->grid->n_nodes; i++)
        snapshot->resultants[i] =
            pl_resultants_sample (self->discretisation->stresses, at_points, self->stresses, i);
    }
  return snapshot;
}
