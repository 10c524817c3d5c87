#include "analysis/initial.h"

#include "linalg/dense.h"

/* Modes this close in frequency may be mixed differently on the two meshes. */
#define NEIGHBOURHOOD 0.005

static double *
interpolate (const PlSystem *from, const double *vector, const PlSystem *to)
{
  const PlMesh *mesh = to->space->mesh;
  g_autoptr (PlSampler) sampler = pl_sampler_new (from->space, mesh->nodes, mesh->n_nodes);
  g_autofree PlValue *values = g_new0 (PlValue, mesh->n_nodes);
  double *result = pl_dense_new (to->n_velocities, 1);

  pl_sampler_evaluate (sampler, vector, values);
  for (int i = 0; i < mesh->n_nodes; i++)
    pl_space_set_value (to->space, result, i, values[i]);
  return result;
}

double *
pl_initial_displacement (const PlModes *modes, const PlModes *own)
{
  const PlSystem *system = pl_modes_get_system (own);
  const PlPlate *plate = system->plate;
  int index = plate->initial_mode - 1, count = pl_modes_get_count (own), best = 0;
  g_autofree double *wanted =
      interpolate (pl_modes_get_system (modes), pl_modes_get_shape (modes, index), system);
  g_autofree double *shares = pl_dense_new (count, 1);
  double *displacement = pl_dense_new (system->n_velocities, 1);

  for (int k = 0; k < count; k++)
    {
      shares[k] = pl_system_dot (system, pl_modes_get_shape (own, k), wanted);
      if (fabs (shares[k]) > fabs (shares[best]))
        best = k;
    }
  for (int k = 0; k < count; k++)
    if (fabs (pl_modes_get_omega (own, k) - pl_modes_get_omega (own, best))
        <= NEIGHBOURHOOD * pl_modes_get_omega (own, best))
      pl_vector_add (system->n_velocities, shares[k], pl_modes_get_shape (own, k), displacement);

  PlPeak peak = pl_modes_find_peak (modes, index);
  double height =
      peak.is_deflection ? pl_sample_deflection (system->space, displacement, peak.point) : peak.value;
  double amplitude = plate->amplitude != 0 ? plate->amplitude : PL_AUTO_AMPLITUDE * plate->thickness;

  pl_vector_scale (system->n_velocities, amplitude / height, displacement);
  return displacement;
}
