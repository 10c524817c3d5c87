/* The straight line along which a plate is cut for its section. */
#pragma once

#include "model/plate.h"

typedef struct
{
  PlVec2 point, direction; /* `direction` is a unit vector */
} PlSectionLine;

/* Through or near `point`, in the most informative direction: along the plate, or through its centre. */
PlSectionLine pl_section_line_through (const PlPlate *plate, PlVec2 point);

/* Through two points, snapped to an axis if nearly parallel to it. */
PlSectionLine pl_section_line_between (PlVec2 from, PlVec2 to);

/* Where the line enters and leaves the outer edge, in that order. */
void pl_section_line_get_ends (const PlSectionLine *self, const PlGeometry *geometry, PlVec2 ends[2]);

/* The parts of the line that are on the plate: a new array of doubles, with the first and the last distance
 * from A of each, ascending. And their total length. */
GArray *pl_section_line_list_spans (const PlSectionLine *self, const PlGeometry *geometry);
double pl_section_line_get_length (const PlSectionLine *self, const PlGeometry *geometry);

/* The signed distance of `point`, positive to the left of the line. */
double pl_section_line_get_distance (const PlSectionLine *self, PlVec2 point);
