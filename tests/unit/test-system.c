/* The discrete system keeps the structure of the continuous one, on every shape. */
#include "check.h"
#include "linalg/dense.h"
#include "post/plate-modes.h"
#include "study/modal-study.h"

#define SECTION "thickness = 0.05\n[material]\nyoung = 1e9\npoisson = 0.25\ndensity = 2000\n"
#define THICKNESS 0.05
#define BENDING_ENERGY (1e9 * pow (THICKNESS, 3) / (12 * 0.75)) /* D (1 + ν) */

/* The mapped cells integrate a round plate only approximately. */
#define GEOMETRY_TOLERANCE 1e-7

typedef struct
{
  const char *name, *text;
  double area;
} Case;

static const Case cases[] = {
  { "rectangle", "[plate]\nwidth = 0.3\nheight = 0.2\n" SECTION, 0.06 },
  { "circle", "[plate]\nshape = circle\nradius = 0.5\n" SECTION, G_PI / 4 },
  { "annulus", "[plate]\nshape = annulus\nradius = 0.5\ninner-radius = 0.2\n" SECTION, 0.21 * G_PI },
  { "ellipse", "[plate]\nshape = ellipse\nwidth = 1\nheight = 0.6\n" SECTION, 0.15 * G_PI },
  { "lagrange", "[plate]\nwidth = 0.3\nheight = 0.2\n" SECTION "[mesh]\nscheme = lagrange\n", 0.06 },
};

static PlDiscretisation *
discretise (const Case *item)
{
  g_autoptr (PlPlate) plate = plate_from (item->text);

  return pl_plate_discretise (plate, (PlMeshRequest){ PL_MESH_MODES, 8, 10, FALSE }, NULL);
}

static double *
new_field (const PlDofMap *dofs, PlDisplacement (*field) (PlVec2))
{
  const PlMesh *mesh = dofs->mesh;
  double *v = pl_dense_new (dofs->n_unknowns, 1);

  for (int node = 0; node < mesh->n_nodes; node++)
    pl_dof_map_add (dofs, v, node, field (mesh->nodes[node]));
  return v;
}

/* The energies of a field, taken as both the velocity and the displacement. */
static PlEnergies
get_energies (const Case *item, PlDisplacement (*field) (PlVec2))
{
  g_autoptr (PlDiscretisation) discretisation = discretise (item);
  const PlSystem *system = discretisation->system;
  g_autofree double *v = new_field (discretisation->dofs, field);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  pl_system_apply_gradient (system, 1, v, s);
  return pl_system_get_energies (system, v, s);
}

static PlDisplacement
translation (G_GNUC_UNUSED PlVec2 point)
{
  return (PlDisplacement){ 1, { 0, 0 } };
}

static PlDisplacement
uniform_shear (PlVec2 point)
{
  return (PlDisplacement){ point.x, { 0, 0 } };
}

static PlDisplacement
pure_bending (PlVec2 point)
{
  return (PlDisplacement){ pl_vec2_dot (point, point) / 2, point };
}

/* Moving up at 1 m/s, H = m / 2. */
static void
test_rigid_motion_has_the_plate_mass (gconstpointer data)
{
  const Case *item = data;
  PlEnergies energies = get_energies (item, translation);

  assert_relative (energies.translation, 2000 * THICKNESS * item->area / 2, GEOMETRY_TOLERANCE);
  g_assert_cmpfloat (energies.bending + energies.shear, <, 1e-12);
}

/* A unit slope with upright fibres stores kGh A / 2. */
static void
test_uniform_shear_has_its_energy (gconstpointer data)
{
  const Case *item = data;

  assert_relative (get_energies (item, uniform_shear).shear, 5.0 / 6 * 4e8 * THICKNESS * item->area / 2,
                   GEOMETRY_TOLERANCE);
}

/* A unit curvature both ways stores D (1 + ν) A, and no shear: the scheme does not lock. */
static void
test_pure_bending_has_its_energy_and_no_shear (gconstpointer data)
{
  const Case *item = data;
  PlEnergies energies = get_energies (item, pure_bending);

  assert_relative (energies.bending, BENDING_ENERGY * item->area, GEOMETRY_TOLERANCE);
  g_assert_cmpfloat (energies.shear, <, GEOMETRY_TOLERANCE * energies.bending);
}

static double *
new_noise (int n, double seed)
{
  double *vector = pl_dense_new (n, 1);

  for (int i = 0; i < n; i++)
    vector[i] = sin (seed * i * i);
  return vector;
}

