#include "scene/colour-range.h"

#include "linalg/dense.h"

/* The range is at most SPIKE_FACTOR times the (1 − SPIKE_FRACTION) quantile of the magnitudes. */
#define SPIKE_FACTOR 1.6
#define SPIKE_FRACTION 0.02

/* A component below this fraction of another with the same unit is round-off. */
#define ROUND_OFF 1e-6

#define SAMPLES_PER_CYCLE 8
#define SUPERPOSITION_CYCLES 3

/* Overwrites `field`. `largest` is a lower bound on its maximum magnitude. */
static double
clip_spike (int count, double *field, double largest)
{
  for (int i = 0; i < count; i++)
    {
      field[i] = fabs (field[i]);
      largest = fmax (largest, field[i]);
    }

  double quantile = pl_vector_find_quantile (count, field, 1 - SPIKE_FRACTION);

  return CLAMP (SPIKE_FACTOR * quantile, largest / 20, largest);
}

static double
find_max_norm (const PlFieldSnapshot *snapshot, int quantity)
{
  g_autofree double *field = pl_field_snapshot_get_field (snapshot, quantity);
  double largest = 0;

  for (int i = 0; i < snapshot->grid->n_nodes; i++)
    largest = fmax (largest, fabs (field[i]));
  return largest;
}

double
pl_colour_range_of_snapshot (const PlFieldSnapshot *snapshot, int quantity)
{
  g_autofree double *field = pl_field_snapshot_get_field (snapshot, quantity);
  double range = clip_spike (snapshot->grid->n_nodes, field, 0);

  for (int k = 0; k < PL_N_COLOUR_FIELDS; k++)
    if (k != quantity && (k < PL_N_FIELDS) == (quantity < PL_N_FIELDS) && pl_field_quantity_get (k)->is_signed
        && pl_field_quantity_get (quantity)->is_signed
        && g_str_equal (pl_field_quantity_get (k)->unit, pl_field_quantity_get (quantity)->unit)
        && range < ROUND_OFF * find_max_norm (snapshot, k))
      return 0;
  return range;
}

double
pl_colour_range_of_harmonic_field (PlHarmonicField *harmonic_field, int quantity)
{
  /* A single frequency repeats, up to its sign, after half a cycle. */
  int n_samples =
      harmonic_field->phasors->len > 1 ? SUPERPOSITION_CYCLES * SAMPLES_PER_CYCLE : SAMPLES_PER_CYCLE / 2;
  double *range = &harmonic_field->colour_ranges[quantity];

  if (!isnan (*range))
    return *range;
  *range = 0;
  for (int k = 0; k < n_samples; k++)
    {
      g_autoptr (PlFieldSnapshot) snapshot =
          pl_harmonic_field_capture (harmonic_field, 2 * G_PI * k / SAMPLES_PER_CYCLE);

      *range = fmax (*range, pl_colour_range_of_snapshot (snapshot, quantity));
    }
  return *range;
}

double
pl_colour_range_of_statics (const PlStaticStudy *statics, int quantity)
{
  double largest = fabs (pl_static_study_get_largest (statics, quantity));

  if (largest == 0 || quantity == PL_FIELD_W)
    return largest > 0 ? largest : 1;

  g_autofree double *field = pl_field_snapshot_get_field (statics->snapshot, quantity);

  return clip_spike (statics->snapshot->grid->n_nodes, field, largest);
}
