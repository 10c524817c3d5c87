#include "fem/strain-operator.h"

void
pl_strain_add_term (const PlSpace *space, PlSparse *entries, int row, int node, PlValue weight)
{
  const PlNodeUnknowns *at = &space->nodes[node];

  if (at->w != PL_HELD)
    pl_sparse_add (entries, row, at->w, weight.w);
  if (at->theta[0] != PL_HELD)
    pl_sparse_add (entries, row, at->theta[0], pl_point_dot (at->axis, weight.theta));
  if (at->theta[1] != PL_HELD)
    pl_sparse_add (entries, row, at->theta[1], pl_point_cross (at->axis, weight.theta));
}

/* Twice the bending energy is a sum of three squares, which are the stresses:
 *     D (κxx + ν κyy)² + D (1 − ν²) κyy² + ½ D (1 − ν) (2 κxy)² */
void
pl_strain_add_bending (const PlSystem *system, PlSparse *entries, int row, int node, PlPoint g)
{
  double nu = pl_plate_get_bending_poisson (system->plate),
         a = sqrt (pl_plate_get_bending_rigidity (system->plate));
  double b = a * sqrt (1 - nu * nu), c = a * sqrt ((1 - nu) / 2);

  pl_strain_add_term (system->space, entries, row, node, (PlValue){ .theta = { a * g.x, a * nu * g.y } });
  pl_strain_add_term (system->space, entries, row + 1, node, (PlValue){ .theta = { 0, b * g.y } });
  pl_strain_add_term (system->space, entries, row + 2, node, (PlValue){ .theta = { c * g.y, c * g.x } });
}

/* γ = grad w − θ */
void
pl_strain_add_shear (const PlSystem *system, PlSparse *entries, int row, int node, PlPoint g, double value)
{
  double a = sqrt (pl_plate_get_shear_rigidity (system->plate));

  pl_strain_add_term (system->space, entries, row, node, (PlValue){ a * g.x, { -a * value, 0 } });
  pl_strain_add_term (system->space, entries, row + 1, node, (PlValue){ a * g.y, { 0, -a * value } });
}
