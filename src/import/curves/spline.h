/* Splines as chains of cubic Bézier curves, which have the spline's own tangents at their ends. */
#pragma once

#include "geometry/curve.h"

#define PL_MAX_SPLINE_DEGREE 11

typedef struct
{
  PlVec2 point;
  double weight;
} PlControlPoint;

/* Appends a NURBS to `curves`: exactly if it is a polynomial of at most the third degree, and otherwise to a
 * millionth of its size. It stops once `curves` has more than `max_curves`. With no knots they are uniform
 * and clamped. FALSE if the knots or the weights are not those of a spline. */
gboolean pl_spline_convert (int degree, const PlControlPoint *controls, int n_controls, const double *knots,
                            int n_knots, guint max_curves, GArray *curves);

/* Appends the cubic spline through some points, with the lengths of the chords for its parameter. An end
 * whose tangent is zero has no curvature. */
void pl_spline_interpolate (const PlVec2 *points, int n_points, gboolean is_closed, const PlVec2 tangents[2],
                            GArray *curves);
