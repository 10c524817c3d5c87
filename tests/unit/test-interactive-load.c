/* A run with an interactive load: its energy balance, its modal energies, and seeking in it. */
#include "check.h"
#include "study/modal-study.h"
#include "study/simulation/simulation.h"

#include <string.h>

#define FIRST_MODE "[initial]\nmode = 1\namplitude = 1 mm\n[probe centre]\nx = 0.5\ny = 0.5\n"
#define PERIOD (1 / THICK_SQUARE_HZ)

typedef struct
{
  PlSimulation *simulation;
  PlTimeHistory *history;
} Fixture;

static const PlVec2 centre = { 0.5, 0.5 };

static void
set_up (Fixture *fixture, gconstpointer text)
{
  g_autoptr (PlPlate) plate = plate_from (text);
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, 12, NULL, NULL);
  double peak;

  fixture->simulation = pl_simulation_new (plate, modes, NULL, NULL);
  g_assert_true (pl_simulation_estimate_peak (fixture->simulation, &peak, NULL, NULL));
  pl_simulation_make_interactive (fixture->simulation);
  fixture->history = pl_simulation_begin_history (fixture->simulation);
}

static void
tear_down (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  pl_simulation_free (fixture->simulation);
  pl_time_history_free (fixture->history);
}

/* Advances in pieces, as the solver thread does. Returns the last row. */
static const double *
advance_to (Fixture *fixture, double time)
{
  g_autoptr (PlTimeHistory) rows = pl_simulation_begin_history (fixture->simulation);

  g_assert_true (pl_simulation_advance (fixture->simulation, time, G_MAXINT64, rows, NULL));
  pl_time_history_extend (fixture->history, rows);
  return pl_time_history_get_row (fixture->history, fixture->history->n_rows - 1);
}

static double
get_deflection (const Fixture *fixture, PlVec2 point)
{
  g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (fixture->simulation);

  return pl_field_snapshot_evaluate (snapshot, point).w;
}

/* The midpoint rule's balance is exact. The others keep 1e-3, since a load event excites fast modes. */
static void
test_the_work_of_the_load_is_in_the_energy_balance (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  const PlVec2 point = { 0.3, 0.4 };
  double period = fixture->history->time_grid.period;

  advance_to (fixture, 0.3 * period);
  pl_simulation_add_load_event (fixture->simulation,
                                (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = point, .size = -1e-3 });
  advance_to (fixture, 0.7 * period);
  pl_simulation_add_load_event (fixture->simulation,
                                (PlLoadEvent){ .kind = PL_LOAD_EVENT_GRAB, .point = point, .size = 5e-3 });
  pl_simulation_add_load_event (fixture->simulation,
                                (PlLoadEvent){ .kind = PL_LOAD_EVENT_PULL, .size = 4e-3 });
  advance_to (fixture, 1.4 * period);
  pl_simulation_add_load_event (fixture->simulation, (PlLoadEvent){ .kind = PL_LOAD_EVENT_RELEASE });
  advance_to (fixture, 2 * period);

  double peak = pl_time_history_get_peak (fixture->history, PL_HISTORY_HAMILTONIAN),
         balance = pl_time_history_get_peak (fixture->history, PL_HISTORY_BALANCE);

  g_test_message ("balance %.1e", balance / peak);
  g_assert_cmpfloat (pl_time_history_get_peak (fixture->history, PL_HISTORY_SUPPLIED), >, 0.2 * peak);
  g_assert_cmpfloat (balance, <, (fixture->history->plate->integrator == PL_MIDPOINT ? 1e-9 : 1e-3) * peak);
}

/* The spring is 12 times as stiff as the plate, so it stretches by about a tenth. A plate at rest on it has
 * only strain energy, and vibrates once it is released. */
static void
test_a_pulled_plate_follows_and_then_vibrates (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  pl_simulation_add_load_event (fixture->simulation,
                                (PlLoadEvent){ .kind = PL_LOAD_EVENT_GRAB, .point = centre, .size = 5e-3 });
  pl_simulation_add_load_event (fixture->simulation,
                                (PlLoadEvent){ .kind = PL_LOAD_EVENT_PULL, .size = 2e-3 });

  const double *row = advance_to (fixture, 4 * PERIOD);
  double energy = row[PL_HISTORY_HAMILTONIAN];

  assert_relative (get_deflection (fixture, centre), 3e-3, 0.1);
  g_assert_cmpfloat (row[PL_HISTORY_TRANSLATION] + row[PL_HISTORY_ROTATION], <, 1e-3 * energy);

  pl_simulation_add_load_event (fixture->simulation, (PlLoadEvent){ .kind = PL_LOAD_EVENT_RELEASE });
  assert_relative (advance_to (fixture, 4.5 * PERIOD)[PL_HISTORY_HAMILTONIAN], energy, 1e-3);
  g_assert_cmpfloat (get_deflection (fixture, centre), <, -1.5e-3);
}

