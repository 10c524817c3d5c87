/* Every analysis on a hand-written system, against its closed form. This links the core library alone.
 *
 *     support ── k₁ = 4 ── m₁ = 2 ── k₂ = 2 ── m₂ = 1
 *
 * Its modes are (1, 2) / √6 at ω = 1, and (1, −1) / √3 at ω = 2. */
#include "analysis/control/modal-truncation.h"
#include "analysis/harmonic/frequency-response.h"
#include "analysis/modal/eigenproblem.h"
#include "analysis/modal/modal-basis.h"
#include "analysis/modal/modal-damping.h"
#include "analysis/static/reactions.h"
#include "analysis/static/statics.h"
#include "analysis/time/modal-recovery.h"
#include "analysis/time/time-stepper.h"

#include <math.h>

#define ROUND_OFF 1e-12
#define assert_near(value, exact, tolerance) g_assert_cmpfloat_with_epsilon (value, exact, tolerance)

static const double at_rest[2];

/* From its rows. */
static PlSparse *
list_entries (int n_rows, int n_columns, const double *values)
{
  PlSparse *entries = pl_sparse_new_entries (n_rows, n_columns);

  for (int k = 0; k < n_rows * n_columns; k++)
    pl_sparse_add (entries, k / n_columns, k % n_columns, values[k]);
  return entries;
}

static PlSparse *
new_matrix (int n_rows, int n_columns, const double *values)
{
  g_autoptr (PlSparse) entries = list_entries (n_rows, n_columns, values);

  return pl_sparse_compress (entries);
}

static PlSpdMatrix *
new_spd_matrix (int n, const double *values)
{
  g_autoptr (PlSparse) entries = list_entries (n, n, values);

  return pl_spd_matrix_new (entries);
}

static void
assert_matrix (const PlSparse *matrix, int n_rows, int n_columns, const double *exact)
{
  PlCscArrays arrays = pl_sparse_get_arrays (matrix);
  g_autofree double *dense = pl_dense_new (n_columns, n_rows);

  g_assert_cmpint (arrays.n_rows, ==, n_rows);
  g_assert_cmpint (arrays.n_columns, ==, n_columns);
  for (int j = 0; j < n_columns; j++)
    for (int k = arrays.starts[j]; k < arrays.starts[j + 1]; k++)
      dense[arrays.rows[k] * n_columns + j] = arrays.values[k];
  for (int k = 0; k < n_rows * n_columns; k++)
    assert_near (dense[k], exact[k], ROUND_OFF);
}

/* The stresses are the forces of the two springs, so M_s holds their compliances. */
static PlSystem *
new_chain (void)
{
  return pl_system_new (new_spd_matrix (2, (double[]){ 2, 0, 0, 1 }),
                        new_spd_matrix (2, (double[]){ 0.25, 0, 0, 0.5 }),
                        new_matrix (2, 2, (double[]){ 1, 0, -1, 1 }), 1);
}

/* The unconstrained system has the support as its first mass, of 3. */
static PlConstraints *
new_constraints (void)
{
  g_autoptr (PlSystem) unconstrained =
      pl_system_new (new_spd_matrix (3, (double[]){ 3, 0, 0, 0, 2, 0, 0, 0, 1 }),
                     new_spd_matrix (2, (double[]){ 0.25, 0, 0, 0.5 }),
                     new_matrix (2, 3, (double[]){ -1, 1, 0, 0, -1, 1 }), 1);

  return pl_constraints_new (unconstrained, new_matrix (3, 1, (double[]){ 1, 0, 0 }),
                             new_matrix (3, 2, (double[]){ 0, 0, 1, 0, 0, 1 }), NULL);
}

/* A velocity port moves the support, and any other pushes m₂. */
static PlPorts *
new_port (const PlSystem *system, PlPortKind kind)
{
  g_autoptr (PlConstraints) constraints = new_constraints ();
  double *column = pl_dense_new (3, 1);

  column[kind == PL_PORT_VELOCITY ? 0 : 2] = 1;
  return pl_ports_new (system, constraints, 1, &kind, column);
}

