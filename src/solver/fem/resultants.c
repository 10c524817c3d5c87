#include "fem/resultants.h"

/* The three squares of strains.c are a (κxx + ν κyy), a √(1 − ν²) κyy and a √(2 (1 − ν)) κxy, with a² = D. */
PlResultants *
pl_resultants_new (const PlSystem *system, const double *s)
{
  const PlPlate *plate = system->plate;
  double nu = pl_plate_get_bending_poisson (plate), a = sqrt (pl_plate_get_bending_rigidity (plate)),
         b = sqrt (pl_plate_get_shear_rigidity (plate));
  g_autofree double *sigma = g_memdup2 (s, sizeof (double) * system->n_stresses);
  PlResultants *all = g_new0 (PlResultants, system->n_stresses / 5);

  if (system->stress_mass != NULL)
    pl_spd_matrix_apply_root (system->stress_mass, PL_ROOT_INVERSE, sigma);
  for (gssize k = 0; k < system->n_stresses / 5; k++)
    {
      const PlStressPoint *station = &system->stations[k];
      const double *m = &sigma[3 * k], *q = &sigma[system->n_moments + 2 * k];
      PlVec2 along = pl_vec2_scale (station->axis, b * q[0] / station->weight);

      all[k].m_xx = a * m[0] / station->weight;
      all[k].m_yy = a * (nu * m[0] + sqrt (1 - nu * nu) * m[1]) / station->weight;
      all[k].m_xy = a * sqrt ((1 - nu) / 2) * m[2] / station->weight;
      all[k].q = pl_vec2_add_scaled (along, pl_vec2_perp (station->axis), b * q[1] / station->weight);
    }
  return all;
}

PlResultants
pl_resultants_sample (const PlSystem *system, const PlResultants *stations, const PlInterpolation *stencil,
                      int index)
{
  const PlMesh *mesh = system->stress_mesh;
  int cell = stencil->cells[index], n_nodes = mesh->basis.n * mesh->basis.n;
  const int *nodes = pl_mesh_get_cell (mesh, cell);
  double shapes[PL_MAX_NODES * PL_MAX_NODES];
  PlResultants sum = { 0 };

  pl_interpolation_get_shape_functions (stencil, index, shapes);
  for (int m = 0; m < n_nodes; m++)
    pl_resultants_add (&sum, shapes[m], &stations[system->stresses_jump ? cell * n_nodes + m : nodes[m]]);
  return sum;
}

PlResultants
pl_resultants_evaluate (const PlSystem *system, const PlResultants *stations, PlVec2 point)
{
  g_autoptr (PlInterpolation) stencil = pl_interpolation_new (system->stress_mesh, &point, 1);

  return pl_resultants_sample (system, stations, stencil, 0);
}
