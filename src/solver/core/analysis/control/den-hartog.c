#include "analysis/control/den-hartog.h"

#include "linalg/dense.h"

#include <math.h>

/* Modes within this relative gap act as one, and this many past the tuned one are looked at. */
#define CLUSTER_GAP 5e-3
#define EXTRA_MODES 3

static gboolean
is_automatic (const PlController *absorber)
{
  return absorber->omega == 0 || absorber->ratio == PL_AUTO_RATIO;
}

int
pl_den_hartog_count_modes (const PlController *absorbers, int count, int n_rigid)
{
  int n_modes = 0;

  for (int k = 0; k < count; k++)
    if (is_automatic (&absorbers[k]))
      n_modes = MAX (n_modes, MAX (absorbers[k].mode, n_rigid) + 1 + EXTRA_MODES);
  return n_modes;
}

double
pl_modes_find_amplitude (const PlModes *modes, int index, const double *port)
{
  double square = 0;

  for (int k = 0; k < modes->count; k++)
    if (fabs (modes->omegas[k] - modes->omegas[index]) <= CLUSTER_GAP * modes->omegas[index])
      square += pow (pl_vector_dot (modes->system->n_velocities, port, pl_modes_get_shape (modes, k)), 2);
  return sqrt (square);
}

static int
get_tuned_mode (const PlController *absorber, const PlModes *modes)
{
  return CLAMP (absorber->mode, modes->system->n_rigid, modes->count - 1);
}

void
pl_den_hartog_tune (PlController *absorbers, int count, const double *ports, const PlModes *modes)
{
  g_autofree double *mass_ratios = pl_dense_new (modes->count, 1);

  for (int k = 0; k < count; k++)
    {
      int mode = get_tuned_mode (&absorbers[k], modes);
      const double *port = PL_COLUMN (ports, modes->system->n_velocities, k);

      if (is_automatic (&absorbers[k]))
        mass_ratios[mode] += absorbers[k].mass * pow (pl_modes_find_amplitude (modes, mode, port), 2);
    }
  for (PlController *absorber = absorbers; absorber < absorbers + count; absorber++)
    {
      int mode = get_tuned_mode (absorber, modes);
      double mu = mass_ratios[mode];

      if (absorber->omega == 0)
        absorber->omega = modes->omegas[mode] / (1 + mu);
      if (absorber->ratio == PL_AUTO_RATIO)
        absorber->ratio = sqrt (3 * mu / (8 * (1 + mu)));
    }
}
