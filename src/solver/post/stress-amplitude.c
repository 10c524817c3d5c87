#include "post/stress-amplitude.h"

/* Each maximum is bracketed among this many phases of half a cycle, and then found by bisection. */
#define N_PHASES 16
#define N_BISECTIONS 24

static double
get_magnitude (int kind, const PlSection *section, const PlResultants parts[2], double phase)
{
  PlFieldValues values = { .section = section };

  pl_resultants_add (&values.resultants, cos (phase), &parts[0]);
  pl_resultants_add (&values.resultants, -sin (phase), &parts[1]);
  return fabs (pl_field_quantity_get (kind)->get (&values));
}

static double
refine_maximum (int kind, const PlSection *section, const PlResultants parts[2], double phase, double best)
{
  for (int k = 1; k <= N_BISECTIONS; k++)
    {
      double step = ldexp (G_PI / N_PHASES, -k), before = get_magnitude (kind, section, parts, phase - step),
             after = get_magnitude (kind, section, parts, phase + step);

      if (fmax (before, after) > best)
        phase += after > before ? step : -step;
      best = fmax (best, fmax (before, after));
    }
  return best;
}

double
pl_stress_amplitude_get (int kind, const PlSection *section, const PlResultants parts[2])
{
  double samples[N_PHASES], amplitude = 0;

  if (pl_field_quantity_get (kind)->is_signed)
    return hypot (get_magnitude (kind, section, parts, 0), get_magnitude (kind, section, parts, G_PI_2));
  for (int k = 0; k < N_PHASES; k++)
    {
      samples[k] = get_magnitude (kind, section, parts, k * G_PI / N_PHASES);
      amplitude = fmax (amplitude, samples[k]);
    }
  for (int k = 0; k < N_PHASES; k++)
    if (samples[k] > samples[(k + 1) % N_PHASES] && samples[k] >= samples[(k + N_PHASES - 1) % N_PHASES])
      amplitude = fmax (amplitude, refine_maximum (kind, section, parts, k * G_PI / N_PHASES, samples[k]));
  return amplitude;
}

/* The stress is a norm of the moments, which bounds its amplitude by those of the two parts. */
static void
update_peak (PlExtremum *peak, PlVec2 point, const PlSection *section, const PlResultants parts[2])
{
  if (hypot (get_magnitude (PL_FIELD_STRESS, section, parts, 0),
             get_magnitude (PL_FIELD_STRESS, section, parts, G_PI_2))
      <= peak->value)
    return;

  double amplitude = pl_stress_amplitude_get (PL_FIELD_STRESS, section, parts);

  if (amplitude > peak->value)
    *peak = (PlExtremum){ point, amplitude };
}

PlExtremum
pl_stress_amplitude_find_peak (const PlDiscretisation *discretisation, double *const s[2],
                               PlFieldSnapshot *const snapshots[2])
{
  const PlStressSpace *space = discretisation->stresses;
  const PlMesh *mesh = space->mesh, *grid = snapshots[0]->grid;
  g_autofree PlResultants *real = pl_resultants_new (discretisation, s[0]);
  g_autofree PlResultants *imaginary = pl_resultants_new (discretisation, s[1]);
  PlExtremum peak = { grid->nodes[0], 0 };

  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
      {
        int k = pl_stress_space_get_point (space, cell, m);

        update_peak (&peak, mesh->nodes[pl_mesh_get_cell (mesh, cell)[m]], space->points[k].section,
                     (PlResultants[]){ real[k], imaginary[k] });
      }
  for (int i = 0; i < grid->n_nodes; i++)
    update_peak (&peak, grid->nodes[i], pl_field_snapshot_get_node (snapshots[0], i).section,
                 (PlResultants[]){ snapshots[0]->resultants[i], snapshots[1]->resultants[i] });
  return peak;
}
