#include "analysis/time/modal-superposition.h"

#include "linalg/dense.h"
#include "study/simulation/signal-resolution.h"

#define STEPS_PER_PERIOD 200
#define LEAST_STEPS 1000
#define MOST_STEPS 100000
#define MOST_HALVINGS 7 /* of the longest step, to follow the signals */
#define LOOKS 250
#define NODE_STRIDE 7

/* A strong damper holds its edge and no longer slows the mode, so it counts for this share of ω at most. */
#define MOST_DAMPING 0.5

/* Below this share of the rigid motion, bending is round-off and should not be magnified. */
#define NOISE 1e-6

/* The largest |w| of the modes from `first` up to `end` together. */
static double
sum_modes (const PlPlateModes *modes, const double *q, int first, int end)
{
  int n_nodes = pl_plate_modes_get_snapshot (modes, 0)->grid->n_nodes;
  double largest = 0;

  for (int i = 0; i < n_nodes; i += NODE_STRIDE)
    {
      double w = 0;

      for (int k = first; k < end; k++)
        w += q[k] * pl_plate_modes_get_snapshot (modes, k)->values[i].w;
      largest = fmax (largest, fabs (w));
    }
  return largest;
}

/* Exact for q'' + ω² q = force, with the force constant. */
static void
advance (double *q, double *rate, double omega, double force, double dt)
{
  double c = cos (omega * dt), s = omega > 0 ? sin (omega * dt) / omega : dt;
  double push = omega > 0 ? 2 * pow (sin (omega * dt / 2) / omega, 2) : dt * dt / 2;
  double next = c * *q + s * *rate + push * force;

  *rate = c * *rate + s * (force - omega * omega * *q);
  *q = next;
}

/* For each mode, the force of each port for a unit of its signal, or for a drive, of the signal's integral.
 */
static double *
find_gains (const PlPlateModes *modes, const PlPorts *ports)
{
  const PlSystem *system = pl_plate_modes_get_system (modes);
  const PlPrescribedMotion *drives = pl_ports_get_drives (ports);
  int n = system->n_velocities, n_ports = system->plate->n_loads;
  double *gains = pl_dense_new (n_ports, pl_plate_modes_get_count (modes));

  for (int j = 0; j < n_ports; j++)
    {
      g_autofree double *force = pl_dense_new (n, 1);

      if (drives != NULL)
        pl_system_apply_divergence (system, PL_COLUMN (drives->rates, system->n_stresses, j), force);
      pl_vector_add (n, 1, pl_ports_get_column (ports, j), force);
      for (int k = 0; k < pl_plate_modes_get_count (modes); k++)
        gains[k * n_ports + j] = pl_vector_dot (n, pl_plate_modes_get_shape (modes, k), force);
    }
  return gains;
}

static int
count_steps (const PlPlate *plate, PlPorts *ports, const PlTimeGrid *plan)
{
  g_autoptr (PlSignalResolution) survey = pl_signal_resolution_new (plate, ports, plan->period, plan->end);
  int halvings = pl_signal_resolution_count_halvings (survey, plan->end / LEAST_STEPS, PL_UNRESOLVED_ERROR,
                                                      MOST_HALVINGS);

  return (int) fmax (LEAST_STEPS << halvings, fmin (STEPS_PER_PERIOD * plan->end / plan->period, MOST_STEPS));
}

double
pl_estimate_peak_deflection (const PlPlateModes *modes, PlPorts *ports, const double *displacement,
                             const double *velocity, const PlTimeGrid *plan)
{
  const PlSystem *system = pl_plate_modes_get_system (modes);
  int count = pl_plate_modes_get_count (modes), n_ports = system->plate->n_loads;
  int n_steps = count_steps (system->plate, ports, plan);
  double dt = plan->end / n_steps, largest = 0;
  g_autofree double *q = pl_dense_new (count, 1);
  g_autofree double *rates = pl_dense_new (count, 1);
  g_autofree double *decays = pl_dense_new (count, 1);
  g_autofree double *u = pl_dense_new (n_ports, 1);
  g_autofree double *strokes = pl_dense_new (n_ports, 1);
  g_autofree double *gains = find_gains (modes, ports);

  for (int k = 0; k < count; k++)
    {
      const double *shape = pl_plate_modes_get_shape (modes, k);
      double dampers = pl_system_get_dissipated_power (system, shape) - system->plate->viscous;

      q[k] = pl_system_dot (system, shape, displacement);
      rates[k] = pl_system_dot (system, shape, velocity);
      decays[k] = exp (
          -dt
          * (system->plate->viscous + fmin (dampers, MOST_DAMPING * pl_plate_modes_get_omega (modes, k))));
    }

  /* A signal that fails ends the forecast; the run itself will report it. */
  for (int step = 0; step < n_steps && pl_ports_evaluate (ports, (step + 0.5) * dt, u, NULL); step++)
    {
      if (step % (n_steps / LOOKS) == 0 || step == n_steps - 1)
        largest = fmax (largest, fmax (sum_modes (modes, q, system->n_rigid, count),
                                       NOISE * sum_modes (modes, q, 0, system->n_rigid)));
      for (int j = 0; j < n_ports; j++)
        if (pl_load_kind_get (system->plate->loads[j].type)->is_prescribed)
          u[j] = strokes[j] += dt * u[j];
      for (int k = 0; k < count; k++)
        {
          advance (&q[k], &rates[k], pl_plate_modes_get_omega (modes, k),
                   pl_vector_dot (n_ports, PL_COLUMN (gains, n_ports, k), u), dt);
          rates[k] *= decays[k];
        }
    }
  return largest;
}
