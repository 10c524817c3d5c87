#include "fem/schemes/velocity-form.h"

#include "fem/strain-operator.h"
#include "linalg/dense.h"

/* A constraint is redundant if its squared distance from the span of the earlier ones is below this. */
#define NEGLIGIBLE 1e-9

typedef struct
{
  PlAssembly *assembly;
  const PlMesh *mesh, *stress_mesh;

  /* [i][k]: velocity polynomial k and its derivative, at stress node i. */
  double values[PL_MAX_NODES][PL_MAX_NODES], derivatives[PL_MAX_NODES][PL_MAX_NODES];

  double *areas;             /* of the stress nodes */
  PlSparse *strains, *trace; /* lists of entries */
} Builder;

static void
tabulate (Builder *self)
{
  const PlBasis *own = &self->mesh->basis, *finer = &self->stress_mesh->basis;

  for (int i = 0; i < finer->n; i++)
    {
      pl_basis_evaluate (own, finer->nodes[i], self->values[i]);
      for (int k = 0; k < own->n; k++)
        for (int m = 0; m < own->n; m++)
          self->derivatives[i][k] += self->values[i][m] * own->derivative[m][k];
    }
}

/* One velocity node's part in the five strains of a stress node, from its weighted gradient and value. */
static void
add_strains (const Builder *self, PlSparse *entries, int stress_node, int node, PlVec2 gradient, double value)
{
  pl_strain_add_bending (self->assembly, entries, stress_node, node, gradient);
  pl_strain_add_shear (self->assembly, entries, stress_node, node, gradient, value);
}

/* ∫ φ ε (v), which the stress nodes integrate exactly. */
static void
add_cell (const Builder *self, int cell)
{
  const PlMesh *mesh = self->mesh;
  const PlBasis *finer = &self->stress_mesh->basis;
  const int *nodes = pl_mesh_get_cell (mesh, cell);
  int n = mesh->basis.n;
  PlVec2 size = pl_vec2_sub (mesh->nodes[nodes[n * n - 1]], mesh->nodes[nodes[0]]);

  for (int point = 0; point < finer->n * finer->n; point++)
    {
      int i = point % finer->n, j = point / finer->n;
      int stress_node = pl_mesh_get_cell (self->stress_mesh, cell)[point];
      double area = finer->weights[i] * finer->weights[j] * size.x * size.y;

      self->areas[stress_node] += area;
      for (int m = 0; m < n * n; m++)
        {
          double along = self->values[i][m % n], across = self->values[j][m / n];
          PlVec2 gradient = { area * self->derivatives[i][m % n] * across / size.x,
                              area * along * self->derivatives[j][m / n] / size.y };

          add_strains (self, self->strains, stress_node, nodes[m], gradient, area * along * across);
        }
    }
  for (int m = 0; m < n * n; m++)
    pl_assembly_add_area (self->assembly, cell, nodes[m],
                          mesh->basis.weights[m % n] * mesh->basis.weights[m / n] * size.x * size.y);
}

