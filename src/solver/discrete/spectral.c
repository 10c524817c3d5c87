#include "discrete/spectral.h"

#include "linalg/dense.h"

/* The nodes of one cell, [j][i], with the tangents ∂x/∂ξ and ∂x/∂η at each. */
typedef struct
{
  const int *nodes;
  PlPoint tangents[2][PL_MAX_NODES * PL_MAX_NODES];
} Cell;

/* The five rows of D at one node of a cell. */
typedef struct
{
  const PlSystem *system;
  PlSparse *entries;
  int moment_row, shear_row; /* the first of three, and of two */
  double area;
  PlPoint gradients[2]; /* of ξ and η */
} Station;

/* Adds to a row of D the term `weight` · (w, θ) of one node. */
static void
add_term (const Station *station, int row, int node, PlValue weight)
{
  const PlNodeUnknowns *at = &station->system->space->nodes[node];

  if (at->w != PL_HELD)
    pl_sparse_add (station->entries, row, at->w, weight.w);
  if (at->theta[0] != PL_HELD)
    pl_sparse_add (station->entries, row, at->theta[0], pl_point_dot (at->axis, weight.theta));
  if (at->theta[1] != PL_HELD)
    pl_sparse_add (station->entries, row, at->theta[1], pl_point_cross (at->axis, weight.theta));
}

/* Twice the bending energy is a sum of three squares, which are the stresses:
 *     D (κxx + ν κyy)² + D (1 − ν²) κyy² + ½ D (1 − ν) (2 κxy)²
 * `g` is the gradient of the node's shape function. */
static void
add_bending (const Station *station, int node, PlPoint g)
{
  const PlPlate *plate = station->system->plate;
  double nu = plate->material.poisson;
  double a = sqrt (station->area * pl_plate_get_bending_rigidity (plate));
  double b = a * sqrt (1 - nu * nu), c = a * sqrt ((1 - nu) / 2);

  add_term (station, station->moment_row, node, (PlValue){ .theta = { a * g.x, a * nu * g.y } });
  add_term (station, station->moment_row + 1, node, (PlValue){ .theta = { 0, b * g.y } });
  add_term (station, station->moment_row + 2, node, (PlValue){ .theta = { c * g.y, c * g.x } });
}

/* Twice the shear energy is kGh |γ|², with γ = γ_ξ grad ξ + γ_η grad η and γ_ξ = ∂w/∂ξ − θ · ∂x/∂ξ.
 * `strain` is the node's part in the covariant component along `axis`. The two stresses are the
 * components of γ along grad ξ and across it, and the second has no part from γ_ξ. */
static void
add_shear (const Station *station, int node, int axis, PlValue strain)
{
  PlPoint first = station->gradients[0], own = station->gradients[axis];
  double scale = sqrt (station->area * pl_plate_get_shear_rigidity (station->system->plate)
                       / pl_point_dot (first, first));
  double shares[2] = { scale * pl_point_dot (first, own), scale * pl_point_cross (first, own) };

  for (int k = 0; k <= axis; k++)
    add_term (station, station->shear_row + k, node,
              (PlValue){ shares[k] * strain.w, { shares[k] * strain.theta.x, shares[k] * strain.theta.y } });
}

/* Derivatives at node (i, j) involve only the nodes on the two grid lines through it. */
static void
add_station (Station *station, const Cell *cell, int i, int j)
{
  const PlBasis *basis = &station->system->space->mesh->basis;
  int n = basis->n;
  PlPoint x_xi = cell->tangents[0][j * n + i], x_eta = cell->tangents[1][j * n + i], origin = { 0, 0 };
  double jacobian = pl_point_cross (x_xi, x_eta);

  station->area = basis->weights[i] * basis->weights[j] * jacobian;
  station->gradients[0] = pl_point_along (origin, pl_point_turn (x_eta), -1 / jacobian);
  station->gradients[1] = pl_point_along (origin, pl_point_turn (x_xi), 1 / jacobian);

  for (int axis = 0; axis < 2; axis++)
    for (int k = 0; k < n; k++)
      {
        int own = axis == 0 ? i : j, other = axis == 0 ? j * n + k : k * n + i;
        double slope = basis->slope[own][k];

        add_bending (station, cell->nodes[other], pl_point_along (origin, station->gradients[axis], slope));
        add_shear (
            station, cell->nodes[other], axis,
            (PlValue){ slope, pl_point_along (origin, cell->tangents[axis][other], -basis->tie[own][k]) });
      }
}

static void
add_cell (PlSystem *system, int index, PlSparse *entries)
{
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
      Station station = { system, entries, 3 * serial, system->n_moments + 2 * serial, 0, { { 0, 0 } } };

      add_station (&station, &cell, m % n, m / n);
      system->areas[cell.nodes[m]] += station.area;
    }
}

/* Integrating at the nodes themselves makes M diagonal. */
static void
lump_mass (PlSystem *system)
{
  for (int i = 0; i < system->space->mesh->n_nodes; i++)
    {
      const PlNodeUnknowns *at = &system->space->nodes[i];

      if (at->w != PL_HELD)
        system->mass[at->w] = system->areas[i] * pl_plate_get_area_density (system->plate);
      for (int k = 0; k < 2; k++)
        if (at->theta[k] != PL_HELD)
          system->mass[at->theta[k]] = system->areas[i] * pl_plate_get_rotary_inertia (system->plate);
    }
}

void
pl_spectral_assemble (PlSystem *system)
{
  const PlMesh *mesh = system->space->mesh;
  int n_stations = mesh->n_cells * mesh->basis.n * mesh->basis.n;
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (5 * n_stations, system->n_velocities);

  system->n_moments = 3 * n_stations;
  system->n_stresses = 5 * n_stations;
  system->areas = pl_dense_new (mesh->n_nodes, 1);
  system->mass = pl_dense_new (system->n_velocities, 1);

  for (int cell = 0; cell < mesh->n_cells; cell++)
    add_cell (system, cell, entries);
  lump_mass (system);
  system->d = pl_sparse_compress (entries);
  system->d_transposed = pl_sparse_transpose (system->d);
}
