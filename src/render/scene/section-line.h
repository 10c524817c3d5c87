/* The straight line along which a plate is cut for its section. */
#pragma once

#include "model/shapes/shape.h"

typedef struct
{
  PlVec2 point, direction; /* the second has length 1 */
} PlSectionLine;

/* Through `point` or close to it, in the direction that shows most: along the plate, or through its centre.
 */
PlSectionLine pl_section_line_through (const PlOutline *outline, PlVec2 point);

/* Through two points, and along an axis if it nearly is. */
PlSectionLine pl_section_line_between (PlVec2 from, PlVec2 to);

/* Where it enters and leaves the outer edge, in that order. */
void pl_section_line_get_ends (const PlSectionLine *self, const PlOutline *outline, PlVec2 ends[2]);

/* Its distance to the left of `point` is negative. */
double pl_section_line_get_distance (const PlSectionLine *self, PlVec2 point);
