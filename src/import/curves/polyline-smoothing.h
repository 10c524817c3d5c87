/* Finds the fine polylines in a loop that stand for curves, and draws curves through their vertices. */
#pragma once

#include "geometry/curve.h"

/* Whether the whole loop is lines that turn little at each vertex. */
gboolean pl_loop_is_fine_polygon (const GArray *loop);

/* Replaces each of their lines by a Bézier curve, with no kinks between them. FALSE if there are none. A
 * vertex may be off by `tolerance`. */
gboolean pl_loop_smooth_polylines (GArray *loop, double tolerance);
