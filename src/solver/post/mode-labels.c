#include "post/mode-labels.h"

#include "linalg/dense.h"
#include "model/regions.h"

/* A mode is labelled if a product f(u) g(v) has this fraction of its ∫ w². */
#define MIN_FIT 0.9
#define N_ITERATIONS 8 /* of the power method */

/* The polar grid on which the mode of a round plate is sampled. */
#define N_ANGLES 128
#define N_RADII 48

#define N_ROWS 80          /* each way, for a rectangle whose grid is unstructured */
#define MAX_HOLE_AREA 0.05 /* of the plate's */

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

static gboolean
is_centred (const PlPlate *plate, PlVec2 point)
{
  return pl_vec2_distance (point, pl_geometry_get_centre (plate->outline))
         <= PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (plate->outline);
}

gboolean
pl_plate_is_axisymmetric (const PlPlate *plate)
{
  gboolean is_symmetric = plate->geometry->n_walls == 0 && pl_plate_is_isotropic (plate);
  const PlCurve *interfaces = pl_geometry_get_interfaces (plate->geometry);

  for (const PlCurve *curve = interfaces; curve < interfaces + plate->geometry->n_interfaces; curve++)
    is_symmetric &= curve->kind == PL_CURVE_CIRCLE && is_centred (plate, curve->centre);
  for (int k = 0; k < plate->geometry->n_loops; k++)
    {
      const PlCurve *circle = pl_geometry_get_circle (plate->geometry, k);

      is_symmetric &= circle != NULL && is_centred (plate, circle->centre);
    }
  for (int k = 0; k < plate->n_local_supports; k++)
    is_symmetric &= plate->local_supports[k].place != PL_SUPPORT_POST
                    || is_centred (plate, plate->local_supports[k].point);
  for (int k = 0; k < plate->n_masses; k++)
    is_symmetric &= is_centred (plate, plate->masses[k].point);
  for (int k = 0; k < plate->n_absorbers; k++)
    is_symmetric &= is_centred (plate, plate->absorbers[k].point);
  return is_symmetric;
}

/* The radius of a round plate's concentric hole, or 0. */
static double
get_inner_radius (const PlPlate *plate)
{
  for (int k = 1; k < plate->outline->n_loops; k++)
    {
      const PlCurve *hole = pl_geometry_get_circle (plate->outline, k);

      if (hole != NULL && is_centred (plate, hole->centre))
        return hole->radii.x;
    }
  return 0;
}

/* The point at (u, v) of the unit square: in polar coordinates if the outer edge is a circle, and else
 * Cartesian. */
static PlVec2
map_coordinates (const PlGeometry *outline, double inner, double u, double v)
{
  const PlCurve *outer = pl_geometry_get_circle (outline, 0);

  if (outer != NULL)
    return pl_vec2_add (outer->centre, pl_vec2_polar (inner + v * (outer->radii.x - inner), 2 * G_PI * u));
  return (PlVec2){ pl_vec2_lerp (outline->low, outline->high, u).x,
                   pl_vec2_lerp (outline->low, outline->high, v).y };
}

/* Whether the plate is all that those coordinates cover, but for small holes. */
static gboolean
follows_coordinates (const PlGeometry *outline, double inner)
{
  const PlCurve *outer = pl_geometry_get_circle (outline, 0);
  PlVec2 size = pl_vec2_sub (outline->high, outline->low);
  double solid = 0;

  if (outer != NULL)
    return outline->area > (1 - MAX_HOLE_AREA) * G_PI * (pow (outer->radii.x, 2) - pow (inner, 2));
  for (int k = 0; k < outline->loops->n_curves; k++)
    solid += pl_curve_get_area_term (&outline->curves[k]);
  return solid > (1 - 1e-6) * size.x * size.y && outline->area > (1 - MAX_HOLE_AREA) * solid;
}

/* A wall, a part of an edge or several posts divide a plate into spans, and its modes then have no regular
 * waves. */
static gboolean
has_spans (const PlPlate *plate)
{
  int n_posts = 0;

  for (const PlLocalSupport *support = plate->local_supports;
       support < plate->local_supports + plate->n_local_supports; support++)
    n_posts += support->place == PL_SUPPORT_POST && support->stiffness == 0;
  for (int tag = 0; tag < plate->n_edges; tag++)
    if (pl_plate_edge_is_divided (plate, tag))
      return TRUE;
  return n_posts > 1 || plate->geometry->n_walls > 0;
}

PlModeLabel
pl_mode_label_find (const PlFieldSnapshot *shape, const PlPlate *plate)
{
  const PlGeometry *outline = plate->outline;
  gboolean is_round = pl_geometry_get_circle (outline, 0) != NULL, is_one_block = shape->grid->n_blocks == 1;
  double inner = is_round ? get_inner_radius (plate) : 0;
  int n = is_round       ? N_ANGLES
          : is_one_block ? pl_block_count_cells (shape->grid->blocks, 0)
                         : N_ROWS,
      m = is_round       ? N_RADII
          : is_one_block ? pl_block_count_cells (shape->grid->blocks, 1)
                         : N_ROWS;
  g_autofree double *table = pl_dense_new (n, m);
  int changes[2];

  PlPeak peak = pl_field_snapshot_find_peak (shape);

  if (!peak.is_deflection)
    return (PlModeLabel){ .kind = peak.is_of_absorber ? PL_MODE_LABEL_NONE : PL_MODE_LABEL_SHEAR };
  if (!follows_coordinates (outline, inner) || has_spans (plate))
    return (PlModeLabel){ .kind = PL_MODE_LABEL_NONE };

  for (int j = 0; j < m; j++)
    for (int i = 0; i < n; i++)
      PL_COLUMN (table, n, j)
  [i] = pl_field_snapshot_evaluate (shape, map_coordinates (outline, inner, (i + 0.5) / n, (j + 0.5) / m)).w;
  if (!(fit_rank_one (n, m, table, changes) >= MIN_FIT))
    return (PlModeLabel){ .kind = PL_MODE_LABEL_NONE };

  /* A diameter at φ = 0 changes the sign between the last angle and the first. */
  if (is_round)
    return (PlModeLabel){ PL_MODE_LABEL_ROUND, { (changes[0] + 1) / 2, changes[1] } };
  return (PlModeLabel){ pl_plate_is_beam (plate) ? PL_MODE_LABEL_BEAM : PL_MODE_LABEL_GRID,
                        { changes[0] + 1, changes[1] + 1 } };
}
