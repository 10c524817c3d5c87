/* The ports of a plate: those of its edges, its devices, its matrices, and the power that flows through it.
 */
#include "check.h"
#include "model/devices.h"
#include "model/edge-ports.h"
#include "model/edit/attachments.h"
#include "model/edit/device-edits.h"
#include "scene/energy-flow.h"
#include "study/modal-study.h"
#include "study/simulation/simulation.h"
#include "study/sparsity.h"

#define SLAB "[plate]\nwidth = 1\nheight = 0.5\nthickness = 0.05\n[material]\nname = steel\n"
#define BEAM_WIDTH 0.1
#define CANTILEVER                                                                                           \
  "[plate]\nshape = beam\nlength = 1\nwidth = 0.1\nthickness = 0.05\n[material]\nname = steel\n"             \
  "[edges]\nleft = clamped\n"

static void
assert_conditions (const PlPlate *plate, const char *edge, const int exact[PL_N_EDGE_PORTS])
{
  int tag = pl_plate_find_edge (plate, edge);
  PlEdgePorts ports = pl_plate_get_edge_ports (plate, tag, tag);

  g_assert_cmpint (ports.count, ==, PL_N_EDGE_PORTS);
  for (int k = 0; k < PL_N_EDGE_PORTS; k++)
    g_assert_cmpint (ports.conditions[k], ==, exact[k]);
}

/* Mindlin's boundary conditions, for the pairs (q_n, ẇ), (m_nn, θ̇_n) and (m_ns, θ̇_s). */
static void
test_each_support_sets_one_of_each_pair_to_zero (void)
{
  enum
  {
    EFFORT = 0,
    FLOW = PL_PORT_HELD
  };
  static const struct
  {
    const char *support;
    int zeros[PL_N_EDGE_PORTS];
  } cases[] = {
    { "free", { EFFORT, EFFORT, EFFORT } },         { "clamped", { FLOW, FLOW, FLOW } },
    { "simply-supported", { FLOW, EFFORT, FLOW } }, { "simply-supported-soft", { FLOW, EFFORT, EFFORT } },
    { "guided", { EFFORT, FLOW, EFFORT } },
  };
  g_autoptr (PlPlate) slab = plate_from (SLAB);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlPlate) plate = plate_with (slab, "edges", "top", cases[i].support);

      assert_conditions (plate, "top", cases[i].zeros);
    }
}

static void
test_a_load_or_a_damper_acts_through_its_own_port (void)
{
  g_autoptr (PlPlate) plate = plate_from (SLAB "[edges]\nall = free\nleft = clamped\n"
                                               "[load shake]\ntype = edge-velocity\nedge = left\nvalue = 1\n"
                                               "[load bend]\ntype = edge-moment\nedge = top\nvalue = 1\n"
                                               "[load push]\ntype = edge-shear\nedge = right\nvalue = 1\n"
                                               "[damper end]\nedge = right\ngain = 10\n");

  assert_conditions (plate, "left", (int[]){ PL_PORT_HELD | PL_PORT_DRIVEN, PL_PORT_HELD, PL_PORT_HELD });
  assert_conditions (plate, "top", (int[]){ 0, PL_PORT_DRIVEN, 0 });
  assert_conditions (plate, "right", (int[]){ PL_PORT_DRIVEN | PL_PORT_DAMPED, 0, 0 });
  assert_conditions (plate, "bottom", (int[]){ 0, 0, 0 });
}

static void
test_each_part_of_an_edge_has_its_own_ports (void)
{
  g_autoptr (PlPlate) plate =
      plate_from (SLAB "[edges]\nall = free\n[support hinge]\ntype = simply-supported\n"
                       "edge = top\nfrom = 25%\nto = 50%\nrotation-stiffness = 1e6\n");
  g_autoptr (GArray) list = pl_plate_list_edge_ports (plate);
  int n_hinges = 0;

  g_assert_cmpint (list->len, ==, 5);
  for (guint k = 0; k < list->len; k++)
    {
      PlEdgePorts ports = g_array_index (list, PlEdgePorts, k);
      gboolean is_hinge = ports.support != ports.edge;

      n_hinges += is_hinge && ports.edge == pl_plate_find_edge (plate, "top");
      g_assert_cmpint (ports.conditions[0], ==, is_hinge ? PL_PORT_HELD : 0);
      g_assert_cmpint (ports.conditions[1], ==, is_hinge ? PL_PORT_SPRUNG : 0);
    }
  g_assert_cmpint (n_hinges, ==, 1);
}