static gboolean
evaluate_constant (gpointer value, G_GNUC_UNUSED double time, double *u, G_GNUC_UNUSED GError **error)
{
  u[0] = *(const double *) value;
  return TRUE;
}

static void
test_the_modes (void)
{
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 2, NULL, NULL);
  const double *first = pl_modes_get_shape (modes, 0), *second = pl_modes_get_shape (modes, 1);
  double highest = 0;

  assert_near (modes->omegas[0], 1, ROUND_OFF);
  assert_near (modes->omegas[1], 2, ROUND_OFF);
  assert_near (fabs (first[0]), 1 / sqrt (6), ROUND_OFF);
  assert_near (first[1], 2 * first[0], ROUND_OFF);
  assert_near (fabs (second[0]), 1 / sqrt (3), ROUND_OFF);
  assert_near (second[1], -second[0], ROUND_OFF);

  /* A bound from above, within twice the eigensolver's tolerance of 1e-4 in ω². */
  g_assert_true (pl_eigenproblem_find_max_omega (system, &highest, NULL, NULL));
  g_assert_cmpfloat (highest, >=, 2);
  g_assert_cmpfloat (highest, <=, 2 * (1 + 1e-4));
}

/* Without k₁, ω² = k₂ (1 / m₁ + 1 / m₂). */
static void
test_a_free_pair_has_a_rigid_mode (void)
{
  g_autoptr (PlSystem) system = pl_system_new (new_spd_matrix (2, (double[]){ 2, 0, 0, 1 }), NULL,
                                               new_matrix (1, 2, (double[]){ -G_SQRT2, G_SQRT2 }), 1);

  pl_system_add_rigid_mode (system, (double[]){ 5, 5 });

  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 1, NULL, NULL);

  g_assert_cmpint (modes->count, ==, 2);
  g_assert_cmpfloat (modes->omegas[0], ==, 0);
  assert_near (pl_modes_get_shape (modes, 0)[1], 1 / sqrt (3), ROUND_OFF);
  assert_near (modes->omegas[1], sqrt (3), ROUND_OFF);
}

/* With M = [2 1; 1 2] and no M_s, det (K − ω²M) = 3 ω⁴ − 20 ω² + 8. */
static void
test_a_mass_matrix_may_be_full (void)
{
  g_autoptr (PlSystem) system = pl_system_new (new_spd_matrix (2, (double[]){ 2, 1, 1, 2 }), NULL,
                                               new_matrix (2, 2, (double[]){ 2, 0, -G_SQRT2, G_SQRT2 }), 1);
  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 2, NULL, NULL);

  assert_near (pow (modes->omegas[0], 2), (20 - sqrt (304)) / 6, ROUND_OFF);
  assert_near (pow (modes->omegas[1], 2), (20 + sqrt (304)) / 6, ROUND_OFF);
}

/* A force of 1 on m₂ stretches the springs by 1/4 and 1/2. A force on the support goes straight into it. */
static void
test_statics_and_the_reaction (void)
{
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlConstraints) constraints = new_constraints ();
  double a[2], s[2];

  g_assert_true (pl_statics_solve (system, (double[]){ 0, 1 }, a, s, NULL, NULL));
  assert_near (a[0], 0.25, ROUND_OFF);
  assert_near (a[1], 0.75, ROUND_OFF);

  g_autofree double *reactions = pl_reactions_find (constraints, (double[]){ 10, 0, 1 }, s);

  assert_near (reactions[0], -11, ROUND_OFF);
  assert_near (reactions[1], 0, ROUND_OFF);
  assert_near (reactions[2], 0, ROUND_OFF);
}

/* The factor by which a step multiplies exp (iωt), for z = iω dt. Verlet's is that of the displacement alone.
 */
