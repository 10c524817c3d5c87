#include "fem/schemes/velocity-form.h"

#include "fem/schemes/spectral.h"
#include "fem/strain-operator.h"
#include "linalg/dense.h"

/* A constraint that differs by less from those before it says nothing new. */
#define NEGLIGIBLE 1e-9

typedef struct
{
  PlSystem *system;
  PlMesh *stress_mesh;

  /* [i][k]: velocity polynomial k and its slope, at stress node i. */
  double values[PL_MAX_NODES][PL_MAX_NODES], slopes[PL_MAX_NODES][PL_MAX_NODES];

  double *areas;             /* of the stress nodes */
  PlSparse *strains, *trace; /* lists of entries */
} Assembly;

static void
tabulate (Assembly *self)
{
  const PlBasis *own = &self->system->space->mesh->basis, *finer = &self->stress_mesh->basis;

  for (int i = 0; i < finer->n; i++)
    {
      pl_basis_evaluate (own, finer->nodes[i], self->values[i]);
      for (int k = 0; k < own->n; k++)
        for (int m = 0; m < own->n; m++)
          self->slopes[i][k] += self->values[i][m] * own->slope[m][k];
    }
}

/* One velocity node's part in the five strains of a stress node, from its weighted gradient and value. */
static void
add_strains (const Assembly *self, PlSparse *entries, int stress_node, int node, PlVec2 gradient,
             double value)
{
  pl_strain_add_bending (self->system, entries, 3 * stress_node, node, gradient);
  pl_strain_add_shear (self->system, entries, self->system->n_moments + 2 * stress_node, node, gradient,
                       value);
}

/* ∫ φ ε (v), which the stress nodes integrate exactly. */
static void
add_cell (const Assembly *self, int cell)
{
  const PlMesh *mesh = self->system->space->mesh;
  const PlBasis *finer = &self->stress_mesh->basis;
  const int *nodes = pl_mesh_get_cell (mesh, cell);
  int n = mesh->basis.n;
  PlVec2 size = pl_vec2_sub (mesh->nodes[nodes[n * n - 1]], mesh->nodes[nodes[0]]);

  for (int station = 0; station < finer->n * finer->n; station++)
    {
      int i = station % finer->n, j = station / finer->n;
      int stress_node = pl_mesh_get_cell (self->stress_mesh, cell)[station];
      double area = finer->weights[i] * finer->weights[j] * size.x * size.y;

      self->areas[stress_node] += area;
      for (int m = 0; m < n * n; m++)
        {
          double along = self->values[i][m % n], across = self->values[j][m / n];
          PlVec2 gradient = { area * self->slopes[i][m % n] * across / size.x,
                              area * along * self->slopes[j][m / n] / size.y };

          add_strains (self, self->strains, stress_node, nodes[m], gradient, area * along * across);
        }
    }
  for (int m = 0; m < n * n; m++)
    self->system->areas[nodes[m]] +=
        mesh->basis.weights[m % n] * mesh->basis.weights[m / n] * size.x * size.y;
}

/* ∮ φ n v. The strains less this are −∫ div φ · v. */
static void
add_side (const Assembly *self, int index)
{
  const PlMesh *mesh = self->system->space->mesh, *finer = self->stress_mesh;
  const PlMeshSide *side = &mesh->sides[index];
  PlVec2 start = mesh->nodes[pl_mesh_get_side_node (mesh, side, 0)];
  PlVec2 normal = pl_edge_get_normal (&mesh->outline.edges[side->edge], start);
  double length =
      pl_vec2_distance (start, mesh->nodes[pl_mesh_get_side_node (mesh, side, mesh->basis.order)]);

  for (int i = 0; i < finer->basis.n; i++)
    for (int k = 0; k < mesh->basis.n; k++)
      add_strains (self, self->trace, pl_mesh_get_side_node (finer, &finer->sides[index], i),
                   pl_mesh_get_side_node (mesh, side, k),
                   pl_vec2_scale (normal, length * finer->basis.weights[i] * self->values[i][k]), 0);
}

/* Takes the direction `c` out of a projector of order 5. */
static void
forbid (double *projector, const double c[5])
{
  double part[5];

  for (int i = 0; i < 5; i++)
    part[i] = pl_vector_dot (5, PL_COLUMN (projector, 5, i), c);

  double square = pl_vector_dot (5, part, part);

  for (int i = 0; i < 5 && square > NEGLIGIBLE; i++)
    pl_vector_add (5, -part[i] / square, part, PL_COLUMN (projector, 5, i));
}