static void
test_a_beam_has_no_twisting_port (void)
{
  g_autoptr (PlPlate) beam = plate_from (CANTILEVER);
  g_autoptr (GArray) list = pl_plate_list_edge_ports (beam);

  g_assert_cmpint (list->len, ==, 2);
  for (guint k = 0; k < list->len; k++)
    g_assert_cmpint (g_array_index (list, PlEdgePorts, k).count, ==, 2);
}

/* The square weighs 800 kg, and a mass is written with one digit. */
static void
test_a_new_device_gets_a_free_name_and_a_modest_size (void)
{
  g_autoptr (PlPlate) square = plate_from (THICK_SQUARE "[actuator absorber]\nx = 0.1\ny = 0.1\ngain = 1\n");
  g_autoptr (PlPlate) one = pl_plate_with_absorber (square, (PlVec2){ 0.3, 0.4 }, 0, NULL);
  g_autoptr (PlPlate) two = pl_plate_with_absorber (one, (PlVec2){ 0.7, 0.2 }, 3, NULL);
  const PlDevice *first = pl_plate_find_device (two, "absorber absorber2");
  const PlDevice *second = pl_plate_find_device (two, "absorber absorber3");

  g_assert_cmpint (two->n_absorbers, ==, 2);
  g_assert_true (pl_device_is_automatic (first));
  g_assert_cmpint (first->mode, ==, 1);
  g_assert_cmpint (second->mode, ==, 3);
  g_assert_cmpfloat (pl_vec2_distance (second->point, (PlVec2){ 0.7, 0.2 }), <, 1e-12);
  assert_relative (first->mass, 20, 1e-12);
}

/* In the middle the fundamental has a quarter of the mass, so a light dashpot c gives it the ratio 2 c / m ω.
 * Rotary inertia takes 1.5% off that, and the higher modes add less. */
static void
test_a_new_actuator_damps_the_mode_lightly (void)
{
  const double omega = 2 * G_PI * THICK_SQUARE_HZ;
  g_autoptr (PlPlate) square = plate_from (THICK_SQUARE "[mesh]\naccuracy = draft\n");
  g_autoptr (PlPlate) plate = pl_plate_with_actuator (square, (PlVec2){ 0.5, 0.5 }, omega, NULL);
  g_autoptr (PlPoleStudy) study = pl_pole_study_solve (plate, 1, NULL, NULL);
  double ratio = pl_pole_get_damping_ratio (g_array_index (study->closed, double complex, 0));

  g_assert_cmpint (plate->actuators->law, ==, PL_LAW_VELOCITY);
  assert_relative (ratio, 2 * plate->actuators->gain / (800 * omega), 0.05);
  g_assert_cmpfloat (ratio, >, 0.02);
  g_assert_cmpfloat (ratio, <, 0.1);
}

static void
test_an_actuator_changes_between_any_two_laws (void)
{
  g_autoptr (PlPlate) start =
      plate_from (THICK_SQUARE "[probe eye]\nx = 0.2\ny = 0.2\n[actuator a]\nx = 0.3\n"
                               "y = 0.4\ngain = 7 N·s/m\nsensor = eye\n");

  for (int from = PL_LAW_VELOCITY; from <= PL_LAW_LQR; from++)
    for (int to = PL_LAW_VELOCITY; to <= PL_LAW_LQR; to++)
      {
        g_autoptr (PlPlate) before = pl_plate_with_law (start, "actuator a", from, NULL);
        g_autoptr (PlPlate) after = pl_plate_with_law (before, "actuator a", to, NULL);

        g_assert_cmpint (after->actuators->law, ==, to);
        g_assert_cmpint (after->actuators->gain > 0, ==, to != PL_LAW_LQR);
        g_assert_cmpint (after->actuators->sensor > 0, ==, from != PL_LAW_LQR && to != PL_LAW_LQR);
        g_assert_true (from != to || after->actuators->gain == before->actuators->gain);
      }
}