static double complex
get_amplification (const PlIntegrator *integrator, double complex z)
{
  if (integrator == &pl_verlet)
    return cexp (2 * I * asin (cimag (z) / 2));
  if (integrator == &pl_midpoint)
    return (1 + z / 2) / (1 - z / 2);
  return integrator == &pl_euler ? 1 + z : 1 + z + z * z / 2 + z * z * z / 6 + z * z * z * z / 24;
}

static PlTimeStepper *
run (const PlPorts *ports, const double *input, const PlIntegrator *integrator, const double *displacement,
     double dt, int n_steps)
{
  PlTimeStepper *stepper = pl_time_stepper_new (ports, (PlInputs){ evaluate_constant, (gpointer) input },
                                                integrator, dt, NULL, NULL);

  pl_time_stepper_start (stepper, displacement, at_rest);
  for (int k = 0; k < n_steps; k++)
    g_assert_true (pl_time_stepper_step (stepper, NULL, NULL));
  return stepper;
}

/* The start (3, 0) is (1, 2) + 2 (1, −1), and each mode follows the integrator's own amplification factor. */
static void
test_free_vibration (gconstpointer integrator)
{
  const double dt = 0.1, no_force = 0;
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlPorts) ports = new_port (system, PL_PORT_FORCE);
  g_autoptr (PlTimeStepper) stepper = run (ports, &no_force, integrator, (double[]){ 3, 0 }, dt, 30);
  const double *a = pl_time_stepper_get_state (stepper)->a;
  double slow = creal (cpow (get_amplification (integrator, I * dt), 30));
  double fast = creal (cpow (get_amplification (integrator, 2 * I * dt), 30));

  assert_near (a[0], slow + 2 * fast, ROUND_OFF);
  assert_near (a[1], 2 * slow - 2 * fast, ROUND_OFF);
}

/* A second-order rule errs by about (ω dt)² ω t / 12 = 2e-6 with these steps. */
#define DT 1e-3
#define N_STEPS 3000
#define END (DT * N_STEPS)
#define TIME_ERROR 1e-5

/* Of m₂, under a force of 1 from t = 0. */
static double
get_step_response (double t)
{
  return 0.75 - 2 * cos (t) / 3 - cos (2 * t) / 12;
}

/* The work of a constant force is that force times the displacement. */
static void
test_a_step_load (gconstpointer integrator)
{
  const double force = 1;
  g_autoptr (PlSystem) system = new_chain ();

  for (PlPortKind kind = PL_PORT_FORCE; kind <= PL_PORT_POTENTIAL; kind++)
    {
      g_autoptr (PlPorts) ports = new_port (system, kind);
      g_autoptr (PlTimeStepper) stepper = run (ports, &force, integrator, at_rest, DT, N_STEPS);
      PlEnergyBalance energy = pl_time_stepper_get_energy_balance (stepper);
      double work = get_step_response (END);

      assert_near (pl_time_stepper_get_state (stepper)->a[1], work, TIME_ERROR);
      assert_near (energy.hamiltonian, work, TIME_ERROR);
      assert_near (energy.supplied, kind == PL_PORT_FORCE ? work : 0, TIME_ERROR);
      assert_near (energy.potential, kind == PL_PORT_FORCE ? 0 : -work, TIME_ERROR);
    }
}

/* Seen from a support that starts to move at 1, the masses start at the velocity −(1, 1). */
static void
test_a_moving_support (gconstpointer integrator)
{
  const double velocity = 1;
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlPorts) ports = new_port (system, PL_PORT_VELOCITY);
  g_autoptr (PlTimeStepper) stepper = run (ports, &velocity, integrator, at_rest, DT, N_STEPS);
  g_autofree double *a = pl_time_stepper_get_displacement (stepper, 0, TRUE);

  assert_near (a[0], END, ROUND_OFF);
  assert_near (a[1], END - 2 * sin (END) / 3 - sin (2 * END) / 6, TIME_ERROR);
  assert_near (a[2], END - 4 * sin (END) / 3 + sin (2 * END) / 6, TIME_ERROR);

  /* It has supplied the momentum of all three masses, less half of its own. */
  assert_near (pl_time_stepper_get_energy_balance (stepper).supplied,
               1.5 + 3 - 8 * cos (END) / 3 - cos (2 * END) / 3, TIME_ERROR);
}

