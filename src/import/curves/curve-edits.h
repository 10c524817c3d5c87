/* Makes, cuts and adjusts the curves of a drawing. A loop is a GArray of PlCurve, in order. */
#pragma once

#include "geometry/curve.h"

/* The curve at an index that may be before the start of the loop, or past its end. */
static inline PlCurve *
pl_loop_at (const GArray *loop, int index)
{
  int n = (int) loop->len;

  return &g_array_index (loop, PlCurve, (index % n + n) % n);
}

GArray *pl_loop_new (void);

/* Makes the curve at `first` the first. */
void pl_loop_rotate (GArray *loop, int first);

/* Positive if it runs anticlockwise. */
double pl_loop_get_area (const GArray *loop);
double pl_loop_get_length (const GArray *loop);
void pl_loop_get_bounds (const GArray *loop, PlVec2 *low, PlVec2 *high);

/* The longer side of its bounding box. */
double pl_loop_get_extent (const GArray *loop);

/* The arc of a circle between two points that turns through `sweep`, or the line if that is next to nothing.
 */
PlCurve pl_curve_through (PlVec2 from, PlVec2 to, double sweep);

/* The Bézier curve with these unit tangents at its ends, which is close to a circle if they allow. */
PlCurve pl_curve_hermite (PlVec2 from, PlVec2 first, PlVec2 last, PlVec2 to);

/* The part between two parameters, which may descend, and may be a little outside [0, 1]. */
PlCurve pl_curve_cut (const PlCurve *self, double first, double last);

/* The same curve between ends that have moved a little. An arc keeps its sweep. */
PlCurve pl_curve_move_ends (const PlCurve *self, PlVec2 from, PlVec2 to);

/* The unit tangent at the start (0) or the end (1), also where the derivative vanishes. */
PlVec2 pl_curve_get_end_tangent (const PlCurve *self, int end);

/* The signed angle from one direction to another, and from a curve's end to the start of the next. */
double pl_get_turn (PlVec2 from, PlVec2 to);
double pl_curve_get_kink (const PlCurve *self, const PlCurve *next);

PlCurve pl_curve_translate (const PlCurve *self, PlVec2 offset);
