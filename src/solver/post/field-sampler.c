#include "post/field-sampler.h"

PlFieldSampler *
pl_field_sampler_new (const PlSystem *system, const PlDofMap *space)
{
  PlFieldSampler *self = g_new0 (PlFieldSampler, 1);
  PlMesh *grid = pl_mesh_new_grid (&system->plate->outline);

  self->system = pl_system_ref (system);
  self->grid = grid;
  self->sampler = pl_sampler_new (space, grid->nodes, grid->n_nodes);
  self->stresses = system->stress_mesh == space->mesh
                       ? pl_interpolation_ref (self->sampler->stencil)
                       : pl_interpolation_new (system->stress_mesh, grid->nodes, grid->n_nodes);
  return self;
}

void
pl_field_sampler_free (PlFieldSampler *self)
{
  pl_system_unref (self->system);
  pl_mesh_unref (self->grid);
  pl_sampler_free (self->sampler);
  pl_interpolation_unref (self->stresses);
  g_free (self);
}

PlFieldSnapshot *
pl_field_sampler_sample (const PlFieldSampler *self, const double *a, const double *v, const double *s)
{
  PlFieldSnapshot *frame = pl_field_snapshot_new (self->grid);

  pl_sampler_evaluate (self->sampler, a, frame->values);
  if (v != NULL)
    {
      frame->rates = g_new0 (PlDisplacement, self->grid->n_nodes);
      pl_sampler_evaluate (self->sampler, v, frame->rates);
    }
  if (s != NULL)
    {
      g_autofree PlResultants *stations = pl_resultants_new (self->system, s);

      frame->resultants = g_new0 (PlResultants, self->grid->n_nodes);
      for (int i = 0; i < self->grid->n_nodes; i++)
        frame->resultants[i] = pl_resultants_sample (self->system, stations, self->stresses, i);
    }
  return frame;
}
