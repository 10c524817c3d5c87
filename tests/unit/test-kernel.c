/* The matrix-free force and the Cholesky solve, against the sparse matrices that they stand for, in both
 * instruction sets. */
#include "check.h"
#include "fem/discretisation.h"
#include "linalg/dense.h"
#include "linalg/simd.h"
#include "study/modal-study.h"
#include "system/dynamic-stiffness.h"

#define STEEL "thickness = 0.05\n[material]\nname = steel\n[edges]\n"

static const char *const bodies[] = {
  "[plate]\nwidth = 1\nheight = 0.6\n" STEEL "left = clamped\ntop = pinned\nright = guided\n",
  "[plate]\nshape = disc\nradius = 0.5\n" STEEL "outer = pinned\n",
  "[plate]\nshape = annulus\nradius = 0.5\ninner-radius = 0.2\n" STEEL
  "inner = guided\nouter = simply-supported-soft\n",
  "[plate]\nshape = ellipse\nwidth = 1\nheight = 0.6\n" STEEL,
  "[plate]\nwidth = 1\nheight = 0.6\nthickness = 0.05\n[material]\nname = spruce\nangle = 25 "
  "deg\n"
  "[region r]\npath = M 0 0 H 0.4 L 0.6 0.6 H 0 Z\nthickness = 0.08\nmaterial = carbon-epoxy\nangle = 70 "
  "deg\n",
  "[plate]\nshape = beam\nlength = 1\nwidth = 0.2\n" STEEL "left = pinned\n",
};

static double
get_relative_error (int n, const double *x, double *exact)
{
  double square = pl_vector_dot (n, exact, exact);

  pl_vector_add (n, -1, x, exact);
  return sqrt (pl_vector_dot (n, exact, exact) / square);
}

/* A random vector has no cancellation in K a, so round-off is a few ulps. The solve loses the digits of K's
 * condition. */
static void
check_system (const PlSystem *system)
{
  const double z = 3000;
  int n = system->n_velocities;
  g_autofree double *a = pl_dense_new (n, 1);
  g_autofree double *force = pl_dense_new (n, 1);
  g_autofree double *exact = pl_dense_new (n, 1);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);
  g_autofree double *work = pl_system_new_work (system);
  g_autoptr (PlDynamicStiffness) stiffness = pl_dynamic_stiffness_new (system, z, FALSE, NULL, NULL);

  for (int i = 0; i < n; i++)
    a[i] = g_test_rand_double_range (-1, 1);
  pl_system_apply_gradient (system, 1, a, s);
  pl_system_apply_divergence (system, s, exact);
  pl_system_apply_stiffness (system, a, force, work);
  g_assert_nonnull (system->stiffness.apply);
  g_assert_cmpfloat (get_relative_error (n, force, exact), <, 1e-13);

  pl_system_apply_mass (system, a, exact);
  pl_vector_add (n, -z * z, exact, force);
  pl_vector_scale (n, -1, force);
  g_assert_true (pl_dynamic_stiffness_solve (stiffness, force, NULL));
  g_assert_cmpfloat (get_relative_error (n, force, a), <, 1e-8);
}

static void
test_every_shape_and_order (void)
{
  for (gsize k = 0; k < G_N_ELEMENTS (bodies); k++)
    for (int order = 1; order < PL_MAX_NODES; order++)
      {
        g_autofree char *text = g_strdup_printf ("%s[mesh]\ndivisions = 3\norder = %d\n", bodies[k], order);
        g_autoptr (PlPlate) plate = plate_from (text);
        g_autoptr (PlDiscretisation) discretisation =
            pl_plate_discretise (plate, (PlMeshRequest){ .purpose = PL_MESH_TRANSIENT }, NULL);

        check_system (discretisation->system);
      }
}

static void
test_the_portable_path (void)
{
  if (!g_test_subprocess ())
    {
      g_setenv ("PLATELAB_SIMD", "portable", TRUE);
      g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
      g_test_trap_assert_passed ();
      return;
    }
  g_assert_false (pl_simd_is_wide ());
  test_every_shape_and_order ();
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/kernel/native", test_every_shape_and_order);
  g_test_add_func ("/kernel/portable", test_the_portable_path);
  return g_test_run ();
}
