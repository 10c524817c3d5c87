/* Positions along an edge, as the keys `from` and `to` give them: the x or the y on a rectangle, the angle on
 * a round edge, and else the distance from the edge's first point; or a percentage. Here each is a fraction
 * of the edge's length, counted in that same direction. */

#pragma once

#include "model/plate.h"

/* Whether the edge is a whole loop. A stretch of it may then run past its first point. */
gboolean pl_edge_is_closed (const PlPlate *plate, int tag);

/* PL_ANGLE or PL_LENGTH. */
PlDimension pl_edge_get_dimension (const PlPlate *plate, int tag);

/* On a closed edge the fraction may be from −1 to 2. */
gboolean pl_edge_parse_position (const PlPlate *plate, int tag, const char *text, double *fraction,
                                 GError **error);

/* The text for a fraction, as an angle or a length with `digits` significant digits. */
char *pl_edge_format_position (const PlPlate *plate, int tag, double fraction, int digits);

/* The point at a fraction, and the fraction of the point that is nearest to `point`. */
PlVec2 pl_edge_get_point (const PlPlate *plate, int tag, double fraction);
double pl_edge_locate (const PlPlate *plate, int tag, PlVec2 point);

/* The stretch of a support on an edge, with ends[0] < ends[1] ≤ ends[0] + 1. */
gboolean pl_local_support_get_stretch (const PlLocalSupport *self, const PlPlate *plate, double ends[2],
                                       GError **error);
