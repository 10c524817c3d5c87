/* A plane curve: a line segment, an arc of a circle or of an ellipse, or a cubic Bézier curve. A plate or a
 * patch that it bounds lies to its left. */
#pragma once

#include "geometry/bezier.h"

#include <glib.h>

/* The tag of a curve that belongs to no named edge. */
#define PL_NO_TAG (-1)

/* Of one curve with a line. */
#define PL_MAX_CROSSINGS 3

typedef enum
{
  PL_CURVE_LINE,
  PL_CURVE_CIRCLE,
  PL_CURVE_ELLIPSE,
  PL_CURVE_BEZIER,
} PlCurveKind;

typedef struct
{
  PlCurveKind kind;
  int tag;                   /* the edge that it is part of, by which loads refer to it */
  gboolean starts_at_corner; /* or else the boundary goes on smoothly from the curve before it */
  int support;               /* the tag of the support that holds it, which by default is its edge's */
  PlVec2 from, to;
  double length;

  /* An arc is centre + (radii.x cos φ, radii.y sin φ), for φ from `start` to `start + sweep`, with x along
   * the unit vector `axis`. The sweep is negative where the plate is concave, as around a hole. */
  PlVec2 centre, radii, axis;
  double start, sweep;

  PlVec2 controls[2]; /* the inner control points of a Bézier curve */
} PlCurve;

/* Each starts at a corner, unless it is closed. */
PlCurve pl_curve_line (PlVec2 from, PlVec2 to, int tag);
PlCurve pl_curve_circle (PlVec2 centre, double radius, double start, double sweep, int tag);
PlCurve pl_curve_ellipse (PlVec2 centre, PlVec2 radii, double start, double sweep, int tag);
PlCurve pl_curve_arc (PlVec2 centre, PlVec2 radii, PlVec2 axis, double start, double sweep, int tag);
PlCurve pl_curve_bezier (PlVec2 from, PlVec2 first, PlVec2 second, PlVec2 to, int tag);

/* The same points, in the other direction. */
PlCurve pl_curve_reverse (const PlCurve *self);

/* Its part between two parameters. That starts at a corner only if it starts where the curve does. */
PlCurve pl_curve_get_part (const PlCurve *self, double first, double last);

/* Whether it is a whole circle or ellipse. */
gboolean pl_curve_is_closed (const PlCurve *self);

/* The radius of a concave arc, or INFINITY for any other curve. */
double pl_curve_get_hole_radius (const PlCurve *self);

/* The parameter `t` runs from 0 to 1. */
PlVec2 pl_curve_get_point (const PlCurve *self, double t);
PlVec2 pl_curve_get_derivative (const PlCurve *self, double t);

/* The unit tangent, also at an end where the derivative vanishes. */
PlVec2 pl_curve_get_tangent (const PlCurve *self, double t);

/* Of an arc: a vector under the linear map that makes its ellipse the unit circle; and the parameter at an
 * angle φ, which is outside [0, 1] if the arc does not cover that. */
PlVec2 pl_curve_to_unit_circle (const PlCurve *self, PlVec2 vector);
double pl_curve_get_parameter_at_angle (const PlCurve *self, double phi);

/* Of a Bézier curve. */
PlBezier pl_curve_get_bezier (const PlCurve *self);

/* The outward unit normal at a point of the curve. */
PlVec2 pl_curve_get_normal (const PlCurve *self, PlVec2 point);

/* The point of the curve that is nearest to `point`, and the distance from there. */
PlVec2 pl_curve_project (const PlCurve *self, PlVec2 point);
double pl_curve_get_distance (const PlCurve *self, PlVec2 point);

/* The parameter of that point, and the one at a distance along the curve. */
double pl_curve_locate (const PlCurve *self, PlVec2 point);
double pl_curve_walk (const PlCurve *self, double distance);

/* The signed angle that it subtends at a point which is not on it. */
double pl_curve_get_subtended_angle (const PlCurve *self, PlVec2 point);

/* Each returns how often the line `origin + s × direction` meets it. The first fills in the line's
 * parameters, and the second the curve's, in no order. A line that runs along it does not meet it. */
int pl_curve_intersect_line (const PlCurve *self, PlVec2 origin, PlVec2 direction,
                             double s[PL_MAX_CROSSINGS]);
int pl_curve_find_crossings (const PlCurve *self, PlVec2 origin, PlVec2 direction,
                             double t[PL_MAX_CROSSINGS]);

/* Appends the PlVec2 points of `self` where `other` crosses it. */
void pl_curve_intersect_curve (const PlCurve *self, const PlCurve *other, GArray *points);

/* The parameters strictly between 0 and 1 at which it is parallel to `direction`; none on a line. */
int pl_curve_find_tangents (const PlCurve *self, PlVec2 direction, double t[2]);

/* ½ ∫ (x dy − y dx), its term in Green's formula for an area. */
double pl_curve_get_area_term (const PlCurve *self);

/* Widens a bounding box to include the curve. */
void pl_curve_extend_bounds (const PlCurve *self, PlVec2 *low, PlVec2 *high);

gboolean pl_curve_equal (const PlCurve *a, const PlCurve *b);
