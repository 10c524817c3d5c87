#include "scene/section-line.h"

#define SNAP_ANGLE 0.05 /* radians */

/* As a fraction of the plate's size. At an edge itself the boundary layer would hide how the rest behaves. */
#define INSET 0.15

PlSectionLine
pl_section_line_through (const PlPlate *plate, PlVec2 point)
{
  const PlGeometry *geometry = plate->geometry;
  const PlCurve *rim = pl_geometry_get_circle (geometry, 0);
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low), centre = pl_geometry_get_centre (geometry);

  if (rim != NULL && pl_vec2_distance (point, centre) > INSET * rim->radii.x)
    return pl_section_line_between (centre, point);
  if (rim != NULL || pl_plate_is_beam (plate))
    return (PlSectionLine){ centre, { 1, 0 } };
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
