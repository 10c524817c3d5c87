#include "discrete/sampler.h"

#include "discrete/triangle.h"
#include "linalg/dense.h"

struct PlSampler
{
  PlSpace *space;
  int n_points;
  int *cells;
  PlPoint *locals; /* its place in that cell */
  double *weights; /* [point][axis][node]: the polynomials along each axis of its cell */
};

static double *
weights_at (const PlSampler *self, int index, int axis)
{
  return PL_COLUMN (self->weights, self->space->mesh->basis.n, 2 * index + axis);
}

PlSampler *
pl_sampler_new (const PlSpace *space, const PlPoint *points, int n_points)
{
  const PlMesh *mesh = space->mesh;
  PlSampler *self = g_new0 (PlSampler, 1);

  self->space = pl_space_ref (space);
  self->n_points = n_points;
  self->cells = g_new0 (int, n_points);
  self->locals = g_new0 (PlPoint, n_points);
  self->weights = pl_dense_new (mesh->basis.n, 2 * n_points);
  for (int k = 0; k < n_points; k++)
    {
      PlPoint local;

      self->cells[k] = pl_mesh_locate (mesh, points[k], &local);
      self->locals[k] = local;
      pl_basis_evaluate (&mesh->basis, local.x, weights_at (self, k, 0));
      pl_basis_evaluate (&mesh->basis, local.y, weights_at (self, k, 1));
    }
  return self;
}

void
pl_sampler_free (PlSampler *self)
{
  pl_space_unref (self->space);
  g_free (self->cells);
  g_free (self->locals);
  g_free (self->weights);
  g_free (self);
}

/* `along` and `across` are the polynomials of the two axes at `local`. */
static void
fill_shapes (const PlMesh *mesh, int cell, PlPoint local, const double *along, const double *across,
             double *shapes)
{
  PlTriangle triangle = mesh->rising != NULL ? pl_triangle_evaluate (mesh, cell, local) : (PlTriangle){ 0 };
  int n = mesh->basis.n;

  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      shapes[j * n + i] = mesh->rising == NULL ? along[i] * across[j] : 0;
  for (int k = 0; k < triangle.n; k++)
    shapes[triangle.nodes[k]] = triangle.values[k];
}

static void
get_shapes (const PlSampler *self, int index, double *shapes)
{
  fill_shapes (self->space->mesh, self->cells[index], self->locals[index], weights_at (self, index, 0),
               weights_at (self, index, 1), shapes);
}

void
pl_sample_shapes (const PlMesh *mesh, int cell, PlPoint local, double *shapes)
{
  double along[PL_MAX_NODES], across[PL_MAX_NODES];

  pl_basis_evaluate (&mesh->basis, local.x, along);
  pl_basis_evaluate (&mesh->basis, local.y, across);
  fill_shapes (mesh, cell, local, along, across, shapes);
}

void
pl_sampler_evaluate (const PlSampler *self, const double *vector, PlValue *values)
{
  const PlMesh *mesh = self->space->mesh;
  int n_nodes = mesh->basis.n * mesh->basis.n, loaded = -1;
  PlValue nodal[PL_MAX_NODES * PL_MAX_NODES] = { { 0 } };
  double shapes[PL_MAX_NODES * PL_MAX_NODES] = { 0 };

  for (int k = 0; k < self->n_points; k++)
    {
      PlValue sum = { 0 };

      for (int m = 0; m < n_nodes && self->cells[k] != loaded; m++)
        nodal[m] = pl_space_get_value (self->space, vector, pl_mesh_get_cell (mesh, self->cells[k])[m]);
      loaded = self->cells[k];
      get_shapes (self, k, shapes);
      for (int m = 0; m < n_nodes; m++)
        pl_value_add (&sum, shapes[m], &nodal[m]);
      values[k] = sum;
    }
}

void
pl_sampler_add_force (const PlSampler *self, int index, double force, double *vector)
{
  const PlMesh *mesh = self->space->mesh;
  const int *nodes = pl_mesh_get_cell (mesh, self->cells[index]);
  double shapes[PL_MAX_NODES * PL_MAX_NODES] = { 0 };

  get_shapes (self, index, shapes);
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
