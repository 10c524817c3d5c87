#include "mesh/load-samples.h"

#define N_LEVELS 24 /* of squares, each half as wide as the one before */

/* Of the force in the largest square. A square with less holds nothing that matters. */
#define NEGLIGIBLE 0.02

/* Fractions of what a square's highest pressure would give it. With the first it is evenly loaded; with the
 * second also if no grid line can follow the borders in it. With less than the third it holds a thin strip.
 */
#define EVEN_FRACTION 0.2
#define EVEN_OBLIQUE_FRACTION 0.7
#define THIN_FRACTION 0.15

/* A square holds a cluster if it has this much of the force in one four times as wide. A line has 1/4. */
#define CLUSTER_FRACTION 0.7

#define MIN_CLUSTER 1e-4 /* of the force of its load */
#define MAX_VISITS 1e7   /* of samples, in the search for clusters */

/* Nested squares about one centre, the largest first. */
typedef struct
{
  double forces[N_LEVELS];
  const PlLoadSample *strongest[N_LEVELS];
  gboolean has_oblique[N_LEVELS];
} Squares;

static double
get_overlap (double offset, double sample_radius, double radius)
{
  return (MIN (offset + sample_radius, radius) - MAX (offset - sample_radius, -radius)) / (2 * sample_radius);
}

static double
get_force_within (const PlLoadSample *sample, PlVec2 centre, double radius)
{
  double along_x = get_overlap (sample->point.x - centre.x, sample->radius, radius);
  double along_y = along_x > 0 ? get_overlap (sample->point.y - centre.y, sample->radius, radius) : 0;

  return along_y > 0 ? sample->force * along_x * along_y : 0;
}

double
pl_load_samples_sum (const GArray *samples, PlVec2 centre, double radius)
{
  double sum = 0;

  for (guint i = 0; i < samples->len; i++)
    sum += get_force_within (&g_array_index (samples, PlLoadSample, i), centre, radius);
  return sum;
}

const PlLoadSample *
pl_load_samples_find_oblique_line (const GArray *samples, PlVec2 centre, double radius, double *intensity)
{
  const PlLoadSample *strongest = NULL;
  double sum = 0;

  for (guint i = 0; i < samples->len; i++)
    {
      const PlLoadSample *sample = &g_array_index (samples, PlLoadSample, i);
      double force = sample->is_oblique ? get_force_within (sample, centre, radius) : 0;

      sum += force;
      if (force > 0 && (strongest == NULL || sample->pressure > strongest->pressure))
        strongest = sample;
    }
  *intensity = sum / (2 * radius);
  return strongest != NULL && *intensity < THIN_FRACTION * strongest->pressure * 2 * radius ? strongest
                                                                                            : NULL;
}

static Squares
fill_squares (const GArray *samples, guint first, PlVec2 centre, double max_radius)
{
  Squares squares = { .forces = { 0 } };

  for (guint i = first; i < samples->len; i++)
    {
      const PlLoadSample *sample = &g_array_index (samples, PlLoadSample, i);
      double force, radius = max_radius;

      for (int k = 0; k < N_LEVELS && (force = get_force_within (sample, centre, radius)) > 0;
           k++, radius /= 2)
        {
          squares.forces[k] += force;
          squares.has_oblique[k] |= sample->is_oblique;
          if (squares.strongest[k] == NULL || sample->pressure > squares.strongest[k]->pressure)
            squares.strongest[k] = sample;
        }
    }
  return squares;
}

gboolean
pl_load_samples_find_zone (const GArray *samples, PlVec2 point, double max_radius, PlRefinementZone *zone)
{
  Squares squares = fill_squares (samples, 0, point, 2 * max_radius);
  int k = 0;

  /* A load just outside a square still bends it, so the zone is half as wide as the square that is judged. */
  for (; k < N_LEVELS && squares.forces[k] > NEGLIGIBLE * squares.forces[0]; k++)
    {
      double side = ldexp (4 * max_radius, -k);

      *zone =
          (PlRefinementZone){ point, side / 8, squares.forces[MAX (k - 1, 0)], squares.strongest[k]->load };
      if (squares.forces[k] >= (squares.has_oblique[k] ? EVEN_OBLIQUE_FRACTION : EVEN_FRACTION)
                                   * squares.strongest[k]->pressure * side * side)
        {
          zone->radius = side / 4;
          break;
        }
    }
  return k > 0;
}

/* About their centroid, with twice their standard deviation along x or y: the radius of a uniform disc. */
static PlRefinementZone
enclose (const GArray *samples, guint first, PlVec2 centre, double radius)
{
  PlVec2 mean = { 0, 0 }, square = { 0, 0 };
  double total = 0;

  for (guint i = first; i < samples->len; i++)
    {
      const PlLoadSample *sample = &g_array_index (samples, PlLoadSample, i);
      double force = get_force_within (sample, centre, radius);
      PlVec2 offset = pl_vec2_sub (sample->point, centre);

      total += force;
      mean = pl_vec2_add_scaled (mean, offset, force);
      square = pl_vec2_add_scaled (square, (PlVec2){ offset.x * offset.x, offset.y * offset.y }, force);
    }
  mean = pl_vec2_scale (mean, 1 / total);

  double variance = fmax (square.x / total - mean.x * mean.x, square.y / total - mean.y * mean.y);

  return (PlRefinementZone){ pl_vec2_add (centre, mean), fmax (2 * sqrt (fmax (variance, 0)), radius / 16),
                             total, g_array_index (samples, PlLoadSample, first).load };
}

/* Marks the samples in a square as seen. Returns the one of the others with the highest pressure, or NULL. */
static const PlLoadSample *
find_next_seed (const GArray *samples, guint first, gboolean *is_seen, PlVec2 centre, double radius)
{
  const PlLoadSample *seed = NULL;

  for (guint i = first; i < samples->len; i++)
    {
      const PlLoadSample *sample = &g_array_index (samples, PlLoadSample, i);

      is_seen[i - first] |=
          fabs (sample->point.x - centre.x) <= radius && fabs (sample->point.y - centre.y) <= radius;
      if (!is_seen[i - first] && (seed == NULL || sample->pressure > seed->pressure))
        seed = sample;
    }
  return seed;
}

void
pl_load_samples_find_clusters (const GArray *samples, guint first, double max_radius, GArray *zones)
{
  g_autofree gboolean *is_seen = g_new0 (gboolean, samples->len - first + 1);
  const PlLoadSample *seed = find_next_seed (samples, first, is_seen, (PlVec2){ 0, 0 }, -1);
  double total = 0;

  for (guint i = first; i < samples->len; i++)
    total += g_array_index (samples, PlLoadSample, i).force;
  for (guint visits = 0; seed != NULL && visits < MAX_VISITS; visits += 3 * (samples->len - first))
    {
      Squares squares = fill_squares (samples, first, seed->point, 8 * max_radius);
      double reach = max_radius / 2;
      int k = N_LEVELS - 1;

      while (k >= 2
             && (squares.forces[k] < CLUSTER_FRACTION * squares.forces[k - 2]
                 || squares.forces[k] < MIN_CLUSTER * total || ldexp (8 * max_radius, -k) < 4 * seed->radius))
        k--;
      if (k >= 2)
        {
          PlRefinementZone zone = enclose (samples, first, seed->point, ldexp (16 * max_radius, -k));

          if (zone.radius < max_radius)
            g_array_append_val (zones, zone);
          reach = fmin (ldexp (32 * max_radius, -k), max_radius);
        }
      seed = find_next_seed (samples, first, is_seen, seed->point, reach);
    }
}
