/* A hand-made mesh with a hole and two sections, one of them anisotropic, from its cells to its matrices. It
 * is a square of side 2 about the origin, with a round hole of radius 1/2, in four equal blocks. */
#include "check.h"
#include "fem/resultants.h"
#include "fem/schemes/spectral.h"
#include "linalg/dense.h"
#include "mesh/point-location.h"

#define HOLE 4
#define BLOCK_AREA (1 - G_PI / 16)

/* Cells of order 8 follow the circle to about this. */
#define GEOMETRY_ERROR 1e-9

/* The second is that of the top block. */
static const PlSection stiffnesses[] = {
  { .bending = { { 4, 1, 0 }, { 1, 4, 0 }, { 0, 0, 1.5 } }, .shear = { { 7, 0 }, { 0, 7 } }, 2, 0.1, 1 },
  { .bending = { { 9, 2, 1 }, { 2, 5, -0.5 }, { 1, -0.5, 3 } }, .shear = { { 8, 3 }, { 3, 6 } }, 5, 0.3, 1 },
};

/* The sides are the right, the top, the left and the bottom. */
static PlMesh *
new_mesh (gboolean has_corners)
{
  const PlVec2 corners[] = { { 1, -1 }, { 1, 1 }, { -1, 1 }, { -1, -1 }, { 1, -1 } }, origin = { 0, 0 };
  g_autoptr (GArray) lines = pl_uniform_lines_new (3);
  PlSection sections[] = { stiffnesses[0], stiffnesses[1] };
  PlCurve curves[5] = { [4] = pl_curve_circle (origin, 0.5, 0, -2 * G_PI, HOLE) };
  PlBlock blocks[4];

  for (int k = 0; k < 4; k++)
    {
      curves[k] = pl_curve_line (corners[k], corners[k + 1], k);
      curves[k].starts_at_corner = has_corners;
      blocks[k] = (PlBlock){ pl_patch_between (
                                 curves[k], pl_curve_circle (origin, 0.5, (k - 0.5) * G_PI_2, G_PI_2, HOLE)),
                             { lines, lines },
                             { { -1, -1 }, { k, 4 } },
                             .section = k == 1 };
    }
  pl_section_factorise (&sections[0]);
  pl_section_factorise (&sections[1]);

  g_autoptr (PlGeometry) geometry = pl_geometry_new (curves, (int[]){ 4, 1 }, 2, 0.5);

  return pl_mesh_new (geometry, blocks, 4, sections, 2, 8);
}

static void
test_the_blocks_conform_and_carry_their_tags (void)
{
  g_autoptr (PlMesh) mesh = new_mesh (TRUE);
  double lengths[5] = { 0 };

  g_assert_cmpint (mesh->n_nodes, ==, 96L * 25);
  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n; k++)
      lengths[side->tag] += mesh->basis.weights[k] * pl_mesh_get_side_jacobian (mesh, side, k);
  for (int tag = 0; tag < 5; tag++)
    assert_relative (lengths[tag], tag == HOLE ? G_PI : 2, GEOMETRY_ERROR);
}

/* The shape functions at a located point give the point back. */
static void
test_it_locates_points (void)
{
  g_autoptr (PlMesh) mesh = new_mesh (TRUE);

  for (int k = 0; k < 25 * 25; k++)
    {
      int column = k % 25 - 12, row = k / 25 - 12;
      PlVec2 point = { column / 10.0, row / 10.0 }, local, sum = { 0, 0 };
      gboolean is_on_plate = MAX (ABS (column), ABS (row)) <= 10 && column * column + row * row >= 25;
      int cell = pl_mesh_locate (mesh, point, &local);
      double shapes[PL_MAX_NODES * PL_MAX_NODES];

      g_assert_cmpint (pl_mesh_contains (mesh, point), ==, is_on_plate);
      if (!is_on_plate)
        continue;
      pl_evaluate_shape_functions (mesh, cell, local, shapes);
      for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
        sum = pl_vec2_add_scaled (sum, mesh->nodes[pl_mesh_get_cell (mesh, cell)[m]], shapes[m]);
      g_assert_cmpfloat (pl_vec2_distance (sum, point), <, GEOMETRY_ERROR);
      if (row != ABS (column))
        g_assert_cmpfloat (pl_mesh_get_section (mesh, cell)->mass, ==, row > ABS (column) ? 5 : 2);
    }
}

/* Each of the 96 outer nodes loses w and θ·s, and a corner loses its other rotation too. */
static void
test_supports_are_constraints_on_tags (void)
{
  const PlSupport hard[] = { { 0, .type = PL_SUPPORTED_HARD },
                             { 1, .type = PL_SUPPORTED_HARD },
                             { 2, .type = PL_SUPPORTED_HARD },
                             { 3, .type = PL_SUPPORTED_HARD } };
  const PlSupport both[] = { { HOLE, .type = PL_SUPPORTED_HARD }, { HOLE, .type = PL_GUIDED } };
  g_autoptr (PlMesh) mesh = new_mesh (TRUE);
  g_autoptr (PlMesh) smooth_mesh = new_mesh (FALSE);
  g_autoptr (PlDofMap) cornered = pl_dof_map_new (mesh, hard, 4);
  g_autoptr (PlDofMap) smooth = pl_dof_map_new (smooth_mesh, hard, 4);
  g_autoptr (PlDofMap) clamped_hole = pl_dof_map_new (mesh, both, 2);

  g_assert_cmpint (3 * mesh->n_nodes - cornered->n_unknowns, ==, 2 * 96 + 4);
  g_assert_cmpint (3 * mesh->n_nodes - smooth->n_unknowns, ==, 2 * 96L);
  g_assert_cmpint (3 * mesh->n_nodes - clamped_hole->n_unknowns, ==, 3 * 96L);
}

