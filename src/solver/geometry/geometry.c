#include "geometry/geometry.h"

/* A point within this fraction of a curve's length from its end is that vertex. */
#define VERTEX_TOLERANCE 1e-10

/* Of the search for an interior point: its candidates, and the part of the largest clearance that will do. */
#define N_CANDIDATES 200
#define FAIR_CLEARANCE 0.5

/* A plate that fills less of its bounding box than this gets fewer points than are asked for. */
#define MIN_FILL 0.02

PlGeometry *
pl_geometry_new (const PlCurve *curves, const int *loop_sizes, int n_loops, double narrowest)
{
  PlGeometry *self = g_atomic_rc_box_new0 (PlGeometry);

  self->n_loops = n_loops;
  self->loops = g_new0 (PlLoop, n_loops);
  for (int k = 0; k < n_loops; k++)
    {
      self->loops[k] = (PlLoop){ self->n_curves, loop_sizes[k] };
      self->n_curves += loop_sizes[k];
    }
  self->curves = g_memdup2 (curves, sizeof (PlCurve) * self->n_curves);

  self->low = self->high = curves->from;
  self->narrowest = narrowest;
  for (int k = 0; k < self->n_curves; k++)
    {
      pl_curve_extend_bounds (&curves[k], &self->low, &self->high);
      self->area += pl_curve_get_area_term (&curves[k]);
    }
  return self;
}

PlGeometry *
pl_geometry_new_divided (const PlGeometry *loops, const PlCurve *inner, int n_walls, int n_interfaces)
{
  PlGeometry *self = g_atomic_rc_box_new0 (PlGeometry);

  *self = *loops;
  self->n_walls = n_walls;
  self->n_interfaces = n_interfaces;
  self->loops = g_memdup2 (loops->loops, sizeof (PlLoop) * loops->n_loops);
  self->curves = g_new0 (PlCurve, pl_geometry_count_all_curves (self));
  for (int k = 0; k < pl_geometry_count_all_curves (self); k++)
    self->curves[k] = k < loops->n_curves ? loops->curves[k] : inner[k - loops->n_curves];
  return self;
}

PlGeometry *
pl_geometry_ref (const PlGeometry *self)
{
  return g_atomic_rc_box_acquire ((PlGeometry *) self);
}

static void
geometry_clear (gpointer data)
{
  PlGeometry *self = data;

  g_free (self->curves);
  g_free (self->loops);
}

void
pl_geometry_unref (PlGeometry *self)
{
  g_atomic_rc_box_release_full (self, geometry_clear);
}

gboolean
pl_geometry_equal (const PlGeometry *a, const PlGeometry *b)
{
  gboolean equal = a->n_curves == b->n_curves && a->n_walls == b->n_walls
                   && a->n_interfaces == b->n_interfaces && a->n_loops == b->n_loops;

  for (int k = 0; equal && k < pl_geometry_count_all_curves (a); k++)
    equal = pl_curve_equal (&a->curves[k], &b->curves[k]);
  return equal;
}

double
pl_geometry_get_extent (const PlGeometry *self)
{
  return fmax (self->high.x - self->low.x, self->high.y - self->low.y);
}

PlVec2
pl_geometry_get_centre (const PlGeometry *self)
{
  return pl_vec2_lerp (self->low, self->high, 0.5);
}

const PlCurve *
pl_geometry_get_circle (const PlGeometry *self, int loop)
{
  const PlCurve *curve = loop < self->n_loops ? &self->curves[self->loops[loop].first] : NULL;

  return curve != NULL && curve->kind == PL_CURVE_CIRCLE && pl_curve_is_closed (curve) ? curve : NULL;
}

/* `step` is −1 or 1. */
static const PlCurve *
get_neighbour (const PlGeometry *self, const PlCurve *curve, int step)
{
  int index = (int) (curve - self->curves);
  const PlLoop *loop = self->loops;

  if (index >= self->n_curves)
    return curve;
  while (index >= loop->first + loop->n_curves)
    loop++;
  return &self->curves[loop->first + (index - loop->first + step + loop->n_curves) % loop->n_curves];
}

const PlCurve *
pl_geometry_get_previous (const PlGeometry *self, const PlCurve *curve)
{
  return get_neighbour (self, curve, -1);
}

const PlCurve *
pl_geometry_get_next (const PlGeometry *self, const PlCurve *curve)
{
  return get_neighbour (self, curve, 1);
}

/* Without the mean, a slight kink would make a hard support constrain both rotations at its vertex. */
PlVec2
pl_geometry_get_normal (const PlGeometry *self, const PlCurve *curve, PlVec2 point)
{
  const PlCurve *next = pl_geometry_get_next (self, curve), *other = curve;
  double tolerance = VERTEX_TOLERANCE * curve->length;
  PlVec2 normal = pl_curve_get_normal (curve, point);

  if (!curve->starts_at_corner && pl_vec2_distance (point, curve->from) <= tolerance)
    other = pl_geometry_get_previous (self, curve);
  else if (!next->starts_at_corner && pl_vec2_distance (point, curve->to) <= tolerance)
    other = next;
  return other != curve ? pl_vec2_normalise (pl_vec2_add (normal, pl_curve_get_normal (other, point)))
                        : normal;
}

double
pl_geometry_get_edge_length (const PlGeometry *self, int tag)
{
  double length = 0;

  for (int k = 0; k < self->n_curves; k++)
    length += self->curves[k].tag == tag ? self->curves[k].length : 0;
  return length;
}

