/* A run under the user's hand: its ledger, its modes' shares, and going back in it. */
#include "check.h"
#include "study/modal-study.h"
#include "study/simulation/simulation.h"

#include <string.h>

#define SWINGING "[initial]\nmode = 1\namplitude = 1 mm\n[probe centre]\nx = 0.5\ny = 0.5\n"
#define PERIOD (1 / THICK_SQUARE_HZ)

typedef struct
{
  PlSimulation *run;
  PlTimeHistory *history;
} Rig;

static const PlVec2 centre = { 0.5, 0.5 };

static void
set_up (Rig *rig, gconstpointer text)
{
  g_autoptr (PlPlate) plate = plate_from (text);
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, 12, NULL, NULL);
  double peak;

  rig->run = pl_simulation_new (plate, modes, NULL, NULL);
  g_assert_true (pl_simulation_estimate_peak (rig->run, &peak, NULL, NULL));
  pl_simulation_make_interactive (rig->run);
  rig->history = pl_simulation_begin_history (rig->run);
}

static void
tear_down (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  pl_simulation_free (rig->run);
  pl_time_history_free (rig->history);
}

/* In pieces, as the solver thread does. Returns the last row. */
static const double *
play_to (Rig *rig, double time)
{
  g_autoptr (PlTimeHistory) rows = pl_simulation_begin_history (rig->run);

  g_assert_true (pl_simulation_advance (rig->run, time, G_MAXINT64, rows, NULL));
  pl_time_history_extend (rig->history, rows);
  return pl_time_history_get_row (rig->history, rig->history->n_rows - 1);
}

static double
get_deflection (const Rig *rig, PlVec2 point)
{
  g_autoptr (PlFieldSnapshot) frame = pl_simulation_capture (rig->run);

  return pl_field_snapshot_evaluate (frame, point).w;
}

/* The midpoint rule's balance is exact. The others keep 1e-3, since a touch wakes fast modes. */
static void
test_the_hands_work_is_in_the_ledger (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  const PlVec2 point = { 0.3, 0.4 };
  double period = rig->history->time_grid.period;

  play_to (rig, 0.3 * period);
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_STRIKE, point, -1e-3, 0 });
  play_to (rig, 0.7 * period);
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_GRAB, point, 5e-3, 0 });
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ .kind = PL_LOAD_EVENT_PULL, .size = 4e-3 });
  play_to (rig, 1.4 * period);
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ .kind = PL_LOAD_EVENT_RELEASE });
  play_to (rig, 2 * period);

  double peak = pl_time_history_get_peak (rig->history, PL_HISTORY_HAMILTONIAN),
         balance = pl_time_history_get_peak (rig->history, PL_HISTORY_BALANCE);

  g_test_message ("balance %.1e", balance / peak);
  g_assert_cmpfloat (pl_time_history_get_peak (rig->history, PL_HISTORY_SUPPLIED), >, 0.2 * peak);
  g_assert_cmpfloat (balance, <, (rig->history->plate->integrator == PL_MIDPOINT ? 1e-9 : 1e-3) * peak);
}

/* The hand is a spring 12 times as stiff as the plate, so it gives by about a tenth. A held plate has only
 * strain energy, and swings over once it is let go. */
static void
test_a_pulled_plate_follows_and_then_swings (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_GRAB, centre, 5e-3, 0 });
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ .kind = PL_LOAD_EVENT_PULL, .size = 2e-3 });

  const double *row = play_to (rig, 4 * PERIOD);
  double energy = row[PL_HISTORY_HAMILTONIAN];

  assert_relative (get_deflection (rig, centre), 3e-3, 0.1);
  g_assert_cmpfloat (row[PL_HISTORY_TRANSLATION] + row[PL_HISTORY_ROTATION], <, 1e-3 * energy);

  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ .kind = PL_LOAD_EVENT_RELEASE });
  assert_relative (play_to (rig, 4.5 * PERIOD)[PL_HISTORY_HAMILTONIAN], energy, 1e-3);
  g_assert_cmpfloat (get_deflection (rig, centre), <, -1.5e-3);
}

static void
test_a_free_plate_is_bent_and_not_thrown (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_STRIKE, { 0.9, 0.1 }, -1e-3, 0 });

  double energy = play_to (rig, rig->history->time_grid.period)[PL_HISTORY_HAMILTONIAN];
  g_autoptr (PlFieldSnapshot) frame = pl_simulation_capture (rig->run);

  g_assert_cmpfloat (energy, >, 0);
  g_assert_cmpfloat (frame->modal_energies[0] + frame->modal_energies[1] + frame->modal_energies[2], <,
                     1e-12 * energy);
}

/* Sine shapes of equal height have energies in the ratio of their ω², apart from their rotary inertia, which
 * is nothing at h/L = 0.01. The frequencies of (1, 1) and (2, 2) are as 1 to 4. */
static void
test_the_bars_share_the_energy_among_the_modes (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  for (int k = 0; k < 3; k++)
    {
      double energy = play_to (rig, 0.37 * k * rig->history->time_grid.period)[PL_HISTORY_HAMILTONIAN];
      g_autoptr (PlFieldSnapshot) frame = pl_simulation_capture (rig->run);

      assert_relative (frame->modal_energies[0], energy / 17, 0.01);
      assert_relative (frame->modal_energies[3], 16 * energy / 17, 0.01);
      g_assert_cmpfloat (frame->modal_energies[1], <, 1e-8 * energy);

      /* The start has no shear, so the share D k² / kGh of its energy rings in the thickness-shear modes. */
      assert_relative (frame->modal_energies[PL_N_MODAL_ENERGIES],
                       energy * 16 / 17 * 8 * G_PI * G_PI * 1e-4 / (5 * 0.7), 0.05);
    }
}

