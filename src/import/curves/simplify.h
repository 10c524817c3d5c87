/* Turns a loop as it was drawn into one that is cheap to solve: with few curves, no gaps, and no kinks where
 * it is meant to be smooth. */
#pragma once

#include "geometry/curve.h"

/* A new loop within about `tolerance` of an anticlockwise one, or closer if that is small or narrow. It
 * starts at its lowest vertex, and a circle is one curve. Fine polylines become curves unless `is_smoothed`
 * is NULL, and then set it. */
GArray *pl_loop_simplify (const GArray *loop, double tolerance, gboolean *is_smoothed);