static void
test_an_actuator_that_loses_its_sensor_reads_its_own_spot (void)
{
  g_autoptr (PlPlate) start =
      plate_from (THICK_SQUARE "[probe first]\nx = 0.1\ny = 0.1\n[probe eye]\nx = 0.2\ny = 0.2\n"
                               "[actuator a]\nx = 0.3\ny = 0.4\ngain = 7\nsensor = eye\n");
  g_autoptr (PlPlate) kept = pl_plate_without (start, "probe first", NULL);
  g_autoptr (PlPlate) lost = pl_plate_without (start, "probe eye", NULL);

  g_assert_cmpstr (pl_device_get_sensor (kept->actuators, kept)->name, ==, "eye");
  g_assert_null (pl_device_get_sensor (lost->actuators, lost));
}

static PlSparsity *
find_sparsity (const char *text, int count)
{
  g_autoptr (PlPlate) plate = plate_from (text);
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, 4, NULL, NULL);

  return pl_sparsity_new (modes, count, NULL);
}

/* Each mode has a velocity and a stress, joined by ±ω. A dashpot joins every velocity to every other. */
static void
test_the_matrices_of_some_modes_have_their_sizes (void)
{
  g_autofree PlSparsity *bare = find_sparsity (CANTILEVER, 4);
  g_autofree PlSparsity *damped = find_sparsity (CANTILEVER "[actuator a]\nx = 0.9\ngain = 5\n", 4);

  g_assert_cmpint (bare->size, ==, 8);
  g_assert_cmpint (bare->n_velocities, ==, 4);
  g_assert_cmpint (bare->n_pixels, ==, 8);
  g_assert_cmpfloat (bare->patterns[0].n_entries, ==, 8);
  g_assert_cmpfloat (bare->patterns[1].n_entries, ==, 8);
  g_assert_cmpfloat (bare->patterns[2].n_entries, ==, 0);
  g_assert_cmpfloat (damped->patterns[2].n_entries, ==, 16);
  for (int i = 0; i < 8; i++)
    for (int j = 0; j < 8; j++)
      {
        g_assert_cmpint (damped->patterns[0].pixels[i][j], ==, i == j);
        g_assert_cmpint (damped->patterns[1].pixels[i][j], ==, ABS (i - j) == 4);
        g_assert_cmpint (damped->patterns[2].pixels[i][j], ==, i < 4 && j < 4);
      }
}

/* 4 × 4 cells of order 3 have 13² nodes, each with w and two rotations. An absorber adds a mass and a spring.
 */
static void
test_the_matrices_of_a_mesh_have_their_sizes (void)
{
#define MESHED THICK_SQUARE "[mesh]\norder = 3\ndivisions = 4\n"
  g_autofree PlSparsity *viscous = find_sparsity (MESHED "[damping]\nviscous = 1\n", 0);
  g_autofree PlSparsity *modal = find_sparsity (MESHED "[damping]\nratio = 1%\n", 0);
  g_autofree PlSparsity *beam = find_sparsity (CANTILEVER "[mesh]\norder = 3\ndivisions = 4\n", 0);
  g_autofree PlSparsity *joined =
      find_sparsity (CANTILEVER "[mesh]\norder = 3\ndivisions = 4\n[absorber a]\nx = 0.9\nmass = 1\n", 0);

  g_assert_cmpint (viscous->n_velocities, ==, 3L * 13 * 13);
  g_assert_cmpint (viscous->n_pixels, ==, PL_MAX_PATTERN_SIZE);
  g_assert_cmpfloat (viscous->patterns[0].n_entries, ==, viscous->size);
  g_assert_cmpfloat (viscous->patterns[2].n_entries, ==, viscous->n_velocities);
  g_assert_false (viscous->patterns[2].is_dense);
  g_assert_true (modal->patterns[2].is_dense);
  g_assert_cmpint (joined->n_velocities, ==, beam->n_velocities + 1);
  g_assert_cmpint (joined->size, ==, beam->size + 2);
}