/* J is skew, to round-off: the system keeps D and its transpose apart. */
static void
test_the_structure_matrix_is_skew (gconstpointer data)
{
  g_autoptr (PlDiscretisation) discretisation = discretise (data);
  const PlSystem *system = discretisation->system;
  g_autofree double *v = new_noise (system->n_velocities, 1);
  g_autofree double *s = new_noise (system->n_stresses, 1);
  g_autofree double *force = pl_dense_new (system->n_velocities, 1);
  g_autofree double *rate = pl_dense_new (system->n_stresses, 1);

  pl_system_apply_divergence (system, s, force);
  pl_system_apply_gradient (system, 1, v, rate);
  assert_relative (-pl_vector_dot (system->n_velocities, v, force),
                   pl_vector_dot (system->n_stresses, s, rate), 1e-10);
}

/* The work against the elastic force that the integrators use, along a straight path. The force is linear, so
 * the midpoint rule is exact. */
static double
get_work (const PlSystem *system, const double *from, const double *to)
{
  int n = system->n_velocities;
  g_autofree double *middle = pl_dense_new (n, 1);
  g_autofree double *force = pl_dense_new (n, 1);
  g_autofree double *scratch = pl_system_new_work (system);

  for (int i = 0; i < n; i++)
    middle[i] = (from[i] + to[i]) / 2;
  pl_system_apply_stiffness (system, middle, force, scratch);
  return pl_vector_dot (n, force, from) - pl_vector_dot (n, force, to);
}

/* By any path, the work to bend a plate into a bowl is the D (1 + ν) A that it then stores. The detour is
 * through two rough shapes that store about as much, so that a loss on the way would show. */
static void
test_the_exchange_of_power_is_lossless (gconstpointer data)
{
  const Case *item = data;
  g_autoptr (PlDiscretisation) discretisation = discretise (item);
  const PlSystem *system = discretisation->system;
  int n = system->n_velocities;
  g_autofree double *flat = pl_dense_new (n, 1);
  g_autofree double *bent = new_field (discretisation->dofs, pure_bending);
  g_autofree double *first = new_noise (n, 1);
  g_autofree double *second = new_noise (n, 2);
  double stored = BENDING_ENERGY * item->area, scale = sqrt (stored / get_work (system, flat, first));

  for (int i = 0; i < n; i++)
    {
      first[i] *= scale;
      second[i] *= scale;
    }

  double direct = get_work (system, flat, bent);
  double detour =
      get_work (system, flat, first) + get_work (system, first, second) + get_work (system, second, bent);

  assert_relative (direct, stored, GEOMETRY_TOLERANCE);
  assert_relative (detour, direct, 1e-10);
}

/* ΦᵀMΦ = I and ΦᵀKΦ = Ω², to well within what the frequencies need. */
static void
test_the_modes_are_orthonormal (gconstpointer data)
{
  enum
  {
    COUNT = 10
  };
  g_autoptr (PlDiscretisation) discretisation = discretise (data);
  const PlSystem *system = discretisation->system;
  g_autoptr (PlPlateModes) modes = pl_plate_modes_solve (discretisation, COUNT, NULL, NULL);
  g_autofree double *stresses = pl_dense_new (system->n_stresses, COUNT);
  double highest = pow (pl_plate_modes_get_omega (modes, COUNT - 1), 2);

  for (int i = 0; i < COUNT; i++)
    {
      double *s = PL_COLUMN (stresses, system->n_stresses, i);

      pl_system_apply_gradient (system, 1, pl_plate_modes_get_shape (modes, i), s);
      for (int j = 0; j <= i; j++)
        {
          double mass = pl_system_dot (system, pl_plate_modes_get_shape (modes, i),
                                       pl_plate_modes_get_shape (modes, j));
          double stiffness =
              pl_vector_dot (system->n_stresses, s, PL_COLUMN (stresses, system->n_stresses, j));

          g_assert_cmpfloat_with_epsilon (mass, i == j, 1e-8);
          g_assert_cmpfloat_with_epsilon (stiffness, (i == j) * pow (pl_plate_modes_get_omega (modes, i), 2),
                                          1e-7 * highest);
        }
    }
}

static void
test_a_cancelled_solve_says_so (void)
{
  g_autoptr (PlDiscretisation) discretisation = discretise (&cases[0]);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (pl_plate_modes_solve (discretisation, 6, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
add_for_each_shape (const char *name, GTestDataFunc test)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strdup_printf ("/system/%s/%s", name, cases[i].name);

      g_test_add_data_func (path, &cases[i], test);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_for_each_shape ("mass", test_rigid_motion_has_the_plate_mass);
  add_for_each_shape ("shear", test_uniform_shear_has_its_energy);
  add_for_each_shape ("bending", test_pure_bending_has_its_energy_and_no_shear);
  add_for_each_shape ("skew", test_the_structure_matrix_is_skew);
  add_for_each_shape ("lossless", test_the_exchange_of_power_is_lossless);
  add_for_each_shape ("orthonormal", test_the_modes_are_orthonormal);
  g_test_add_func ("/system/cancel", test_a_cancelled_solve_says_so);
  return g_test_run ();
}