/* The trapezoidal rule on the square's even grid is exact for sines, so only the mesh's error is left. */
static void
test_the_energy_density_sums_to_the_hamiltonian (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  double energy = play_to (rig, PERIOD / 8)[PL_HISTORY_HAMILTONIAN], sum = 0;
  g_autoptr (PlFieldSnapshot) frame = pl_simulation_capture (rig->run);
  g_autofree double *density = pl_field_snapshot_get_field (frame, PL_FIELD_ENERGY);

  for (int k = 0; k < 4 * frame->grid->n_cells; k++)
    sum += density[frame->grid->cell_nodes[k]] / (4 * frame->grid->n_cells);
  assert_relative (sum, energy, 1e-3);
  assert_relative (pl_field_snapshot_get_values (frame, centre).velocity.w,
                   -1e-3 * 2 * G_PI * THICK_SQUARE_HZ * sin (G_PI / 4), 5e-3);
}

static void
test_going_back_repeats_the_run_to_the_last_bit (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  play_to (rig, PERIOD);
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_STRIKE, { 0.3, 0.4 }, -1e-3, 0 });
  play_to (rig, 1.11 * PERIOD);

  double early = get_deflection (rig, centre);

  play_to (rig, 4.77 * PERIOD);

  double late = get_deflection (rig, centre);
  int n_rows = rig->history->n_rows;

  for (int k = 0; k < 4; k++)
    {
      double time = (k % 2 == 0 ? 1.11 : 4.77) * PERIOD;

      pl_simulation_seek (rig->run, time);
      g_assert_cmpfloat (time - pl_simulation_get_time (rig->run), <, 0.1 * PERIOD);
      play_to (rig, time);
      g_assert_cmpfloat (get_deflection (rig, centre), ==, k % 2 == 0 ? early : late);
      g_assert_cmpint (rig->history->n_rows, ==, n_rows);
    }
}

static void
test_a_touch_in_the_past_replaces_the_future (Rig *rig, G_GNUC_UNUSED gconstpointer text)
{
  play_to (rig, INFINITY);
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_STRIKE, centre, -1e-3, 0 });
  assert_relative (play_to (rig, INFINITY)[PL_HISTORY_TIME], 10 * PERIOD, 1e-5);

  pl_simulation_seek (rig->run, 2.001 * PERIOD);
  play_to (rig, 2.001 * PERIOD);
  pl_simulation_add_load_event (rig->run, (PlLoadEvent){ PL_LOAD_EVENT_STRIKE, centre, -1e-3, 0 });

  double supplied = play_to (rig, 3.001 * PERIOD)[PL_HISTORY_SUPPLIED];

  g_assert_cmpint (rig->history->n_rows, ==, 601);
  g_assert_cmpfloat (supplied, !=, 0);
  g_assert_cmpfloat (play_to (rig, INFINITY)[PL_HISTORY_SUPPLIED], ==, supplied);
  for (int row = 0; row < rig->history->n_rows; row++)
    g_assert_cmpfloat (
        fabs (pl_time_history_get_row (rig->history, row)[PL_HISTORY_TIME] / PERIOD - row / 200.0), <, 1e-4);
}

static void
add (const char *path, const char *text, void (*test) (Rig *, gconstpointer))
{
  g_test_add (path, Rig, text, set_up, test, tear_down);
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
  add ("/touch/ledger/verlet", THICK_SQUARE SWINGING, test_the_hands_work_is_in_the_ledger);
  add ("/touch/ledger/rk4", THICK_SQUARE SWINGING "[time]\nintegrator = rk4\n",
       test_the_hands_work_is_in_the_ledger);
  add ("/touch/ledger/thin", THIN_SQUARE MIDPOINT, test_the_hands_work_is_in_the_ledger);
  add ("/touch/ledger/lagrange", THICK_SQUARE MIDPOINT "[mesh]\nscheme = lagrange\ndivisions = 4\n",
       test_the_hands_work_is_in_the_ledger);
  add ("/touch/ledger/disc", "[plate]\nshape = disc\nradius = 0.6\nthickness = 0.02\n" STEEL MIDPOINT,
       test_the_hands_work_is_in_the_ledger);
  add ("/touch/ledger/driven",
       THICK_SQUARE MIDPOINT
       "[damping]\nviscous = 100\n[load s]\ntype = edge-velocity\nedge = left\nvalue = 0.1\n",
       test_the_hands_work_is_in_the_ledger);
  add ("/touch/pull", THICK_SQUARE SWINGING, test_a_pulled_plate_follows_and_then_swings);
  add ("/touch/free", FREE_SQUARE, test_a_free_plate_is_bent_and_not_thrown);
  add ("/touch/bars",
       THIN_SQUARE MIDPOINT
       "[initial]\ndisplacement = 1e-4 * (sin(pi*x)*sin(pi*y) + sin(2*pi*x)*sin(2*pi*y))\n",
       test_the_bars_share_the_energy_among_the_modes);
  add ("/touch/density", THICK_SQUARE SWINGING, test_the_energy_density_sums_to_the_hamiltonian);
  add ("/touch/back/verlet", THICK_SQUARE SWINGING "[damping]\nviscous = 50\n",
       test_going_back_repeats_the_run_to_the_last_bit);
  add ("/touch/back/midpoint",
       THICK_SQUARE SWINGING MIDPOINT "[load p]\ntype = pressure\nvalue = 1e5\nsignal = sin(t/period)\n",
       test_going_back_repeats_the_run_to_the_last_bit);
  add ("/touch/past", THICK_SQUARE SWINGING, test_a_touch_in_the_past_replaces_the_future);
  return g_test_run ();
}
