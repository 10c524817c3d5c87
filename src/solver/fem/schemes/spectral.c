#include "fem/schemes/spectral.h"

#include "fem/strain-operator.h"

/* The nodes of one cell, [j][i], with the tangents ∂x/∂ξ and ∂x/∂η at each. */
typedef struct
{
  const int *nodes;
  PlVec2 tangents[2][PL_MAX_NODES * PL_MAX_NODES];
} Cell;

/* The five rows of D at one node of a cell. */
typedef struct
{
  const PlSystem *system;
  PlSparse *entries;
  int moment_row, shear_row; /* the first of three, and of two */
  double area;
  PlVec2 gradients[2]; /* of ξ and η */
} Rows;

/* Twice the shear energy is kGh |γ|², with γ = γ_ξ grad ξ + γ_η grad η and γ_ξ = ∂w/∂ξ − θ · ∂x/∂ξ.
 * `strain` is the node's part in the covariant component along `axis`. The two stresses are the
 * components of γ along grad ξ and across it, and the second has no part from γ_ξ. */
static void
add_shear (const Rows *rows, int node, int axis, PlDisplacement strain)
{
  PlVec2 first = rows->gradients[0], own = rows->gradients[axis];
  double scale =
      sqrt (rows->area * pl_plate_get_shear_rigidity (rows->system->plate) / pl_vec2_dot (first, first));
  double shares[2] = { scale * pl_vec2_dot (first, own), scale * pl_vec2_cross (first, own) };

  for (int k = 0; k <= axis; k++)
    pl_dof_map_add_entries (
        rows->system->space, rows->entries, rows->shear_row + k, node,
        (PlDisplacement){ shares[k] * strain.w, { shares[k] * strain.theta.x, shares[k] * strain.theta.y } });
}

/* Derivatives at node (i, j) involve only the nodes on the two grid lines through it. */
static void
add_station (Rows *rows, const Cell *cell, int i, int j)
{
  const PlBasis *basis = &rows->system->space->mesh->basis;
  int n = basis->n;
  PlVec2 x_xi = cell->tangents[0][j * n + i], x_eta = cell->tangents[1][j * n + i], origin = { 0, 0 };
  double jacobian = pl_vec2_cross (x_xi, x_eta);

  rows->area = basis->weights[i] * basis->weights[j] * jacobian;
  rows->gradients[0] = pl_vec2_add_scaled (origin, pl_vec2_perp (x_eta), -1 / jacobian);
  rows->gradients[1] = pl_vec2_add_scaled (origin, pl_vec2_perp (x_xi), 1 / jacobian);

  for (int axis = 0; axis < 2; axis++)
    for (int k = 0; k < n; k++)
      {
        int own = axis == 0 ? i : j, other = axis == 0 ? j * n + k : k * n + i;
        double slope = basis->slope[own][k];

        pl_strain_add_bending (rows->system, rows->entries, rows->moment_row, cell->nodes[other],
                               pl_vec2_add_scaled (origin, rows->gradients[axis], slope * sqrt (rows->area)));
        add_shear (rows, cell->nodes[other], axis,
                   (PlDisplacement){ slope, pl_vec2_add_scaled (origin, cell->tangents[axis][other],
                                                                -basis->tie[own][k]) });
      }
}

static void
add_cell (PlSystem *system, int index, PlSparse *entries, PlMetric *metrics)
{
  const PlVec2 origin = { 0, 0 };
  const PlMesh *mesh = system->space->mesh;
  int n = mesh->basis.n;
  Cell cell = { .nodes = pl_mesh_get_cell (mesh, index) };

  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      {
        cell.tangents[0][j * n + i] = pl_mesh_get_tangent (mesh, &cell.nodes[(gsize) j * n], 1, i);
        cell.tangents[1][j * n + i] = pl_mesh_get_tangent (mesh, &cell.nodes[i], n, j);
      }

  for (int m = 0; m < n * n; m++)
    {
      int serial = index * n * n + m;
      Rows rows = { system, entries, 3 * serial, system->n_moments + 2 * serial, 0, { { 0, 0 } } };

      add_station (&rows, &cell, m % n, m / n);
      system->areas[cell.nodes[m]] += rows.area;
      metrics[serial] = (PlMetric){ { pl_vec2_add_scaled (origin, rows.gradients[0], sqrt (rows.area)),
                                      pl_vec2_add_scaled (origin, rows.gradients[1], sqrt (rows.area)) },
                                    { cell.tangents[0][m], cell.tangents[1][m] } };
      system->stations[serial] = (PlStressPoint){ sqrt (rows.area), pl_vec2_normalise (rows.gradients[0]) };
    }
}

void
pl_spectral_lump_mass (PlSystem *system)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (system->n_velocities, system->n_velocities);

  for (int i = 0; i < system->space->mesh->n_nodes; i++)
    {
      const PlNodeDofs *at = &system->space->nodes[i];

      if (at->w != PL_CONSTRAINED)
        pl_sparse_add (entries, at->w, at->w, system->areas[i] * pl_plate_get_area_density (system->plate));
      for (int k = 0; k < 2; k++)
        if (at->theta[k] != PL_CONSTRAINED)
          pl_sparse_add (entries, at->theta[k], at->theta[k],
                         system->areas[i] * pl_plate_get_rotary_inertia (system->plate));
    }
  system->mass = pl_spd_matrix_new (entries);
}

void
pl_spectral_assemble (PlSystem *system)
{
  const PlMesh *mesh = system->space->mesh;
  int n_stations = mesh->n_cells * mesh->basis.n * mesh->basis.n;
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (5 * n_stations, system->n_velocities);

  PlMetric *metrics = g_new0 (PlMetric, n_stations);

  system->n_moments = 3 * n_stations;
  system->n_stresses = 5 * n_stations;
  system->stress_mesh = pl_mesh_ref (mesh);
  system->stresses_jump = TRUE;
  system->stations = g_new0 (PlStressPoint, n_stations);

  for (int cell = 0; cell < mesh->n_cells; cell++)
    add_cell (system, cell, entries, metrics);
  system->kernel = pl_spectral_kernel_new (system->plate, system->space, metrics);
  pl_spectral_lump_mass (system);
  system->d = pl_sparse_compress (entries);
}
