/* The noise that rounded coordinates put on a fine polyline. A curve through its vertices would ripple, and
 * take many segments. In each function `is_smooth` has a flag for the start of each curve of the loop. */
#pragma once

#include "geometry/curve.h"

/* About the largest error of a smooth vertex, or 0 if they show none. */
double pl_loop_estimate_noise (const GArray *loop, const gboolean *is_smooth);

/* Moves the smooth vertices, each by at most `noise`. */
void pl_loop_filter_noise (GArray *loop, const gboolean *is_smooth, double noise);
