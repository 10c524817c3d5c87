#include "fem/strain-operator.h"

void
pl_strain_add_bending (const PlAssembly *assembly, PlSparse *entries, int point, int node, PlVec2 gradient)
{
  const PlSection *section = assembly->stresses->points[point].section;
  int row = pl_stress_space_get_moment_row (assembly->stresses, point);

  /* (κxx, κyy, 2 κxy) = (∂θx/∂x, ∂θy/∂y, ∂θx/∂y + ∂θy/∂x) */
  for (int k = 0; k < 3; k++)
    {
      const double *u = section->bending_root[k];
      PlVec2 theta = { u[0] * gradient.x + u[2] * gradient.y, u[1] * gradient.y + u[2] * gradient.x };

      pl_dof_map_add_entries (assembly->dofs, entries, row + k, node, (PlDisplacement){ .theta = theta });
    }
}

void
pl_strain_add_shear (const PlAssembly *assembly, PlSparse *entries, int point, int node, PlVec2 gradient,
                     double value)
{
  int row = pl_stress_space_get_shear_row (assembly->stresses, point);

  for (int k = 0; k < 2; k++)
    {
      const double *root = assembly->stresses->points[point].shear_root[k];
      PlVec2 u = { root[0], root[1] };

      pl_dof_map_add_entries (assembly->dofs, entries, row + k, node,
                              (PlDisplacement){ pl_vec2_dot (u, gradient), pl_vec2_scale (u, -value) });
    }
}