/* ∮ φ n v. The strains less this are −∫ div φ · v. */
static void
add_side (const Builder *self, int index)
{
  const PlMesh *mesh = self->mesh, *finer = self->stress_mesh;
  const PlMeshSide *side = &mesh->sides[index];
  PlVec2 start = mesh->nodes[pl_mesh_get_side_node (mesh, side, 0)];
  PlVec2 normal = pl_mesh_get_side_normal (mesh, side, 0);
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
project_out (double *projector, const double c[5])
{
  double part[5];

  for (int i = 0; i < 5; i++)
    part[i] = pl_vector_dot (5, PL_COLUMN (projector, 5, i), c);

  double square = pl_vector_dot (5, part, part);

  for (int i = 0; i < 5 && square > NEGLIGIBLE; i++)
    pl_vector_add (5, -part[i] / square, part, PL_COLUMN (projector, 5, i));
}

/* Of q_n, M_nn and M_ns, those vanish whose motion is free. The resultants are Uᵀσ, so each is a direction
 * U c among the five stresses. */
static void
constrain (const PlStressPoint *point, int support, PlVec2 n, double *projector)
{
  const double (*u)[3] = point->section->bending_root, (*v)[2] = point->shear_root;
  const double normal[3] = { n.x * n.x, n.y * n.y, 2 * n.x * n.y };
  const double twisting[3] = { -n.x * n.y, n.x * n.y, n.x * n.x - n.y * n.y };
  double directions[3][5] = { { 0, 0, 0, v[0][0] * n.x + v[0][1] * n.y, v[1][0] * n.x + v[1][1] * n.y } };
  const PlDof dofs[3] = { PL_DEFLECTION, PL_NORMAL_ROTATION, PL_TANGENT_ROTATION };

  for (int i = 0; i < 3; i++)
    {
      directions[1][i] = pl_vector_dot (3, u[i], normal);
      directions[2][i] = pl_vector_dot (3, u[i], twisting);
    }
  for (int k = 0; k < 3; k++)
    if (!pl_support_constrains (support, dofs[k]))
      {
        pl_vector_scale (5, 1 / sqrt (pl_vector_dot (5, directions[k], directions[k])), directions[k]);
        project_out (projector, directions[k]);
      }
}

/* Projects each node's stresses onto what its edges allow, and scales them to a unit mass matrix. */
static PlSparse *
build_projection (const Builder *self, const PlPlate *plate)
{
  const PlStressSpace *space = self->assembly->stresses;
  const PlMesh *mesh = self->stress_mesh;
  int n_rows = pl_stress_space_count_rows (space);
  g_autofree double *projectors = pl_dense_new (25, mesh->n_nodes);
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (n_rows, n_rows);

  for (int k = 0; k < 5 * mesh->n_nodes; k++)
    PL_COLUMN (projectors, 5, k)[k % 5] = 1;
  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k);

        constrain (&space->points[node], pl_plate_get_support (plate, side->tag),
                   pl_mesh_get_side_normal (mesh, side, k), PL_COLUMN (projectors, 25, node));
      }

  for (int node = 0; node < mesh->n_nodes; node++)
    {
      int moments = pl_stress_space_get_moment_row (space, node),
          shears = pl_stress_space_get_shear_row (space, node);
      const int rows[5] = { moments, moments + 1, moments + 2, shears, shears + 1 };

      for (int k = 0; k < 25; k++)
        pl_sparse_add (entries, rows[k % 5], rows[k / 5],
                       PL_COLUMN (projectors, 25, node)[k] / space->points[node].weight);
    }
  return pl_sparse_compress (entries);
}

PlAssembly
pl_velocity_form_assemble (const PlDofMap *dofs, const PlPlate *plate)
{
  const PlMesh *mesh = dofs->mesh;
  g_autoptr (PlMesh) stress_mesh = pl_mesh_new_with_order (mesh, mesh->basis.order + 1);
  PlAssembly assembly = pl_assembly_begin (dofs, pl_stress_space_new (stress_mesh, FALSE));
  g_autofree double *areas = pl_dense_new (stress_mesh->n_nodes, 1);
  g_autoptr (PlSparse) strains = pl_assembly_new_gradient_entries (&assembly);
  g_autoptr (PlSparse) edge_terms = pl_assembly_new_gradient_entries (&assembly);
  Builder self = { &assembly, mesh, stress_mesh, .areas = areas, .strains = strains, .trace = edge_terms };

  tabulate (&self);
  for (int cell = 0; cell < mesh->n_cells; cell++)
    add_cell (&self, cell);
  for (int side = 0; side < mesh->n_sides; side++)
    add_side (&self, side);
  for (int i = 0; i < stress_mesh->n_nodes; i++)
    assembly.stresses->points[i].weight = sqrt (areas[i]);

  g_autoptr (PlSparse) projection = build_projection (&self, plate);
  g_autoptr (PlSparse) trace = pl_sparse_compress (edge_terms);

  pl_sparse_add_block (strains, 0, 0, -1, trace);

  g_autoptr (PlSparse) divergence = pl_sparse_compress (strains);

  assembly.gradient = pl_sparse_multiply (projection, divergence);
  assembly.trace = pl_sparse_multiply (projection, trace);
  pl_assembly_lump_mass (&assembly);
  return assembly;
}
