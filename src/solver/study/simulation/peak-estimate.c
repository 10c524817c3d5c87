#include "study/simulation/peak-estimate.h"

#include "analysis/time/modal-superposition.h"
#include "linalg/dense.h"
#include "study/simulation/signal-resolution.h"

#define STEPS_PER_PERIOD 200
#define MIN_STEPS 1000
#define MAX_STEPS 100000
#define MAX_HALVINGS 7 /* of the longest step, to resolve the signals */

/* The deflection is sampled at this many times, at every so many nodes of the display grid. */
#define N_SAMPLES 250
#define NODE_STRIDE 7

/* Below this fraction of the rigid motion, bending is round-off and should not be magnified. */
#define NOISE 1e-6

/* The largest |w| of the modes from `first` up to `end` together, at the modal coordinates `q`. */
static double
get_max_deflection (const PlPlateModes *modes, const double *q, int first, int end)
{
  int n_nodes = pl_plate_modes_get_snapshot (modes, 0)->grid->n_nodes;
  double largest = 0;

  for (int i = 0; i < n_nodes; i += NODE_STRIDE)
    {
      double w = 0;

      for (int k = first; k < end; k++)
        w += q[k] * pl_plate_modes_get_snapshot (modes, k)->displacements[i].w;
      largest = fmax (largest, fabs (w));
    }
  return largest;
}

static int
count_steps (const PlPlate *plate, PlLoadSignals *signals, const PlTimeGrid *grid)
{
  g_autoptr (PlSignalResolution) resolution =
      pl_signal_resolution_new (plate, signals, grid->period, grid->end);
  int halvings = pl_signal_resolution_count_halvings (resolution, grid->end / MIN_STEPS, PL_UNRESOLVED_ERROR,
                                                      MAX_HALVINGS);

  return (int) fmax (MIN_STEPS << halvings, fmin (STEPS_PER_PERIOD * grid->end / grid->period, MAX_STEPS));
}

double
pl_estimate_peak_deflection (const PlPlateModes *modes, const PlPorts *ports, PlLoadSignals *signals,
                             const double *displacement, const double *velocity, const PlTimeGrid *grid)
{
  int n_rigid = pl_plate_modes_count_rigid (modes), count = pl_plate_modes_get_count (modes);
  int n_steps = count_steps (pl_plate_modes_get_plate (modes), signals, grid);
  double dt = grid->end / n_steps, largest = 0;
  g_autoptr (PlModalSuperposition) superposition =
      pl_modal_superposition_new (pl_plate_modes_get_modes (modes), ports, dt, displacement, velocity);
  const double *q = pl_modal_superposition_get_coordinates (superposition);
  g_autofree double *u = pl_dense_new (ports->count, 1);

  /* A signal that fails ends the estimate; the simulation itself will report it. */
  for (int step = 0; step < n_steps && pl_load_signals_evaluate (signals, (step + 0.5) * dt, u, NULL); step++)
    {
      if (step % (n_steps / N_SAMPLES) == 0 || step == n_steps - 1)
        largest = fmax (largest, fmax (get_max_deflection (modes, q, n_rigid, count),
                                       NOISE * get_max_deflection (modes, q, 0, n_rigid)));
      pl_modal_superposition_step (superposition, u);
    }
  return largest;
}