/* With C = α M the first mode is the damped oscillator q'' + α q' + q = 0, of the energy 3 (q² + q'²). */
static void
test_viscous_damping (gconstpointer integrator)
{
  const double alpha = 0.4, omega = sqrt (1 - alpha * alpha / 4), decay = exp (-alpha * END / 2),
               no_force = 0;
  const double q = decay * (cos (omega * END) + alpha / (2 * omega) * sin (omega * END));
  const double rate = -decay * sin (omega * END) / omega;
  g_autoptr (PlSystem) system = new_chain ();

  pl_system_set_damping (system, alpha, NULL);

  g_autoptr (PlPorts) ports = new_port (system, PL_PORT_FORCE);
  g_autoptr (PlTimeStepper) stepper = run (ports, &no_force, integrator, (double[]){ 1, 2 }, DT, N_STEPS);

  assert_near (pl_time_stepper_get_state (stepper)->a[0], q, TIME_ERROR);
  assert_near (pl_time_stepper_get_energy_balance (stepper).dissipated, 3 * (1 - q * q - rate * rate),
               TIME_ERROR);
}

static gboolean
push_second_mass (G_GNUC_UNUSED gconstpointer data, G_GNUC_UNUSED const PlTimeState *state, double *force)
{
  force[0] = 0;
  force[1] = 1;
  return TRUE;
}

static void
test_feedback_acts_as_a_port (gconstpointer integrator)
{
  const double no_force = 0;
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlPorts) ports = new_port (system, PL_PORT_FORCE);
  g_autoptr (PlTimeStepper) stepper = run (ports, &no_force, integrator, at_rest, DT, 0);

  for (int k = 0; k < N_STEPS; k++)
    g_assert_true (pl_time_stepper_step (stepper, &(PlFeedback){ push_second_mass, NULL }, NULL));
  assert_near (pl_time_stepper_get_state (stepper)->a[1], get_step_response (END), TIME_ERROR);
  assert_near (pl_time_stepper_get_energy_balance (stepper).supplied, get_step_response (END), TIME_ERROR);
}

/* The first mode and a static vector span both masses, so the reduced system is the whole one again. */
static void
test_a_modal_basis (gconstpointer integrator)
{
  const double input = 1;
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 1, NULL, NULL);

  for (PlPortKind kind = PL_PORT_FORCE; kind <= PL_PORT_VELOCITY; kind += PL_PORT_VELOCITY)
    {
      g_autoptr (PlPorts) ports = new_port (system, kind);
      g_autoptr (PlModalBasis) basis = pl_modal_basis_new (ports, modes, at_rest, at_rest, NULL, NULL);
      g_autoptr (PlTimeStepper) stepper = run (basis->reduced, &input, integrator, at_rest, DT, N_STEPS);
      double coordinates[3], supplied = pl_time_stepper_get_energy_balance (stepper).supplied;

      pl_modal_recover_coordinates (basis, pl_time_stepper_get_state (stepper), coordinates);

      g_autofree double *a = pl_modal_basis_get_total_motion (basis, coordinates);

      g_assert_cmpint (basis->n_modes, ==, 1);
      if (kind == PL_PORT_FORCE)
        assert_near (a[1], get_step_response (END), TIME_ERROR);
      else
        assert_near (a[2], END - 4 * sin (END) / 3 + sin (2 * END) / 6, TIME_ERROR);
      assert_near (supplied,
                   kind == PL_PORT_FORCE ? get_step_response (END)
                                         : 4.5 - 8 * cos (END) / 3 - cos (2 * END) / 3,
                   TIME_ERROR);
    }
}

