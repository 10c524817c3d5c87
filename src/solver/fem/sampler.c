#include "fem/sampler.h"

#include "linalg/dense.h"
#include "linalg/simd.h"

PlSampler *
pl_sampler_new (const PlDofMap *dofs, const PlVec2 *points, int n_points)
{
  return g_memdup2 (
      &(PlSampler){ pl_dof_map_ref (dofs), pl_interpolation_new (dofs->mesh, points, n_points) },
      sizeof (PlSampler));
}

void
pl_sampler_free (PlSampler *self)
{
  pl_dof_map_unref (self->dofs);
  pl_interpolation_unref (self->interpolation);
  g_free (self);
}

/* The tensor-product interpolation of a cell's nodal values, from the polynomials of the two axes. */
PL_INLINE PlDisplacement
sum_product (int n, const PlDouble4 *nodal, const double *along, const double *across)
{
  PlDouble4 sum = { 0 };

  for (int j = 0; j < n; j++)
    {
      PlDouble4 row = { 0 };

      for (int i = 0; i < n; i++)
        row += along[i] * nodal[j * n + i];
      sum += across[j] * row;
    }
  return (PlDisplacement){ sum[0], { sum[1], sum[2] } };
}

PL_INLINE PlDisplacement
sum_shapes (const PlInterpolation *interpolation, int index, const PlDouble4 *nodal)
{
  double shapes[PL_MAX_NODES * PL_MAX_NODES];
  PlDouble4 sum = { 0 };

  pl_interpolation_get_shape_functions (interpolation, index, shapes);
  for (int m = 0; m < interpolation->mesh->basis.n * interpolation->mesh->basis.n; m++)
    sum += shapes[m] * nodal[m];
  return (PlDisplacement){ sum[0], { sum[1], sum[2] } };
}

/* A cell's values are gathered when it is first met. */
PL_INLINE void
evaluate_body (const PlSampler *self, const double *vector, PlDisplacement *values)
{
  const PlInterpolation *interpolation = self->interpolation;
  const PlMesh *mesh = interpolation->mesh;
  int n = mesh->basis.n;
  g_autofree PlDouble4 *nodal =
      g_new (PlDouble4, (gsize) MIN (mesh->n_cells, interpolation->n_points) * n * n);
  g_autofree PlDouble4 **gathered = g_new0 (PlDouble4 *, mesh->n_cells);
  PlDouble4 *next = nodal;

  for (int k = 0; k < interpolation->n_points; k++)
    {
      const double *along = PL_COLUMN (interpolation->weights, 2 * n, k);
      int cell = interpolation->cells[k];

      if (gathered[cell] == NULL)
        {
          gathered[cell] = next;
          for (int m = 0; m < n * n; m++)
            {
              PlDisplacement value =
                  pl_dof_map_get_displacement (self->dofs, vector, pl_mesh_get_cell (mesh, cell)[m]);

              *next++ = (PlDouble4){ value.w, value.theta.x, value.theta.y, 0 };
            }
        }
      values[k] = mesh->diagonals == NULL ? sum_product (n, gathered[cell], along, along + n)
                                          : sum_shapes (interpolation, k, gathered[cell]);
    }
}

PL_DISPATCH (evaluate, evaluate_body, (const PlSampler *self, const double *vector, PlDisplacement *values),
             (self, vector, values))

void
pl_sampler_evaluate (const PlSampler *self, const double *vector, PlDisplacement *values)
{
  evaluate (self, vector, values);
}

void
pl_sampler_add_force (const PlSampler *self, int index, double force, double *vector)
{
  const PlMesh *mesh = self->dofs->mesh;
  const int *nodes = pl_mesh_get_cell (mesh, self->interpolation->cells[index]);
  double shapes[PL_MAX_NODES * PL_MAX_NODES] = { 0 };

  pl_interpolation_get_shape_functions (self->interpolation, index, shapes);
  for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
    pl_dof_map_add (self->dofs, vector, nodes[m], (PlDisplacement){ .w = force * shapes[m] });
}

PlSparse *
pl_assemble_probes (const PlDofMap *dofs, const PlProbe *probes, int count)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (dofs->n_unknowns, count);

  for (int k = 0; k < count; k++)
    {
      g_autoptr (PlSampler) sampler = pl_sampler_new (dofs, &probes[k].point, 1);
      g_autofree double *column = pl_dense_new (dofs->n_unknowns, 1);

      pl_sampler_add_force (sampler, 0, 1, column);
      for (int i = 0; i < dofs->n_unknowns; i++)
        pl_sparse_add (entries, i, k, column[i]);
    }
  return pl_sparse_compress (entries);
}

double
pl_sample_deflection (const PlDofMap *dofs, const double *vector, PlVec2 point)
{
  g_autoptr (PlSampler) sampler = pl_sampler_new (dofs, &point, 1);
  PlDisplacement value = { 0 };

  pl_sampler_evaluate (sampler, vector, &value);
  return value.w;
}
