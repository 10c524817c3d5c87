#include "fem/schemes/lagrange.h"

#include "fem/strain-operator.h"
#include "fem/triangle.h"

/* The integrals over one triangle of φᵢ φⱼ and of φᵢ grad φⱼ. */
typedef struct
{
  int n, nodes[PL_TRIANGLE_NODES];
  double products[PL_TRIANGLE_NODES][PL_TRIANGLE_NODES];
  PlVec2 gradients[PL_TRIANGLE_NODES][PL_TRIANGLE_NODES];
} Integrals;

static void
add_point (Integrals *sums, const PlMesh *mesh, int cell, PlVec2 local, double weight)
{
  PlTriangle at = pl_triangle_evaluate (mesh, cell, local);
  PlVec2 x_xi = { 0, 0 }, x_eta = { 0, 0 };

  sums->n = at.n;
  for (int i = 0; i < at.n; i++)
    {
      sums->nodes[i] = pl_mesh_get_cell (mesh, cell)[at.nodes[i]];
      x_xi = pl_vec2_add_scaled (x_xi, mesh->nodes[sums->nodes[i]], at.slopes[i].x);
      x_eta = pl_vec2_add_scaled (x_eta, mesh->nodes[sums->nodes[i]], at.slopes[i].y);
    }

  for (int j = 0; j < at.n; j++)
    {
      /* The gradient times the Jacobian. */
      PlVec2 gradient =
          pl_vec2_perp (pl_vec2_add_scaled (pl_vec2_scale (x_xi, at.slopes[j].y), x_eta, -at.slopes[j].x));

      for (int i = 0; i < at.n; i++)
        {
          sums->products[i][j] += weight * pl_vec2_cross (x_xi, x_eta) * (at.values[i] * at.values[j]);
          sums->gradients[i][j] = pl_vec2_add_scaled (sums->gradients[i][j], gradient, weight * at.values[i]);
        }
    }
}

/* Gauss's four-point rule on a square collapsed onto the triangle: exact to degree 6, which a curved P2 mass
 * needs. */
static Integrals
integrate (const PlMesh *mesh, int cell, int half)
{
  double points[4], weights[4];
  Integrals sums = { 0 };

  for (int k = 0; k < 4; k++)
    {
      double outer = k == 0 || k == 3 ? 1 : -1;

      points[k] = 0.5 + (k < 2 ? -0.5 : 0.5) * sqrt ((3 + 2 * outer * sqrt (1.2)) / 7);
      weights[k] = (18 - outer * sqrt (30)) / 72;
    }
  for (int k = 0; k < 4; k++)
    for (int m = 0; m < 4; m++)
      add_point (&sums, mesh, cell,
                 pl_triangle_place (mesh, cell, half, points[k], (1 - points[k]) * points[m]),
                 weights[k] * weights[m] * (1 - points[k]));
  return sums;
}

typedef struct
{
  PlSystem *system;
  PlSparse *mass, *stress_mass, *station_mass, *d; /* lists of entries */
} Assembly;

/* The terms between the test function of node `test` and the trial function of node `trial`. */
static void
add_pair (const Assembly *assembly, int test, int trial, double product, PlVec2 gradient)
{
  PlSystem *system = assembly->system;
  const PlDofMap *space = system->space;
  const PlNodeDofs *at = &space->nodes[test];
  double inertia = product * pl_plate_get_rotary_inertia (system->plate);
  int moments = 3 * test, shears = system->n_moments + 2 * test;

  system->areas[test] += product;
  if (at->w != PL_CONSTRAINED)
    pl_dof_map_add_entries (space, assembly->mass, at->w, trial,
                            (PlDisplacement){ .w = product * pl_plate_get_area_density (system->plate) });
  for (int k = 0; k < 2; k++)
    if (at->theta[k] != PL_CONSTRAINED)
      pl_dof_map_add_entries (
          space, assembly->mass, at->theta[k], trial,
          (PlDisplacement){ .theta = pl_vec2_scale (k == 0 ? at->axis : pl_vec2_perp (at->axis), inertia) });

  pl_sparse_add (assembly->station_mass, test, trial, product);
  for (int k = 0; k < 3; k++)
    pl_sparse_add (assembly->stress_mass, moments + k, 3 * trial + k, product);
  for (int k = 0; k < 2; k++)
    pl_sparse_add (assembly->stress_mass, shears + k, system->n_moments + 2 * trial + k, product);

  pl_strain_add_bending (system, assembly->d, moments, trial, gradient);
  pl_strain_add_shear (system, assembly->d, shears, trial, gradient, product);
}

void
pl_lagrange_assemble (PlSystem *system)
{
  const PlMesh *mesh = system->space->mesh;

  system->n_moments = 3 * mesh->n_nodes;
  system->n_stresses = 5 * mesh->n_nodes;
  system->stress_mesh = pl_mesh_ref (mesh);
  system->stations = g_new0 (PlStressPoint, mesh->n_nodes);
  for (int i = 0; i < mesh->n_nodes; i++)
    system->stations[i] = (PlStressPoint){ 1, { 1, 0 } };

  g_autoptr (PlSparse) mass = pl_sparse_new_entries (system->n_velocities, system->n_velocities);
  g_autoptr (PlSparse) stress_mass = pl_sparse_new_entries (system->n_stresses, system->n_stresses);
  g_autoptr (PlSparse) station_mass = pl_sparse_new_entries (mesh->n_nodes, mesh->n_nodes);
  g_autoptr (PlSparse) d = pl_sparse_new_entries (system->n_stresses, system->n_velocities);

  for (int triangle = 0; triangle < 2 * mesh->n_cells; triangle++)
    {
      Integrals sums = integrate (mesh, triangle / 2, triangle % 2);

      for (int i = 0; i < sums.n; i++)
        for (int j = 0; j < sums.n; j++)
          add_pair (&(Assembly){ system, mass, stress_mass, station_mass, d }, sums.nodes[i], sums.nodes[j],
                    sums.products[i][j], sums.gradients[i][j]);
    }
  system->mass = pl_spd_matrix_new (mass);
  system->stress_mass = pl_spd_matrix_new (stress_mass);
  system->station_mass = pl_spd_matrix_new (station_mass);
  system->d = pl_sparse_compress (d);
}