static void
test_a_free_plate_is_bent_and_not_thrown (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  pl_simulation_add_load_event (
      fixture->simulation,
      (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = { 0.9, 0.1 }, .size = -1e-3 });

  double energy = advance_to (fixture, fixture->history->time_grid.period)[PL_HISTORY_HAMILTONIAN];
  g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (fixture->simulation);

  g_assert_cmpfloat (energy, >, 0);
  g_assert_cmpfloat (snapshot->modal_energies[0] + snapshot->modal_energies[1] + snapshot->modal_energies[2],
                     <, 1e-12 * energy);
}

/* Sine shapes of equal height have energies in the ratio of their ω², apart from their rotary inertia, which
 * is nothing at h/L = 0.01. The frequencies of (1, 1) and (2, 2) are as 1 to 4. */
static void
test_the_energy_divides_among_the_modes (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  for (int k = 0; k < 3; k++)
    {
      double energy =
          advance_to (fixture, 0.37 * k * fixture->history->time_grid.period)[PL_HISTORY_HAMILTONIAN];
      g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (fixture->simulation);

      assert_relative (snapshot->modal_energies[0], energy / 17, 0.01);
      assert_relative (snapshot->modal_energies[3], 16 * energy / 17, 0.01);
      g_assert_cmpfloat (snapshot->modal_energies[1], <, 1e-8 * energy);

      /* The start has no shear, so the fraction D k² / kGh of its energy is in the thickness-shear modes. */
      assert_relative (snapshot->modal_energies[PL_N_MODAL_ENERGIES],
                       energy * 16 / 17 * 8 * G_PI * G_PI * 1e-4 / (5 * 0.7), 0.05);
    }
}

/* The trapezoidal rule on the square's even grid is exact for sines, so only the mesh's error is left. */
static void
test_the_energy_density_sums_to_the_hamiltonian (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  double energy = advance_to (fixture, PERIOD / 8)[PL_HISTORY_HAMILTONIAN], sum = 0;
  g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (fixture->simulation);
  g_autofree double *density = pl_field_snapshot_get_field (snapshot, PL_FIELD_ENERGY);

  for (int k = 0; k < 4 * snapshot->grid->n_cells; k++)
    sum += density[snapshot->grid->cell_nodes[k]] / (4 * snapshot->grid->n_cells);
  assert_relative (sum, energy, 1e-3);
  assert_relative (pl_field_snapshot_get_values (snapshot, centre).velocity.w,
                   -1e-3 * 2 * G_PI * THICK_SQUARE_HZ * sin (G_PI / 4), 5e-3);
}

static void
test_seeking_repeats_the_run_to_the_last_bit (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  advance_to (fixture, PERIOD);
  pl_simulation_add_load_event (
      fixture->simulation,
      (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = { 0.3, 0.4 }, .size = -1e-3 });
  advance_to (fixture, 1.11 * PERIOD);

  double early = get_deflection (fixture, centre);

  advance_to (fixture, 4.77 * PERIOD);

  double late = get_deflection (fixture, centre);
  int n_rows = fixture->history->n_rows;

  for (int k = 0; k < 4; k++)
    {
      double time = (k % 2 == 0 ? 1.11 : 4.77) * PERIOD;

      pl_simulation_seek (fixture->simulation, time);
      g_assert_cmpfloat (time - pl_simulation_get_time (fixture->simulation), <, 0.1 * PERIOD);
      advance_to (fixture, time);
      g_assert_cmpfloat (get_deflection (fixture, centre), ==, k % 2 == 0 ? early : late);
      g_assert_cmpint (fixture->history->n_rows, ==, n_rows);
    }
}

