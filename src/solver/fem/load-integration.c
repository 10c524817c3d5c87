#include "fem/load-integration.h"

#include "fem/triangle.h"
#include "mesh/load-domains.h"
#include "mesh/point-location.h"

/* The sums over one cell. The points come line by line, so those of a line are summed along it first. */
typedef struct
{
  const PlBasis *basis;
  double denominators[PL_MAX_NODES];
  double cell[PL_MAX_NODES * PL_MAX_NODES];

  int axis;        /* that the line runs along */
  double position; /* across it; NAN before the first */
  double line[PL_MAX_NODES];
} Sums;

/* The numerators of the Lagrange polynomials, from their products before and after each node. */
static void
evaluate_numerators (const PlBasis *basis, double x, double *values)
{
  double product = 1;

  for (int k = 0; k < basis->n; k++)
    {
      values[k] = product;
      product *= x - basis->nodes[k];
    }
  product = 1;
  for (int k = basis->n - 1; k >= 0; k--)
    {
      values[k] *= product;
      product *= x - basis->nodes[k];
    }
}

static void
end_line (Sums *sums)
{
  int n = sums->basis->n;
  double across[PL_MAX_NODES];

  if (isnan (sums->position))
    return;
  evaluate_numerators (sums->basis, sums->position, across);
  for (int j = 0; j < n; j++)
    across[j] /= sums->denominators[j];
  for (int i = 0; i < n; i++)
    {
      double along = sums->line[i] / sums->denominators[i];

      for (int j = 0; j < n; j++)
        sums->cell[sums->axis == 0 ? j * n + i : i * n + j] += along * across[j];
      sums->line[i] = 0;
    }
}

static void
add_to_quadrilateral (Sums *sums, PlVec2 local, double force)
{
  double along[PL_MAX_NODES];

  if (*pl_coordinate (&local, 1 - sums->axis) != sums->position)
    {
      end_line (sums);
      sums->position = *pl_coordinate (&local, 1 - sums->axis);
    }
  evaluate_numerators (sums->basis, *pl_coordinate (&local, sums->axis), along);
  for (int i = 0; i < sums->basis->n; i++)
    sums->line[i] += force * along[i];
}

static void
add_to_triangle (Sums *sums, const PlMesh *mesh, int cell, PlVec2 local, double force)
{
  PlTriangle triangle = pl_triangle_evaluate (mesh, cell, local);

  for (int k = 0; k < triangle.n; k++)
    sums->cell[triangle.nodes[k]] += force * triangle.values[k];
}

static void
add_panel (Sums sums, const PlMesh *mesh, const PlQuadraturePanel *panel, PlLoadFactor factor, double *loads)
{
  const PlQuadraturePoint *points = (const PlQuadraturePoint *) panel->points->data;
  int cell = panel->domain->index;
  double density = factor.per_mass ? pl_mesh_get_section (mesh, cell)->mass : 1;

  sums.axis = panel->points->len > 1 && points[0].at.x == points[1].at.x;
  for (const PlQuadraturePoint *point = points; point < points + panel->points->len; point++)
    {
      PlVec2 local =
          pl_cell_get_local (&mesh->cells[cell], pl_mesh_locate_in_patch (mesh, panel->domain, point->at));
      double scale = factor.constant;

      if (factor.gradient.x != 0 || factor.gradient.y != 0)
        scale += pl_vec2_dot (factor.gradient,
                              pl_vec2_sub (pl_domain_map (panel->domain, point->at), factor.origin));
      if (mesh->diagonals != NULL)
        add_to_triangle (&sums, mesh, cell, local, scale * point->weight);
      else
        add_to_quadrilateral (&sums, local, scale * point->weight);
    }
  end_line (&sums);
  for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
    loads[pl_mesh_get_cell (mesh, cell)[m]] += density * sums.cell[m];
}

void
pl_add_nodal_loads (const PlMesh *mesh, const PlQuadrature *quadrature, PlLoadFactor factor, double *loads)
{
  Sums empty = { &mesh->basis, .position = NAN };

  for (int k = 0; k < mesh->basis.n; k++)
    {
      double values[PL_MAX_NODES];

      evaluate_numerators (&mesh->basis, mesh->basis.nodes[k], values);
      empty.denominators[k] = values[k];
    }
  for (guint k = 0; k < quadrature->panels->len; k++)
    if (pl_quadrature_get_panel (quadrature, k)->points->len > 0)
      add_panel (empty, mesh, pl_quadrature_get_panel (quadrature, k), factor, loads);
}