/* Without a plate, which the functions under test do not need. */
static void
set_up (PlDiscretisation *self, G_GNUC_UNUSED gconstpointer data)
{
  self->mesh = new_mesh (TRUE);
  self->dofs = pl_dof_map_new (self->mesh, NULL, 0);

  PlAssembly assembly = pl_spectral_assemble (self->dofs);

  self->stresses = assembly.stresses;
  self->weights = assembly.weights;
  self->system = pl_system_new (assembly.mass, NULL, assembly.gradient, 1);
  self->system->stiffness = assembly.stiffness;
  self->system->cliques = assembly.cliques;
}

static void
tear_down (PlDiscretisation *self, G_GNUC_UNUSED gconstpointer data)
{
  pl_system_unref (self->system);
  pl_stress_space_free (self->stresses);
  g_free (self->weights);
  pl_dof_map_unref (self->dofs);
  pl_mesh_unref (self->mesh);
}

static void
test_each_cell_has_its_own_inertia (PlDiscretisation *self, G_GNUC_UNUSED gconstpointer data)
{
  g_autofree double *v = pl_dense_new (self->dofs->n_unknowns, 1);

  for (int i = 0; i < self->mesh->n_nodes; i++)
    pl_dof_map_set (self->dofs, v, i, (PlDisplacement){ 1, { 0, 2 } });
  assert_relative (pl_system_dot (self->system, v, v), (3 * (2 + 4 * 0.1) + 5 + 4 * 0.3) * BLOCK_AREA,
                   GEOMETRY_ERROR);
}

/* The uniform strains (κxx, κyy, 2 κxy) = (1, 2, 3) and γ = (1, −2) give, by the matrices above,
 * M = (6, 9, 4.5) and q = (7, −14) in the first section, and M = (16, 10.5, 9) and q = (2, −9) in the second.
 */
static void
test_each_cell_has_its_own_stiffness (PlDiscretisation *self, G_GNUC_UNUSED gconstpointer data)
{
  const double exact[2][5] = { { 6, 9, 4.5, 7, -14 }, { 16, 10.5, 9, 2, -9 } };
  g_autofree double *a = pl_dense_new (self->dofs->n_unknowns, 1);
  g_autofree double *s = pl_dense_new (self->system->n_stresses, 1);

  for (int i = 0; i < self->mesh->n_nodes; i++)
    {
      double x = self->mesh->nodes[i].x, y = self->mesh->nodes[i].y;

      pl_dof_map_set (
          self->dofs, a, i,
          (PlDisplacement){ x * x / 2 + y * y + 1.5 * x * y + x - 2 * y, { x + 1.5 * y, 2 * y + 1.5 * x } });
    }
  pl_system_apply_gradient (self->system, 1, a, s);
  assert_relative (pl_vector_dot (self->system->n_stresses, s, s), (3 * (37.5 + 35) + 64 + 20) * BLOCK_AREA,
                   GEOMETRY_ERROR);

  g_autofree PlResultants *at_points = pl_resultants_new (self, s);
  g_autoptr (PlInterpolation) points =
      pl_interpolation_new (self->mesh, (PlVec2[]){ { 0.7, 0.2 }, { 0.2, 0.7 } }, 2);

  for (int k = 0; k < 2; k++)
    {
      PlResultants r = pl_resultants_sample (self->stresses, at_points, points, k);
      const PlSection *section = pl_mesh_get_section (self->mesh, points->cells[k]);
      const double found[5] = { r.m_xx, r.m_yy, r.m_xy, r.q.x, r.q.y };

      /* A derivative has two digits less than the geometry. */
      for (int i = 0; i < 5; i++)
        assert_relative (found[i], exact[k][i], 100 * GEOMETRY_ERROR);
      assert_relative (pl_section_get_bending_energy (section, exact[k]), k == 0 ? 18.75 : 32, 1e-14);
      assert_relative (pl_section_get_shear_strain (section, (PlVec2){ exact[k][3], exact[k][4] }).y, -2,
                       1e-14);
    }
}

/* A random vector has no cancellation in K a, so round-off is a few ulps. */
static void
test_the_kernel_is_the_matrix (PlDiscretisation *self, G_GNUC_UNUSED gconstpointer data)
{
  int n = self->system->n_velocities;
  g_autofree double *a = pl_dense_new (n, 1);
  g_autofree double *force = pl_dense_new (n, 1);
  g_autofree double *exact = pl_dense_new (n, 1);
  g_autofree double *s = pl_dense_new (self->system->n_stresses, 1);
  g_autofree double *work = pl_system_new_work (self->system);

  for (int i = 0; i < n; i++)
    a[i] = g_test_rand_double_range (-1, 1);
  pl_system_apply_gradient (self->system, 1, a, s);
  pl_system_apply_divergence (self->system, s, exact);
  pl_system_apply_stiffness (self->system, a, force, work);
  pl_vector_add (n, -1, exact, force);
  g_assert_cmpfloat (sqrt (pl_vector_dot (n, force, force) / pl_vector_dot (n, exact, exact)), <, 1e-13);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/mesh/tags", test_the_blocks_conform_and_carry_their_tags);
  g_test_add_func ("/mesh/location", test_it_locates_points);
  g_test_add_func ("/mesh/supports", test_supports_are_constraints_on_tags);
  g_test_add ("/mesh/inertia", PlDiscretisation, NULL, set_up, test_each_cell_has_its_own_inertia, tear_down);
  g_test_add ("/mesh/stiffness", PlDiscretisation, NULL, set_up, test_each_cell_has_its_own_stiffness,
              tear_down);
  g_test_add ("/mesh/kernel", PlDiscretisation, NULL, set_up, test_the_kernel_is_the_matrix, tear_down);
  return g_test_run ();
}
