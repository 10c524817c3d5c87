#include "scene/colour-range.h"

#include "linalg/dense.h"

/* A field that has a spike is coloured up to this many times the size that all but this share of it stays
 * below. */
#define SPIKE_FACTOR 1.6
#define SPIKE_SHARE 0.02

/* A component below this share of the others of its kind is round-off. */
#define NOISE 1e-6

#define LOOKS_PER_TURN 8
#define MIXED_TURNS 3

/* Of a field, which is spoilt, and whose largest size is at least `largest`. */
static double
cut_spike (int count, double *field, double largest)
{
  for (int i = 0; i < count; i++)
    {
      field[i] = fabs (field[i]);
      largest = fmax (largest, field[i]);
    }

  double usual = pl_vector_find_quantile (count, field, 1 - SPIKE_SHARE);

  return CLAMP (SPIKE_FACTOR * usual, largest / 20, largest);
}

static double
find_largest (const PlFieldSnapshot *frame, const PlPlate *plate, int measure)
{
  g_autofree double *field = pl_field_snapshot_get_field (frame, plate, measure);
  double largest = 0;

  for (int i = 0; i < frame->grid->n_nodes; i++)
    largest = fmax (largest, fabs (field[i]));
  return largest;
}

double
pl_colour_range_of_snapshot (const PlFieldSnapshot *frame, const PlPlate *plate, int measure)
{
  g_autofree double *field = pl_field_snapshot_get_field (frame, plate, measure);
  double range = cut_spike (frame->grid->n_nodes, field, 0);

  for (int k = 0; k < PL_N_FIELDS; k++)
    if (k != measure && pl_field_quantity_get (k)->is_signed && pl_field_quantity_get (measure)->is_signed
        && g_str_equal (pl_field_quantity_get (k)->unit, pl_field_quantity_get (measure)->unit)
        && range < NOISE * find_largest (frame, plate, k))
      return 0;
  return range;
}

double
pl_colour_range_of_harmonic_field (PlHarmonicField *swing, int measure)
{
  /* One tone repeats itself, but for its sign, after half a turn. */
  int n_looks = swing->tones->len > 1 ? MIXED_TURNS * LOOKS_PER_TURN : LOOKS_PER_TURN / 2;
  double *range = &swing->ranges[measure];

  if (!isnan (*range))
    return *range;
  *range = 0;
  for (int k = 0; k < n_looks; k++)
    {
      g_autoptr (PlFieldSnapshot) frame = pl_harmonic_field_capture (swing, 2 * G_PI * k / LOOKS_PER_TURN);

      *range = fmax (*range, pl_colour_range_of_snapshot (frame, swing->plate, measure));
    }
  return *range;
}

double
pl_colour_range_of_statics (const PlStaticStudy *statics, int measure)
{
  double largest = fabs (pl_static_study_get_largest (statics, measure));

  if (largest == 0 || measure == PL_FIELD_W)
    return largest > 0 ? largest : 1;

  g_autofree double *field = pl_field_snapshot_get_field (statics->frame, statics->system->plate, measure);

  return cut_spike (statics->frame->grid->n_nodes, field, largest);
}