#define STEP 1e-4
#define N_STEPS 20
#define CONTROLLED                                                                                           \
  CANTILEVER "[load push]\ntype = point\nx = 0.8\nradius = 1e-3\nvalue = 100\n[probe push]\nx = 0.8\n"       \
             "[load weight]\ntype = gravity\nvalue = 10\n[damper end]\nedge = right\ngain = 900\n"           \
             "[absorber mass]\nx = 0.9\nmass = 2\n[actuator dashpot]\nx = 0.6\nradius = 1e-3\ngain = 300\n"  \
             "[probe dashpot]\nx = 0.6\n[probe end]\nx = 1\n"                                                \
             "[actuator spring]\nx = 0.5\nlaw = position\ngain = 1e6\n"                                      \
             "[actuator apart]\nx = 0.3\ngain = -50\nsensor = push\n"                                        \
             "[time]\nintegrator = midpoint\nstep = 1e-4\nend = 2e-3\nsamples = 20\n"
#define FULL "basis = full\n[mesh]\norder = 4\ndivisions = 7\n"
#define MODAL "basis = modal\n"
#define SHAKEN "[load shake]\ntype = edge-velocity\nedge = left\nvalue = 0.01\nsignal = sin(900*t)^2\n"

/* The mean rate of a column over the step after a row. */
static double
get_rate (const PlTimeHistory *history, int row, int column)
{
  return (pl_time_history_get_row (history, row + 1)[column] - pl_time_history_get_row (history, row)[column])
         / STEP;
}

/* The midpoint rule's balance is exact. A probe stands for the mean over a spot of 1 mm, to 1e-3. */
static void
test_the_powers_add_up_to_the_rate_of_the_hamiltonian (gconstpointer text)
{
  g_autoptr (PlPlate) plate = plate_from (text);
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, 12, NULL, NULL);
  g_autoptr (PlSimulation) simulation = pl_simulation_new (plate, modes, NULL, NULL);
  double peak;

  g_assert_true (pl_simulation_estimate_peak (simulation, &peak, NULL, NULL));

  g_autoptr (PlTimeHistory) history = pl_simulation_begin_history (simulation);

  for (int row = N_STEPS / 2; row < N_STEPS; row++)
    {
      g_assert_true (pl_simulation_advance (simulation, row * STEP, G_MAXINT64, history, NULL));

      g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (simulation);
      const PlPowerBalance *powers = snapshot->powers;
      double sum = powers->supports - powers->damping;

      g_assert_true (pl_simulation_advance (simulation, (row + 1) * STEP, G_MAXINT64, history, NULL));
      for (int k = 0; k < powers->n_inputs; k++)
        sum += powers->inputs[k];
      for (int k = 0; k < powers->n_controllers; k++)
        sum += powers->controllers[k].supplied - powers->controllers[k].dissipated;
      assert_relative (sum, get_rate (history, row, PL_HISTORY_HAMILTONIAN), 1e-8);
      assert_relative (powers->rate, sum, 1e-8);

      /* The history of a modal basis shares the energy of its static vectors out evenly. */
      if (history->time_grid.n_modes == 0)
        assert_relative (
            powers->exchange + powers->supports,
            get_rate (history, row, PL_HISTORY_BENDING) + get_rate (history, row, PL_HISTORY_SHEAR), 1e-8);
      assert_relative (powers->inputs[0], 100 * get_rate (history, row, PL_HISTORY_PROBES), 1e-3);
      assert_relative (powers->inputs[1], -get_rate (history, row, PL_HISTORY_POTENTIAL), 1e-8);
      assert_relative (powers->controllers[1].dissipated,
                       300 * pow (get_rate (history, row, PL_HISTORY_PROBES + 1), 2), 1e-3);
      assert_relative (powers->damping,
                       900 * BEAM_WIDTH * pow (get_rate (history, row, PL_HISTORY_PROBES + 2), 2), 1e-8);
    }
}

#define DRIVEN                                                                                               \
  CANTILEVER "[load push]\ntype = point\nx = 0.3\nradius = 0.01\nvalue = 1\n[probe dashpot]\nx = 0.8\n"      \
             "[actuator dashpot]\nx = 0.8\nradius = 1e-3\ngain = 4000\n"
#define FREQUENCY 400

static PlOperatingShape *
drive (void)
{
  g_autoptr (PlPlate) plate = plate_from (DRIVEN);
  g_autoptr (PlResponseStudy) response =
      pl_response_study_solve (plate, NULL, 100, 2 * FREQUENCY, NULL, NULL);

  return pl_operating_shape_new (response, FREQUENCY);
}

/* Every section between the force and the dashpot carries its mean power ½ c ω² |W|², and no other carries
 * any. The fields are bilinear between the nodes of the display grid, which costs 1e-2. */