/* Of q_n, M_nn and M_ns, those vanish whose motion is not held. In the stresses of strains.c,
 * Mxx ∝ s₀, Myy ∝ ν s₀ + √(1 − ν²) s₁, Mxy ∝ s₂, and q ∝ (s₃, s₄). */
static void
constrain (const PlPlate *plate, int edge, double *projector)
{
  double nu = plate->material.poisson;
  gboolean upright = plate->outline.edges[edge].from.x == plate->outline.edges[edge].to.x;

  if (!pl_support_constrains (plate->supports[edge], PL_DEFLECTION))
    forbid (projector, (double[]){ 0, 0, 0, upright, !upright });
  if (!pl_support_constrains (plate->supports[edge], PL_NORMAL_ROTATION))
    forbid (projector, (double[]){ upright ? 1 : nu, upright ? 0 : sqrt (1 - nu * nu), 0, 0, 0 });
  if (!pl_support_constrains (plate->supports[edge], PL_TANGENT_ROTATION))
    forbid (projector, (double[]){ 0, 0, 1, 0, 0 });
}

/* Projects each node's stresses onto what its edges allow, and scales them to a unit mass matrix. */
static PlSparse *
build_projection (const Assembly *self)
{
  const PlSystem *system = self->system;
  const PlMesh *mesh = self->stress_mesh;
  g_autofree double *projectors = pl_dense_new (25, mesh->n_nodes);
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (system->n_stresses, system->n_stresses);

  for (int k = 0; k < 5 * mesh->n_nodes; k++)
    PL_COLUMN (projectors, 5, k)[k % 5] = 1;
  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n; k++)
      constrain (system->plate, side->edge,
                 PL_COLUMN (projectors, 25, pl_mesh_get_side_node (mesh, side, k)));

  for (int node = 0; node < mesh->n_nodes; node++)
    {
      const int rows[5] = { 3 * node, 3 * node + 1, 3 * node + 2, system->n_moments + 2 * node,
                            system->n_moments + 2 * node + 1 };

      for (int k = 0; k < 25; k++)
        pl_sparse_add (entries, rows[k % 5], rows[k / 5],
                       PL_COLUMN (projectors, 25, node)[k] / sqrt (self->areas[node]));
    }
  return pl_sparse_compress (entries);
}

void
pl_velocity_form_assemble (PlSystem *system)
{
  const PlMesh *mesh = system->space->mesh;
  g_autoptr (PlMesh) stress_mesh =
      pl_mesh_new (&mesh->outline, mesh->basis.order + 1,
                   (GArray *[]){ g_array_ref (mesh->lines[0]), g_array_ref (mesh->lines[1]) });

  system->n_moments = 3 * stress_mesh->n_nodes;
  system->n_stresses = 5 * stress_mesh->n_nodes;

  g_autofree double *areas = pl_dense_new (stress_mesh->n_nodes, 1);
  g_autoptr (PlSparse) strains = pl_sparse_new_entries (system->n_stresses, system->n_velocities);
  g_autoptr (PlSparse) edge_terms = pl_sparse_new_entries (system->n_stresses, system->n_velocities);
  Assembly self = { system, stress_mesh, .areas = areas, .strains = strains, .trace = edge_terms };

  tabulate (&self);
  for (int cell = 0; cell < mesh->n_cells; cell++)
    add_cell (&self, cell);
  for (int side = 0; side < mesh->n_sides; side++)
    add_side (&self, side);

  g_autoptr (PlSparse) projection = build_projection (&self);
  g_autoptr (PlSparse) trace = pl_sparse_compress (edge_terms);

  pl_sparse_add_block (strains, 0, 0, -1, trace);

  g_autoptr (PlSparse) divergence = pl_sparse_compress (strains);

  system->d = pl_sparse_multiply (projection, divergence);
  system->trace = pl_sparse_multiply (projection, trace);
  system->stress_mesh = pl_mesh_ref (stress_mesh);
  system->stations = g_new0 (PlStressPoint, stress_mesh->n_nodes);
  for (int i = 0; i < stress_mesh->n_nodes; i++)
    system->stations[i] = (PlStressPoint){ sqrt (areas[i]), { 1, 0 } };
  pl_spectral_lump_mass (system);
}
