#include "geometry/path.h"

static gboolean
same_point (PlVec2 a, PlVec2 b)
{
  return a.x == b.x && a.y == b.y;
}

PlPath *
pl_path_new (const PlCurve *curves, int n_curves)
{
  PlPath *self = g_new0 (PlPath, 1);
  PlSubpath *subpath = NULL;

  self->n_curves = n_curves;
  self->curves = g_memdup2 (curves, sizeof (PlCurve) * n_curves);
  self->subpaths = g_new0 (PlSubpath, n_curves);
  self->low = self->high = curves->from;
  for (int k = 0; k < n_curves; k++)
    {
      if (subpath == NULL || subpath->is_closed || !same_point (curves[k - 1].to, curves[k].from))
        {
          subpath = &self->subpaths[self->n_subpaths++];
          subpath->first = k;
        }
      subpath->n_curves++;
      subpath->is_closed = same_point (curves[k].to, curves[subpath->first].from);
      pl_curve_extend_bounds (&curves[k], &self->low, &self->high);
      self->length += curves[k].length;
    }
  return self;
}

PlPath *
pl_path_new_polyline (const PlVec2 *points, int n_points, gboolean is_closed)
{
  int n_curves = is_closed ? n_points : n_points - 1;
  g_autofree PlCurve *curves = g_new0 (PlCurve, n_curves);

  for (int k = 0; k < n_curves; k++)
    curves[k] = pl_curve_line (points[k], points[(k + 1) % n_points], PL_NO_TAG);
  return pl_path_new (curves, n_curves);
}

void
pl_path_free (PlPath *self)
{
  g_free (self->curves);
  g_free (self->subpaths);
  g_free (self);
}

gboolean
pl_path_is_closed (const PlPath *self)
{
  for (int i = 0; i < self->n_subpaths; i++)
    if (!self->subpaths[i].is_closed)
      return FALSE;
  return TRUE;
}

PlVec2
pl_path_project (const PlPath *self, PlVec2 point)
{
  PlVec2 nearest = self->curves->from;

  for (int k = 0; k < self->n_curves; k++)
    {
      PlVec2 candidate = pl_curve_project (&self->curves[k], point);

      if (pl_vec2_distance (candidate, point) < pl_vec2_distance (nearest, point))
        nearest = candidate;
    }
  return nearest;
}

PlVec2
pl_path_walk (const PlPath *self, double distance)
{
  const PlCurve *curve = self->curves;

  for (; curve < self->curves + self->n_curves - 1 && distance > curve->length; curve++)
    distance -= curve->length;
  return pl_curve_get_point (curve, CLAMP (distance / curve->length, 0, 1));
}

static double
get_subpath_area (const PlPath *self, const PlSubpath *subpath)
{
  double area = 0;

  for (int k = 0; k < subpath->n_curves; k++)
    area += pl_curve_get_area_term (&self->curves[subpath->first + k]);
  return area;
}

/* The even–odd rule, on all subpaths but `skipped` (nullable). */
static gboolean
is_enclosed (const PlPath *self, PlVec2 point, const PlSubpath *skipped)
{
  double angle = 0;

  for (const PlSubpath *subpath = self->subpaths; subpath < self->subpaths + self->n_subpaths; subpath++)
    for (int k = 0; k < subpath->n_curves && subpath != skipped; k++)
      angle += pl_curve_get_subtended_angle (&self->curves[subpath->first + k], point);
  return lround (angle / (2 * G_PI)) % 2 != 0;
}

void
pl_path_orient (PlPath *self)
{
  for (const PlSubpath *subpath = self->subpaths; subpath < self->subpaths + self->n_subpaths; subpath++)
    {
      PlCurve *curves = self->curves + subpath->first;

      if ((get_subpath_area (self, subpath) < 0) == is_enclosed (self, curves->from, subpath))
        continue;
      for (int first = 0, last = subpath->n_curves - 1; first <= last; first++, last--)
        {
          PlCurve reversed = pl_curve_reverse (&curves[first]);

          curves[first] = pl_curve_reverse (&curves[last]);
          curves[last] = reversed;
        }
    }
}

double
pl_path_get_area (const PlPath *self)
{
  double area = 0;

  for (int i = 0; i < self->n_subpaths; i++)
    area += get_subpath_area (self, &self->subpaths[i]);
  return area;
}

gboolean
pl_path_contains (const PlPath *self, PlVec2 point)
{
  return point.x >= self->low.x && point.x <= self->high.x && point.y >= self->low.y
         && point.y <= self->high.y && is_enclosed (self, point, NULL);
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* A line through a vertex or along a tangent upsets a count of crossings, so each interval is tested. */
GArray *
pl_path_clip_line (const PlPath *self, PlVec2 origin, PlVec2 direction)
{
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (double));

  for (int k = 0; k < self->n_curves; k++)
    {
      double s[PL_MAX_CROSSINGS];

      g_array_append_vals (crossings, s, pl_curve_intersect_line (&self->curves[k], origin, direction, s));
    }
  g_array_sort (crossings, compare_doubles);
  for (guint k = 1; k < crossings->len; k++)
    {
      const double *s = &g_array_index (crossings, double, k - 1);

      if (s[0] == s[1] || !pl_path_contains (self, pl_vec2_add_scaled (origin, direction, (s[0] + s[1]) / 2)))
        continue;
      if (parts->len > 0 && g_array_index (parts, double, parts->len - 1) == s[0])
        g_array_index (parts, double, parts->len - 1) = s[1];
      else
        g_array_append_vals (parts, s, 2);
    }
  return parts;
}