static void
test_the_mean_flow_is_the_power_of_the_dashpot (void)
{
  g_autoptr (PlOperatingShape) shape = drive ();
  g_autoptr (PlFieldSnapshot) crest = pl_harmonic_field_capture (shape->harmonic_field, 0);
  g_autoptr (PlFieldSnapshot) later = pl_harmonic_field_capture (shape->harmonic_field, G_PI_2);
  double power = 4000 * pow (2 * G_PI * FREQUENCY * cabs (shape->deflections[0]), 2) / 2;

  for (int k = 0; k < 10; k++)
    {
      PlVec2 point = { 0.05 + 0.1 * k, BEAM_WIDTH / 2 };
      PlFieldValues values[] = { pl_field_snapshot_get_values (crest, point),
                                 pl_field_snapshot_get_values (later, point) };
      double flow =
          (pl_field_values_get_energy_flow (&values[0]).x + pl_field_values_get_energy_flow (&values[1]).x)
          / 2;

      g_assert_cmpfloat_with_epsilon (flow * BEAM_WIDTH / power, point.x > 0.3 && point.x < 0.8, 1e-2);
    }
}

static void
test_the_arrows_lead_from_the_force_to_the_dashpot (void)
{
  g_autoptr (PlOperatingShape) shape = drive ();
  g_autoptr (PlBode) bode = pl_bode_new (shape->response, 10, PL_SPACING_PEAKS, NULL, NULL);
  PlScene scene = pl_scene_of_operating_shape (bode, shape);
  g_autoptr (GArray) arrows = pl_energy_flow_list_arrows (&scene, 60);

  g_assert_true (pl_energy_flow_is_mean (&scene));
  g_assert_cmpint (arrows->len, >, 20);
  for (guint k = 0; k < arrows->len; k++)
    {
      PlFlowArrow arrow = g_array_index (arrows, PlFlowArrow, k);

      g_assert_cmpfloat (pl_vec2_norm (arrow.flow), <, 1);
      if (arrow.point.x > 0.35 && arrow.point.x < 0.75)
        g_assert_cmpfloat (arrow.flow.x, >, 0.5);
      if (arrow.point.x < 0.25 || arrow.point.x > 0.85)
        g_assert_cmpfloat (pl_vec2_norm (arrow.flow), <, 0.02);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ports/edges/supports", test_each_support_sets_one_of_each_pair_to_zero);
  g_test_add_func ("/ports/edges/loads", test_a_load_or_a_damper_acts_through_its_own_port);
  g_test_add_func ("/ports/edges/parts", test_each_part_of_an_edge_has_its_own_ports);
  g_test_add_func ("/ports/edges/beam", test_a_beam_has_no_twisting_port);
  g_test_add_func ("/ports/devices/absorber", test_a_new_device_gets_a_free_name_and_a_modest_size);
  g_test_add_func ("/ports/devices/actuator", test_a_new_actuator_damps_the_mode_lightly);
  g_test_add_func ("/ports/devices/laws", test_an_actuator_changes_between_any_two_laws);
  g_test_add_func ("/ports/devices/sensor", test_an_actuator_that_loses_its_sensor_reads_its_own_spot);
  g_test_add_func ("/ports/sparsity/modes", test_the_matrices_of_some_modes_have_their_sizes);
  g_test_add_func ("/ports/sparsity/mesh", test_the_matrices_of_a_mesh_have_their_sizes);
  g_test_add_data_func ("/ports/powers/held", CONTROLLED FULL,
                        test_the_powers_add_up_to_the_rate_of_the_hamiltonian);
  g_test_add_data_func ("/ports/powers/shaken", CONTROLLED FULL SHAKEN,
                        test_the_powers_add_up_to_the_rate_of_the_hamiltonian);
  g_test_add_data_func ("/ports/powers/modal", CONTROLLED MODAL SHAKEN,
                        test_the_powers_add_up_to_the_rate_of_the_hamiltonian);
  g_test_add_func ("/ports/flow/power", test_the_mean_flow_is_the_power_of_the_dashpot);
  g_test_add_func ("/ports/flow/arrows", test_the_arrows_lead_from_the_force_to_the_dashpot);
  return g_test_run ();
}
