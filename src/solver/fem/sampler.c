#include "fem/sampler.h"

#include "linalg/dense.h"
#include "linalg/simd.h"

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

/* Of a cell's nodes, with the polynomials of the two axes. */
PL_BODY PlValue
sum_product (int n, const PlQuad *nodal, const double *along, const double *across)
{
  PlQuad sum = { 0 };

  for (int j = 0; j < n; j++)
    {
      PlQuad row = { 0 };

      for (int i = 0; i < n; i++)
        row += along[i] * nodal[j * n + i];
      sum += across[j] * row;
    }
  return (PlValue){ sum[0], { sum[1], sum[2] } };
}

PL_BODY PlValue
sum_shapes (const PlStencil *stencil, int index, const PlQuad *nodal)
{
  double shapes[PL_MAX_NODES * PL_MAX_NODES];
  PlQuad sum = { 0 };

  pl_stencil_get_shapes (stencil, index, shapes);
  for (int m = 0; m < stencil->mesh->basis.n * stencil->mesh->basis.n; m++)
    sum += shapes[m] * nodal[m];
  return (PlValue){ sum[0], { sum[1], sum[2] } };
}

/* A cell's values are gathered when it is first met. */
PL_BODY void
evaluate_body (const PlSampler *self, const double *vector, PlValue *values)
{
  const PlStencil *stencil = self->stencil;
  const PlMesh *mesh = stencil->mesh;
  int n = mesh->basis.n;
  g_autofree PlQuad *nodal = g_new (PlQuad, (gsize) MIN (mesh->n_cells, stencil->n_points) * n * n);
  g_autofree PlQuad **gathered = g_new0 (PlQuad *, mesh->n_cells);
  PlQuad *next = nodal;

  for (int k = 0; k < stencil->n_points; k++)
    {
      const double *along = PL_COLUMN (stencil->weights, 2 * n, k);
      int cell = stencil->cells[k];

      if (gathered[cell] == NULL)
        {
          gathered[cell] = next;
          for (int m = 0; m < n * n; m++)
            {
              PlValue value = pl_space_get_value (self->space, vector, pl_mesh_get_cell (mesh, cell)[m]);

              *next++ = (PlQuad){ value.w, value.theta.x, value.theta.y, 0 };
            }
        }
      values[k] = mesh->rising == NULL ? sum_product (n, gathered[cell], along, along + n)
                                       : sum_shapes (stencil, k, gathered[cell]);
    }
}

PL_DISPATCH (evaluate, evaluate_body, (const PlSampler *self, const double *vector, PlValue *values),
             (self, vector, values))

void
pl_sampler_evaluate (const PlSampler *self, const double *vector, PlValue *values)
{
  evaluate (self, vector, values);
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
