#include "fem/strain-operator.h"

void
pl_dof_map_add_entries (const PlDofMap *space, PlSparse *entries, int row, int node, PlDisplacement weight)
{
  const PlNodeDofs *at = &space->nodes[node];

  if (at->w != PL_CONSTRAINED)
    pl_sparse_add (entries, row, at->w, weight.w);
  if (at->theta[0] != PL_CONSTRAINED)
    pl_sparse_add (entries, row, at->theta[0], pl_vec2_dot (at->axis, weight.theta));
  if (at->theta[1] != PL_CONSTRAINED)
    pl_sparse_add (entries, row, at->theta[1], pl_vec2_cross (at->axis, weight.theta));
}

/* Twice the bending energy is a sum of three squares, which are the stresses:
 *     D (κxx + ν κyy)² + D (1 − ν²) κyy² + ½ D (1 − ν) (2 κxy)² */
void
pl_strain_add_bending (const PlSystem *system, PlSparse *entries, int row, int node, PlVec2 g)
{
  double nu = pl_plate_get_bending_poisson (system->plate),
         a = sqrt (pl_plate_get_bending_rigidity (system->plate));
  double b = a * sqrt (1 - nu * nu), c = a * sqrt ((1 - nu) / 2);

  pl_dof_map_add_entries (system->space, entries, row, node,
                          (PlDisplacement){ .theta = { a * g.x, a * nu * g.y } });
  pl_dof_map_add_entries (system->space, entries, row + 1, node, (PlDisplacement){ .theta = { 0, b * g.y } });
  pl_dof_map_add_entries (system->space, entries, row + 2, node,
                          (PlDisplacement){ .theta = { c * g.y, c * g.x } });
}

/* γ = grad w − θ */
void
pl_strain_add_shear (const PlSystem *system, PlSparse *entries, int row, int node, PlVec2 g, double value)
{
  double a = sqrt (pl_plate_get_shear_rigidity (system->plate));

  pl_dof_map_add_entries (system->space, entries, row, node, (PlDisplacement){ a * g.x, { -a * value, 0 } });
  pl_dof_map_add_entries (system->space, entries, row + 1, node,
                          (PlDisplacement){ a * g.y, { 0, -a * value } });
}
