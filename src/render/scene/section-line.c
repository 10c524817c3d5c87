#include "scene/section-line.h"

#define SNAP_ANGLE 0.05 /* radians */

/* As a fraction of the plate's size. At an edge itself the boundary layer would hide how the rest behaves. */
#define INSET 0.15

PlSectionLine
pl_section_line_through (const PlOutline *outline, PlVec2 point)
{
  PlVec2 size = pl_vec2_sub (outline->high, outline->low), centre = pl_outline_get_centre (outline);

  if (outline->radius > 0)
    return pl_section_line_between (
        centre, hypot (point.x, point.y) > INSET * outline->radius ? point : (PlVec2){ 1, 0 });
  if (pl_outline_is_beam (outline))
    return (PlSectionLine){ centre, { 1, 0 } };
  point.x = CLAMP (point.x, outline->low.x + INSET * size.x, outline->high.x - INSET * size.x);
  point.y = CLAMP (point.y, outline->low.y + INSET * size.y, outline->high.y - INSET * size.y);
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

/* Narrows `interval` to the distances along the line at which one coordinate is within its bounds. */
static void
clip (double start, double direction, double low, double high, double interval[2])
{
  if (fabs (direction) < 1e-12)
    return;
  interval[0] = fmax (interval[0], fmin ((low - start) / direction, (high - start) / direction));
  interval[1] = fmin (interval[1], fmax ((low - start) / direction, (high - start) / direction));
}

void
pl_section_line_get_ends (const PlSectionLine *self, const PlOutline *outline, PlVec2 ends[2])
{
  PlVec2 p = self->point, d = self->direction;
  double interval[2] = { -INFINITY, INFINITY };

  if (outline->edges[0].radius == 0)
    {
      clip (p.x, d.x, outline->low.x, outline->high.x, interval);
      clip (p.y, d.y, outline->low.y, outline->high.y, interval);
    }
  else
    {
      /* |p + t d| = 1, once the rim is scaled to a unit circle. */
      PlVec2 q = { p.x / outline->high.x, p.y / outline->high.y },
             e = { d.x / outline->high.x, d.y / outline->high.y };
      double a = pl_vec2_dot (e, e), b = pl_vec2_dot (q, e),
             root = sqrt (fmax (b * b - a * (pl_vec2_dot (q, q) - 1), 0));

      interval[0] = (-b - root) / a;
      interval[1] = (-b + root) / a;
    }
  ends[0] = pl_vec2_add_scaled (p, d, interval[0]);
  ends[1] = pl_vec2_add_scaled (p, d, fmax (interval[0], interval[1]));
}

double
pl_section_line_get_distance (const PlSectionLine *self, PlVec2 point)
{
  return pl_vec2_cross (self->direction, pl_vec2_sub (point, self->point));
}
