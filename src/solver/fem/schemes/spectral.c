#include "fem/schemes/spectral.h"

#include "fem/schemes/spectral-kernel.h"
#include "fem/strain-operator.h"

/* The nodes of one cell, [j][i], with the tangents ∂x/∂ξ and ∂x/∂η at each. */
typedef struct
{
  int index;
  const int *nodes;
  PlVec2 tangents[2][PL_MAX_NODES * PL_MAX_NODES];
} Cell;

/* The shear strain is γ = γ_ξ grad ξ + γ_η grad η, with γ_ξ = ∂w/∂ξ − θ · ∂x/∂ξ. `strain` is a node's term in
 * the covariant component along `axis`. The point's shear factor is rotated so that its second row has no
 * term in γ_ξ, which keeps D sparse. */
static void
add_tied_shear (const PlAssembly *assembly, PlSparse *entries, int point, int node, int axis,
                PlVec2 weighted_gradient, PlDisplacement strain)
{
  int row = pl_stress_space_get_shear_row (assembly->stresses, point);

  for (int k = 0; k <= axis; k++)
    {
      const double *u = assembly->stresses->points[point].shear_root[k];
      double factor = u[0] * weighted_gradient.x + u[1] * weighted_gradient.y;

      pl_dof_map_add_entries (assembly->dofs, entries, row + k, node,
                              (PlDisplacement){ factor * strain.w, pl_vec2_scale (strain.theta, factor) });
    }
}

/* The five rows of D at node (i, j) of a cell. They involve only the nodes on the two lines through it. */
static PlMetric
add_stress_point (PlAssembly *assembly, PlSparse *entries, const Cell *cell, int i, int j)
{
  const PlBasis *basis = &assembly->dofs->mesh->basis;
  int n = basis->n, index = pl_stress_space_get_point (assembly->stresses, cell->index, j * n + i);
  PlStressPoint *point = &assembly->stresses->points[index];
  PlVec2 x_xi = cell->tangents[0][j * n + i], x_eta = cell->tangents[1][j * n + i];
  double jacobian = pl_vec2_cross (x_xi, x_eta), area = basis->weights[i] * basis->weights[j] * jacobian;
  PlMetric metric = { { pl_vec2_scale (pl_vec2_perp (x_eta), -sqrt (area) / jacobian),
                        pl_vec2_scale (pl_vec2_perp (x_xi), sqrt (area) / jacobian) },
                      { x_xi, x_eta } };

  point->weight = sqrt (area);
  pl_section_get_shear_root_along (point->section, pl_vec2_normalise (metric.gradients[0]),
                                   point->shear_root);
  pl_assembly_add_area (assembly, cell->index, cell->nodes[j * n + i], area);

  for (int axis = 0; axis < 2; axis++)
    for (int k = 0; k < n; k++)
      {
        int own = axis == 0 ? i : j, other = axis == 0 ? j * n + k : k * n + i;
        double derivative = basis->derivative[own][k];
        PlVec2 tied = pl_vec2_scale (cell->tangents[axis][other], -basis->tying[own][k]);

        pl_strain_add_bending (assembly, entries, index, cell->nodes[other],
                               pl_vec2_scale (metric.gradients[axis], derivative));
        add_tied_shear (assembly, entries, index, cell->nodes[other], axis, metric.gradients[axis],
                        (PlDisplacement){ derivative, tied });
      }
  return metric;
}

static void
add_cell (PlAssembly *assembly, int index, PlSparse *entries, PlMetric *metrics)
{
  const PlMesh *mesh = assembly->dofs->mesh;
  int n = mesh->basis.n;
  Cell cell = { .index = index, .nodes = pl_mesh_get_cell (mesh, index) };

  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      {
        cell.tangents[0][j * n + i] = pl_mesh_get_tangent (mesh, &cell.nodes[(gsize) j * n], 1, i);
        cell.tangents[1][j * n + i] = pl_mesh_get_tangent (mesh, &cell.nodes[i], n, j);
      }
  for (int m = 0; m < n * n; m++)
    metrics[index * n * n + m] = add_stress_point (assembly, entries, &cell, m % n, m / n);
}

/* A column for each cell, with an entry for each of its unknowns. */
static PlSparse *
list_cell_unknowns (const PlDofMap *dofs)
{
  const PlMesh *mesh = dofs->mesh;
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (dofs->n_unknowns, mesh->n_cells);

  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
      {
        const PlNodeDofs *node = &dofs->nodes[pl_mesh_get_cell (mesh, cell)[m]];
        const int unknowns[] = { node->w, node->theta[0], node->theta[1] };

        for (int k = 0; k < 3; k++)
          if (unknowns[k] != PL_CONSTRAINED)
            pl_sparse_add (entries, unknowns[k], cell, 1);
      }
  return pl_sparse_compress (entries);
}

PlAssembly
pl_spectral_assemble (const PlDofMap *dofs)
{
  PlAssembly assembly = pl_assembly_begin (dofs, pl_stress_space_new (dofs->mesh, TRUE));
  g_autoptr (PlSparse) entries = pl_assembly_new_gradient_entries (&assembly);
  PlMetric *metrics = g_new0 (PlMetric, assembly.stresses->n_points);

  for (int cell = 0; cell < dofs->mesh->n_cells; cell++)
    add_cell (&assembly, cell, entries, metrics);
  pl_assembly_lump_mass (&assembly);
  assembly.gradient = pl_sparse_compress (entries);
  assembly.cliques = list_cell_unknowns (dofs);
  assembly.stiffness = pl_spectral_kernel_new (dofs, metrics);
  return assembly;
}
