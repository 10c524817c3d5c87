#include "fem/resultants.h"

/* Uᵀσ / weight, for the moments `m` and the shear forces `q` of σ. */
static PlResultants
get_resultants (const PlStressPoint *point, const double *m, const double *q)
{
  const double (*u)[3] = point->section->bending_root, (*v)[2] = point->shear_root;
  double scale = 1 / point->weight;

  return (PlResultants){
    .m_xx = scale * u[0][0] * m[0],
    .m_yy = scale * (u[0][1] * m[0] + u[1][1] * m[1]),
    .m_xy = scale * (u[0][2] * m[0] + u[1][2] * m[1] + u[2][2] * m[2]),
    .q = { scale * (v[0][0] * q[0] + v[1][0] * q[1]), scale * (v[0][1] * q[0] + v[1][1] * q[1]) },
  };
}

PlResultants *
pl_resultants_new (const PlDiscretisation *discretisation, const double *s)
{
  const PlSystem *system = discretisation->system;
  const PlStressSpace *space = discretisation->stresses;
  g_autofree double *sigma = g_memdup2 (s, sizeof (double) * system->n_stresses);
  PlResultants *at_points = g_new0 (PlResultants, space->n_points);

  if (system->stress_mass != NULL)
    pl_spd_matrix_apply_root (system->stress_mass, PL_ROOT_INVERSE, sigma);
  for (int k = 0; k < space->n_points; k++)
    at_points[k] = get_resultants (&space->points[k], &sigma[pl_stress_space_get_moment_row (space, k)],
                                   &sigma[pl_stress_space_get_shear_row (space, k)]);
  return at_points;
}

PlResultants
pl_resultants_sample (const PlStressSpace *space, const PlResultants *at_points,
                      const PlInterpolation *interpolation, int index)
{
  int cell = interpolation->cells[index], n_nodes = space->mesh->basis.n * space->mesh->basis.n;
  double shapes[PL_MAX_NODES * PL_MAX_NODES];
  PlResultants sum = { 0 };

  pl_interpolation_get_shape_functions (interpolation, index, shapes);
  for (int m = 0; m < n_nodes; m++)
    pl_resultants_add (&sum, shapes[m], &at_points[pl_stress_space_get_point (space, cell, m)]);
  return sum;
}