/* Of an oscillator that is let go from 1. */
static double
get_free_decay (double omega, double ratio, double t)
{
  double damped = omega * sqrt (1 - ratio * ratio);

  return exp (-ratio * omega * t) * (cos (damped * t) + ratio * omega / damped * sin (damped * t));
}

/* The start (3, 0) is (1, 2) + 2 (1, −1). Each mode has the ratio ζ + βω / 2. */
static void
test_a_damping_ratio_and_beta (gconstpointer integrator)
{
  const double no_force = 0;
  g_autoptr (PlSystem) system = new_chain ();

  system->damping_ratio = 0.1;
  system->beta = 5e-5;

  g_autoptr (PlPorts) plain = new_port (system, PL_PORT_FORCE);
  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 2, NULL, NULL);
  g_autoptr (PlPorts) ports = pl_ports_new_with_modal_damping (plain, modes, 0, NULL, NULL);
  g_autoptr (PlTimeStepper) stepper = run (ports, &no_force, integrator, (double[]){ 3, 0 }, DT, N_STEPS);

  assert_near (pl_time_stepper_get_state (stepper)->a[0],
               get_free_decay (1, 0.1 + 2.5e-5, END) + 2 * get_free_decay (2, 0.1 + 5e-5, END), TIME_ERROR);
}

/* The displacement (3, 0) is √6 of the first mode and 2 √3 of the second, each with ½ ω² q². */
static void
test_the_modal_energies (void)
{
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 2, NULL, NULL);
  double s[2] = { 0 }, energies[2];

  pl_system_apply_gradient (system, 1, (double[]){ 3, 0 }, s);
  pl_modes_get_energies (modes, 2, at_rest, s, energies);
  assert_near (energies[0], 3, ROUND_OFF);
  assert_near (energies[1], 24, ROUND_OFF);
}

/* By Cramer's rule, with a dashpot of 0.3 on m₂. The support's velocity cos ωt pulls m₁ by k₁ / iω. The basis
 * starts from the first mode alone, and has to find the second. */
static void
test_the_frequency_response (void)
{
  for (int moves = 0; moves < 2; moves++)
    {
      g_autoptr (PlSystem) system = new_chain ();

      pl_system_set_damping (system, 0, (double[]){ 0, 0.3 });

      g_autoptr (PlPorts) ports = new_port (system, moves ? PL_PORT_VELOCITY : PL_PORT_FORCE);
      g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 1, NULL, NULL);
      g_autoptr (PlSparse) second_mass =
          moves ? new_matrix (3, 1, (double[]){ 0, 0, 1 }) : new_matrix (2, 1, (double[]){ 0, 1 });
      g_autoptr (PlFrequencyResponse) response =
          pl_frequency_response_new (ports, modes, second_mass, 0.25, 0.9, NULL, NULL);

      for (int k = 1; k <= 3; k++)
        {
          double omega = 0.3 * k;
          double complex first = 6 - 2 * omega * omega, second = 2 - omega * omega + 0.3 * I * omega, x = 0;
          double complex exact = (moves ? 8 / (I * omega) : first) / (first * second - 4);

          g_assert_false (pl_frequency_response_evaluate (response, omega, &x));
          assert_near (cabs (x - exact), 0, ROUND_OFF);
        }
    }
}