static void
test_an_event_in_the_past_replaces_the_future (Fixture *fixture, G_GNUC_UNUSED gconstpointer text)
{
  advance_to (fixture, INFINITY);
  pl_simulation_add_load_event (
      fixture->simulation, (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = centre, .size = -1e-3 });
  assert_relative (advance_to (fixture, INFINITY)[PL_HISTORY_TIME], 10 * PERIOD, 1e-5);

  pl_simulation_seek (fixture->simulation, 2.001 * PERIOD);
  advance_to (fixture, 2.001 * PERIOD);
  pl_simulation_add_load_event (
      fixture->simulation, (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = centre, .size = -1e-3 });

  double supplied = advance_to (fixture, 3.001 * PERIOD)[PL_HISTORY_SUPPLIED];

  g_assert_cmpint (fixture->history->n_rows, ==, 601);
  g_assert_cmpfloat (supplied, !=, 0);
  g_assert_cmpfloat (advance_to (fixture, INFINITY)[PL_HISTORY_SUPPLIED], ==, supplied);
  for (int row = 0; row < fixture->history->n_rows; row++)
    g_assert_cmpfloat (
        fabs (pl_time_history_get_row (fixture->history, row)[PL_HISTORY_TIME] / PERIOD - row / 200.0), <,
        1e-4);
}

static void
add (const char *path, const char *text, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, text, set_up, test, tear_down);
}

#define STEEL "[material]\nname = steel\n"
#define MIDPOINT "[time]\nintegrator = midpoint\n"
#define FREE_SQUARE "[plate]\nwidth = 1\nheight = 1\nthickness = 0.1\n" STEEL
#define THIN_SQUARE                                                                                          \
  "[plate]\nwidth = 1\nheight = 1\nthickness = 0.01\n" STEEL                                                 \
  "[edges]\nleft = pinned\nbottom = pinned\nright = pinned\ntop = pinned\n"

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/interactive-load/balance/verlet", THICK_SQUARE FIRST_MODE,
       test_the_work_of_the_load_is_in_the_energy_balance);
  add ("/interactive-load/balance/rk4", THICK_SQUARE FIRST_MODE "[time]\nintegrator = rk4\n",
       test_the_work_of_the_load_is_in_the_energy_balance);
  add ("/interactive-load/balance/thin", THIN_SQUARE MIDPOINT,
       test_the_work_of_the_load_is_in_the_energy_balance);
  add ("/interactive-load/balance/lagrange",
       THICK_SQUARE MIDPOINT "[mesh]\nscheme = lagrange\ndivisions = 4\n",
       test_the_work_of_the_load_is_in_the_energy_balance);
  add ("/interactive-load/balance/disc",
       "[plate]\nshape = disc\nradius = 0.6\nthickness = 0.02\n" STEEL MIDPOINT,
       test_the_work_of_the_load_is_in_the_energy_balance);
  add ("/interactive-load/balance/driven",
       THICK_SQUARE MIDPOINT
       "[damping]\nviscous = 100\n[load s]\ntype = edge-velocity\nedge = left\nvalue = 0.1\n",
       test_the_work_of_the_load_is_in_the_energy_balance);
  add ("/interactive-load/pull", THICK_SQUARE FIRST_MODE, test_a_pulled_plate_follows_and_then_vibrates);
  add ("/interactive-load/free", FREE_SQUARE, test_a_free_plate_is_bent_and_not_thrown);
  add ("/interactive-load/modal-energies",
       THIN_SQUARE MIDPOINT
       "[initial]\ndisplacement = 1e-4 * (sin(pi*x)*sin(pi*y) + sin(2*pi*x)*sin(2*pi*y))\n",
       test_the_energy_divides_among_the_modes);
  add ("/interactive-load/density", THICK_SQUARE FIRST_MODE, test_the_energy_density_sums_to_the_hamiltonian);
  add ("/interactive-load/seek/verlet", THICK_SQUARE FIRST_MODE "[damping]\nviscous = 50\n",
       test_seeking_repeats_the_run_to_the_last_bit);
  add ("/interactive-load/seek/midpoint",
       THICK_SQUARE FIRST_MODE MIDPOINT "[load p]\ntype = pressure\nvalue = 1e5\nsignal = sin(t/period)\n",
       test_seeking_repeats_the_run_to_the_last_bit);
  add ("/interactive-load/past", THICK_SQUARE FIRST_MODE, test_an_event_in_the_past_replaces_the_future);
  return g_test_run ();
}
