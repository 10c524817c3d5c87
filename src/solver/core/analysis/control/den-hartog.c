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

static gboolean
are_clustered (const PlModes *modes, int index, int other)
{
  return fabs (modes->omegas[other] - modes->omegas[index]) <= CLUSTER_GAP * modes->omegas[index];
}

/* Σ (bᵀφ) (cᵀφ) over the cluster of a mode. */
static double
sum_products (const PlModes *modes, int index, const double *b, const double *c)
{
  int n = modes->system->n_velocities;
  double sum = 0;

  for (int k = 0; k < modes->count; k++)
    if (are_clustered (modes, index, k))
      sum += pl_vector_dot (n, b, pl_modes_get_shape (modes, k))
             * pl_vector_dot (n, c, pl_modes_get_shape (modes, k));
  return sum;
}

double
pl_modes_find_amplitude (const PlModes *modes, int index, const double *port)
{
  return sqrt (sum_products (modes, index, port, port));
}

static int
get_tuned_mode (const PlController *absorber, const PlModes *modes)
{
  return CLAMP (absorber->mode, modes->system->n_rigid, modes->count - 1);
}

/* Σ m (bᵀφ)² over the absorbers on the cluster of one of them, for the mix φ that moves that one most. */
static double
find_mass_ratio (const PlController *absorbers, int count, const double *ports, const PlModes *modes,
                 int index)
{
  int n = modes->system->n_velocities, mode = get_tuned_mode (&absorbers[index], modes);
  const double *own = PL_COLUMN (ports, n, index);
  double square = sum_products (modes, mode, own, own), mu = 0;

  for (int k = 0; k < count && square > 0; k++)
    if (is_automatic (&absorbers[k]) && are_clustered (modes, mode, get_tuned_mode (&absorbers[k], modes)))
      mu += absorbers[k].mass * pow (sum_products (modes, mode, own, PL_COLUMN (ports, n, k)), 2) / square;
  return mu;
}

void
pl_den_hartog_tune (PlController *absorbers, int count, const double *ports, const PlModes *modes)
{
  g_autofree PlController *given = g_memdup2 (absorbers, sizeof (PlController) * count);

  for (int k = 0; k < count; k++)
    {
      double mu = find_mass_ratio (given, count, ports, modes, k);

      if (absorbers[k].omega == 0)
        absorbers[k].omega = modes->omegas[get_tuned_mode (&given[k], modes)] / (1 + mu);
      if (absorbers[k].ratio == PL_AUTO_RATIO)
        absorbers[k].ratio = sqrt (3 * mu / (8 * (1 + mu)));
    }
}