static void
test_the_descriptor_system (void)
{
  g_autoptr (PlSystem) system = new_chain ();
  g_autoptr (PlPorts) ports = new_port (system, PL_PORT_FORCE);
  g_autoptr (PlSparse) first_mass = new_matrix (3, 1, (double[]){ 0, 1, 0 });
  g_autoptr (PlDescriptorSystem) descriptor = pl_descriptor_system_new (ports, first_mass);
  const double m[5][5] = { { 3 }, { 0, 2 }, { 0, 0, 1 }, { 0, 0, 0, 0.25 }, { 0, 0, 0, 0, 0.5 } };
  const double j[5][5] = {
    { 0, 0, 0, 1, 0 }, { 0, 0, 0, -1, 1 }, { 0, 0, 0, 0, -1 }, { -1, 1 }, { 0, -1, 1 }
  };

  assert_matrix (descriptor->m, 5, 5, (const double *) m);
  assert_matrix (descriptor->j, 5, 5, (const double *) j);
  assert_matrix (descriptor->g, 5, 1, (double[]){ 1, 0, 0, 0, 0 });
  assert_matrix (descriptor->b, 5, 1, (double[]){ 0, 0, 1, 0, 0 });
  assert_matrix (descriptor->c, 1, 5, (double[]){ 0, 1, 0, 0, 0 });
}

/* The first mode alone is an oscillator of ω = 1, on which a dashpot c on m₂ acts as c φ₂². */
static void
test_modal_truncation (void)
{
  g_autoptr (PlSystem) system = new_chain ();

  pl_system_set_damping (system, 0, (double[]){ 0, 0.3 });

  g_autoptr (PlPorts) ports = new_port (system, PL_PORT_FORCE);
  g_autoptr (PlModes) modes = pl_eigenproblem_solve (system, 1, NULL, NULL);
  g_autoptr (PlSparse) first_mass = new_matrix (2, 1, (double[]){ 1, 0 });
  g_autoptr (PlDescriptorSystem) reduced = pl_truncate_to_modes (ports, first_mass, modes, 1);
  double phi = copysign (1 / sqrt (6), pl_modes_get_shape (modes, 0)[0]);

  assert_matrix (reduced->m, 2, 2, (double[]){ 1, 0, 0, 1 });
  assert_matrix (reduced->j, 2, 2, (double[]){ 0, -1, 1, 0 });
  assert_matrix (reduced->r, 2, 2, (double[]){ 0.2, 0, 0, 0 });
  assert_matrix (reduced->b, 2, 1, (double[]){ 2 * phi, 0 });
  assert_matrix (reduced->c, 1, 2, (double[]){ phi, 0 });
}

static void
add_for_integrators (const char *name, GTestDataFunc test, int count)
{
  static const struct
  {
    const char *name;
    const PlIntegrator *integrator;
  } integrators[] = {
    { "verlet", &pl_verlet }, { "midpoint", &pl_midpoint }, { "rk4", &pl_rk4 }, { "euler", &pl_euler }
  };

  for (int i = 0; i < count; i++)
    {
      g_autofree char *path = g_strdup_printf ("/two-masses/%s/%s", name, integrators[i].name);

      g_test_add_data_func (path, integrators[i].integrator, test);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/two-masses/modes", test_the_modes);
  g_test_add_func ("/two-masses/rigid-mode", test_a_free_pair_has_a_rigid_mode);
  g_test_add_func ("/two-masses/full-mass-matrix", test_a_mass_matrix_may_be_full);
  g_test_add_func ("/two-masses/statics", test_statics_and_the_reaction);
  add_for_integrators ("free-vibration", test_free_vibration, 4);
  add_for_integrators ("step-load", test_a_step_load, 3);
  add_for_integrators ("moving-support", test_a_moving_support, 3);
  add_for_integrators ("damping", test_viscous_damping, 3);
  add_for_integrators ("feedback", test_feedback_acts_as_a_port, 3);
  add_for_integrators ("modal-basis", test_a_modal_basis, 3);
  add_for_integrators ("damping-ratio", test_a_damping_ratio_and_beta, 3);
  g_test_add_func ("/two-masses/modal-energies", test_the_modal_energies);
  g_test_add_func ("/two-masses/frequency-response", test_the_frequency_response);
  g_test_add_func ("/two-masses/descriptor-system", test_the_descriptor_system);
  g_test_add_func ("/two-masses/modal-truncation", test_modal_truncation);
  return g_test_run ();
}
