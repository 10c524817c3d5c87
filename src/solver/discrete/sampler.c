#include "discrete/sampler.h"

PlSampler *
pl_sampler_new (const PlSpace *space, const PlPoint *points, int n_points)
{
  return g_memdup2 (&(PlSampler){ pl_space_ref (space), pl_stencil_new (space->mesh, points, n_points) },
                    sizeof (PlSampler));
}

void
pl_sampler_free (PlSampler *self)
{
  pl_space_unref (self->space);
  pl_stencil_unref (self->stencil);
  g_free (self);
}

void
pl_sampler_evaluate (const PlSampler *self, const double *vector, PlValue *values)
{
  const PlMesh *mesh = self->space->mesh;
  const int *cells = self->stencil->cells;
  int n_nodes = mesh->basis.n * mesh->basis.n, loaded = -1;
  PlValue nodal[PL_MAX_NODES * PL_MAX_NODES] = { { 0 } };
  double shapes[PL_MAX_NODES * PL_MAX_NODES] = { 0 };

  for (int k = 0; k < self->stencil->n_points; k++)
    {
      PlValue sum = { 0 };

      for (int m = 0; m < n_nodes && cells[k] != loaded; m++)
        nodal[m] = pl_space_get_value (self->space, vector, pl_mesh_get_cell (mesh, cells[k])[m]);
      loaded = cells[k];
      pl_stencil_get_shapes (self->stencil, k, shapes);
      for (int m = 0; m < n_nodes; m++)
        pl_value_add (&sum, shapes[m], &nodal[m]);
      values[k] = sum;
    }
}

void
pl_sampler_add_force (const PlSampler *self, int index, double force, double *vector)
{
  const PlMesh *mesh = self->space->mesh;
  const int *nodes = pl_mesh_get_cell (mesh, self->stencil->cells[index]);
  double shapes[PL_MAX_NODES * PL_MAX_NODES] = { 0 };

  pl_stencil_get_shapes (self->stencil, index, shapes);
  for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
    pl_space_add_value (self->space, vector, nodes[m], (PlValue){ .w = force * shapes[m] });
}

double
pl_sample_deflection (const PlSpace *space, const double *vector, PlPoint point)
{
  g_autoptr (PlSampler) sampler = pl_sampler_new (space, &point, 1);
  PlValue value = { 0 };

  pl_sampler_evaluate (sampler, vector, &value);
  return value.w;
}
