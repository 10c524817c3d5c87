#include "scene/section-line.h"

#define SNAP_ANGLE 0.05 /* radians */

/* As a fraction of the plate's size. At an edge itself the boundary layer would hide how the rest behaves. */
#define INSET 0.15
#define MIN_CLEARANCE 0.1 /* the same for an outline, of its narrowest span */

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* The middle of each stretch between two crossings tells whether it is on the plate, so a line may pass
 * through a vertex or along an edge. */
GArray *
pl_section_line_list_spans (const PlSectionLine *self, const PlGeometry *geometry)
{
  g_autoptr (GArray) crossings = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (double));
  PlVec2 ends[2];

  pl_section_line_get_ends (self, geometry, ends);
  for (int k = 0; k < geometry->n_curves; k++)
    {
      double s[PL_MAX_CROSSINGS];
      int count = pl_curve_intersect_line (&geometry->curves[k], ends[0], self->direction, s);

      g_array_append_vals (crossings, s, count);
    }
  g_array_sort (crossings, compare_doubles);
  for (guint k = 1; k < crossings->len; k++)
    {
      const double *pair = &g_array_index (crossings, double, k - 1);

      if (!pl_geometry_contains (geometry,
                                 pl_vec2_add_scaled (ends[0], self->direction, (pair[0] + pair[1]) / 2)))
        continue;
      if (spans->len > 0 && g_array_index (spans, double, spans->len - 1) == pair[0])
        g_array_index (spans, double, spans->len - 1) = pair[1];
      else
        g_array_append_vals (spans, pair, 2);
    }
  return spans;
}

double
pl_section_line_get_length (const PlSectionLine *self, const PlGeometry *geometry)
{
  g_autoptr (GArray) spans = pl_section_line_list_spans (self, geometry);
  double length = 0;

  for (guint k = 0; k < spans->len; k += 2)
    length += g_array_index (spans, double, k + 1) - g_array_index (spans, double, k);
  return length;
}

/* Along the axis that cuts more of the plate. */
static PlSectionLine
cut_outline (const PlGeometry *geometry, PlVec2 point)
{
  if (pl_geometry_get_clearance (geometry, point) < MIN_CLEARANCE * geometry->narrowest)
    point = pl_geometry_find_interior_point (geometry, point);

  PlSectionLine along_x = { point, { 1, 0 } }, along_y = { point, { 0, 1 } };

  return pl_section_line_get_length (&along_y, geometry)
                 > 1.01 * pl_section_line_get_length (&along_x, geometry)
             ? along_y
             : along_x;
}

PlSectionLine
pl_section_line_through (const PlPlate *plate, PlVec2 point)
{
  const PlGeometry *geometry = plate->geometry;
  const PlCurve *rim = pl_geometry_get_circle (plate->outline, 0);
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low), centre = pl_geometry_get_centre (geometry);

  if (rim != NULL && pl_vec2_distance (point, centre) > INSET * rim->radii.x)
    return pl_section_line_between (centre, point);
  if (rim != NULL || pl_plate_is_beam (plate))
    return (PlSectionLine){ centre, { 1, 0 } };
  if (pl_shape_get (plate->shape) == &pl_shape_outline)
    return cut_outline (geometry, point);
  point.x = CLAMP (point.x, geometry->low.x + INSET * size.x, geometry->high.x - INSET * size.x);
  point.y = CLAMP (point.y, geometry->low.y + INSET * size.y, geometry->high.y - INSET * size.y);
  return (PlSectionLine){ point, size.y > size.x ? (PlVec2){ 0, 1 } : (PlVec2){ 1, 0 } };
}

/* The line runs from left to right, as its plot does. */
PlSectionLine
pl_section_line_between (PlVec2 from, PlVec2 to)
{
  double angle = remainder (atan2 (to.y - from.y, to.x - from.x), G_PI);

  if (fabs (angle) > G_PI_2 - SNAP_ANGLE)
    return (PlSectionLine){ from, { 0, 1 } };
  return (PlSectionLine){ from, pl_vec2_polar (1, fabs (angle) < SNAP_ANGLE ? 0 : angle) };
}

void
pl_section_line_get_ends (const PlSectionLine *self, const PlGeometry *geometry, PlVec2 ends[2])
{
  pl_geometry_clip_line (geometry, self->point, self->direction, ends);
}

double
pl_section_line_get_distance (const PlSectionLine *self, PlVec2 point)
{
  return pl_vec2_cross (self->direction, pl_vec2_sub (point, self->point));
}
