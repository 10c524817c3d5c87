#include "post/mode-labels.h"

#include "linalg/dense.h"

/* A mode is labelled if a product f(u) g(v) has this fraction of its ∫ w². */
#define MIN_FIT 0.9
#define N_ITERATIONS 8 /* of the power method */

/* The polar grid on which the mode of a round plate is sampled. */
#define N_ANGLES 128
#define N_RADII 48

/* A lobe below this fraction of the highest is not counted. */
#define MIN_LOBE 0.01

static int
count_sign_changes (int n, const double *f)
{
  double peak = 0, last = 0;
  int count = 0;

  for (int i = 0; i < n; i++)
    peak = fmax (peak, fabs (f[i]));
  for (int i = 0; i < n; i++)
    if (fabs (f[i]) > MIN_LOBE * peak)
      {
        count += f[i] * last < 0;
        last = f[i];
      }
  return count;
}

/* The best rank-one approximation of an n × m table, by the power method from its largest column. Returns how
 * well it fits, and fills in the sign changes of both factors. */
static double
fit_rank_one (int n, int m, const double *table, int changes[2])
{
  g_autofree double *f = pl_dense_new (n, 1);
  g_autofree double *g = pl_dense_new (m, 1);
  double total = 0, max_square = 0;
  int largest = 0;

  for (int j = 0; j < m; j++)
    {
      double square = pl_vector_dot (n, PL_COLUMN (table, n, j), PL_COLUMN (table, n, j));

      largest = square > max_square ? j : largest;
      max_square = fmax (max_square, square);
      total += square;
    }
  g[largest] = 1;
  for (int iteration = 0; iteration < N_ITERATIONS; iteration++)
    {
      pl_dense_apply (n, m, table, g, f);
      pl_vector_scale (n, 1 / sqrt (pl_vector_dot (n, f, f)), f);
      pl_dense_apply_transposed (n, m, table, f, g);
    }
  changes[0] = count_sign_changes (n, f);
  changes[1] = count_sign_changes (m, g);
  return pl_vector_dot (m, g, g) / total;
}

/* The point at (u, v) of the unit square: in polar coordinates if the outer edge is a circle, and else
 * Cartesian. */
static PlVec2
map_coordinates (const PlGeometry *geometry, double u, double v)
{
  const PlCurve *outer = pl_geometry_get_circle (geometry, 0), *hole = pl_geometry_get_circle (geometry, 1);
  double inner = hole != NULL ? hole->radii.x : 0;

  if (outer != NULL)
    return pl_vec2_add (outer->centre, pl_vec2_polar (inner + v * (outer->radii.x - inner), 2 * G_PI * u));
  return (PlVec2){ pl_vec2_lerp (geometry->low, geometry->high, u).x,
                   pl_vec2_lerp (geometry->low, geometry->high, v).y };
}

static gboolean
fills_bounding_box (const PlGeometry *geometry)
{
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low);

  return geometry->area > (1 - 1e-12) * size.x * size.y;
}

PlModeLabel
pl_mode_label_find (const PlFieldSnapshot *shape, const PlPlate *plate)
{
  const PlGeometry *geometry = shape->grid->geometry;
  gboolean is_round = pl_geometry_get_circle (geometry, 0) != NULL;
  int n = is_round ? N_ANGLES : pl_block_count_cells (shape->grid->blocks, 0),
      m = is_round ? N_RADII : pl_block_count_cells (shape->grid->blocks, 1);
  g_autofree double *table = pl_dense_new (n, m);
  int changes[2];

  if (!pl_field_snapshot_find_peak (shape).is_deflection)
    return (PlModeLabel){ .kind = PL_MODE_LABEL_SHEAR };
  if (!is_round && !fills_bounding_box (geometry))
    return (PlModeLabel){ .kind = PL_MODE_LABEL_NONE };

  for (int j = 0; j < m; j++)
    for (int i = 0; i < n; i++)
      PL_COLUMN (table, n, j)
  [i] = pl_field_snapshot_evaluate (shape, map_coordinates (geometry, (i + 0.5) / n, (j + 0.5) / m)).w;
  if (!(fit_rank_one (n, m, table, changes) >= MIN_FIT))
    return (PlModeLabel){ .kind = PL_MODE_LABEL_NONE };

  /* A diameter at φ = 0 changes the sign between the last angle and the first. */
  if (is_round)
    return (PlModeLabel){ PL_MODE_LABEL_ROUND, { (changes[0] + 1) / 2, changes[1] } };
  return (PlModeLabel){ pl_plate_is_beam (plate) ? PL_MODE_LABEL_BEAM : PL_MODE_LABEL_GRID,
                        { changes[0] + 1, changes[1] + 1 } };
}