const PlCurve *
pl_geometry_walk_edge (const PlGeometry *self, int tag, double *t)
{
  const PlCurve *found = NULL;
  double distance = *t * pl_geometry_get_edge_length (self, tag);

  for (int k = 0; k < self->n_curves && (found == NULL || distance > 0); k++)
    if (self->curves[k].tag == tag)
      {
        found = &self->curves[k];
        *t = distance / found->length;
        distance -= found->length;
      }
  return found;
}

PlVec2
pl_geometry_get_edge_point (const PlGeometry *self, int tag, double t)
{
  const PlCurve *curve = pl_geometry_walk_edge (self, tag, &t);

  return pl_curve_get_point (curve, t);
}

const PlCurve *
pl_geometry_find_nearest (const PlGeometry *self, int tag, PlVec2 point)
{
  const PlCurve *nearest = NULL;

  for (const PlCurve *curve = self->curves; curve < self->curves + self->n_curves; curve++)
    if (curve->tag == tag
        && (nearest == NULL || pl_curve_get_distance (curve, point) < pl_curve_get_distance (nearest, point)))
      nearest = curve;
  return nearest;
}

/* The winding number of the first `n_curves`, which must be whole loops. */
static long
get_winding_number (const PlGeometry *self, int n_curves, PlVec2 point)
{
  double angle = 0;

  for (int k = 0; k < n_curves; k++)
    angle += pl_curve_get_subtended_angle (&self->curves[k], point);
  return lround (angle / (2 * G_PI));
}

PlVec2
pl_geometry_project (const PlGeometry *self, PlVec2 point)
{
  PlVec2 nearest = self->curves->from;

  for (int k = 0; k < self->n_curves; k++)
    {
      PlVec2 candidate = pl_curve_project (&self->curves[k], point);

      if (pl_vec2_distance (candidate, point) <= pl_vec2_distance (nearest, point))
        nearest = candidate;
    }
  return nearest;
}

gboolean
pl_geometry_contains (const PlGeometry *self, PlVec2 point)
{
  return get_winding_number (self, self->n_curves, point) == 1
         || pl_vec2_distance (pl_geometry_project (self, point), point)
                <= PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (self);
}

gboolean
pl_geometry_is_in_hole (const PlGeometry *self, PlVec2 point)
{
  return self->n_loops > 1 && get_winding_number (self, self->loops->n_curves, point) == 1
         && !pl_geometry_contains (self, point);
}

double
pl_geometry_get_clearance (const PlGeometry *self, PlVec2 point)
{
  double distance = pl_vec2_distance (pl_geometry_project (self, point), point);

  return get_winding_number (self, self->n_curves, point) == 1 ? distance : -distance;
}

/* A Fibonacci lattice on the bounding box. */
GArray *
pl_geometry_spread_points (const PlGeometry *self, int count)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  PlVec2 size = pl_vec2_sub (self->high, self->low);
  int total = (int) (count / fmax (self->area / (size.x * size.y), MIN_FILL));

  for (int k = 0; k < total; k++)
    {
      PlVec2 point = { self->low.x + size.x * (k + 0.5) / total,
                       self->low.y + size.y * fmod ((k + 0.5) * (sqrt (5) - 1) / 2, 1) };

      if (get_winding_number (self, self->n_curves, point) == 1)
        g_array_append_val (points, point);
    }
  if (points->len == 0)
    g_array_append_val (points, self->curves->from);
  return points;
}

GArray *
pl_geometry_spread_interior_points (const PlGeometry *self)
{
  GArray *points = pl_geometry_spread_points (self, N_CANDIDATES);
  g_autofree double *clearances = g_new0 (double, points->len);
  PlVec2 *candidates = (PlVec2 *) points->data;
  double largest = 0;
  guint count = 0;

  for (guint k = 0; k < points->len; k++)
    largest = fmax (largest, clearances[k] =
                                 pl_vec2_distance (pl_geometry_project (self, candidates[k]), candidates[k]));
  for (guint k = 0; k < points->len; k++)
    if (clearances[k] >= FAIR_CLEARANCE * largest)
      candidates[count++] = candidates[k];
  return g_array_set_size (points, MAX (count, 1));
}

PlVec2
pl_geometry_find_interior_point (const PlGeometry *self, PlVec2 point)
{
  g_autoptr (GArray) points = pl_geometry_spread_interior_points (self);
  const PlVec2 *candidates = (const PlVec2 *) points->data;
  PlVec2 best = candidates[0];

  for (guint k = 1; k < points->len; k++)
    if (pl_vec2_distance (candidates[k], point) < pl_vec2_distance (best, point))
      best = candidates[k];
  return best;
}

PlVec2
pl_geometry_clamp (const PlGeometry *self, PlVec2 point)
{
  return pl_geometry_contains (self, point) ? point : pl_geometry_project (self, point);
}

PlVec2
pl_geometry_round (const PlGeometry *self, PlVec2 point)
{
  double unit = pow (10, floor (log10 (self->narrowest)) - 2);

  return (PlVec2){ unit * round (point.x / unit), unit * round (point.y / unit) };
}

void
pl_geometry_clip_line (const PlGeometry *self, PlVec2 origin, PlVec2 direction, PlVec2 ends[2])
{
  double first = INFINITY, last = -INFINITY;

  for (int k = 0; k < self->loops->n_curves; k++)
    {
      double s[PL_MAX_CROSSINGS];
      int count = pl_curve_intersect_line (&self->curves[k], origin, direction, s);

      for (int i = 0; i < count; i++)
        {
          first = fmin (first, s[i]);
          last = fmax (last, s[i]);
        }
    }
  ends[0] = first <= last ? pl_vec2_add_scaled (origin, direction, first) : origin;
  ends[1] = first <= last ? pl_vec2_add_scaled (origin, direction, last) : origin;
}
