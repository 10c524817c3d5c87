/* A plane curve that bounds a plate: a line segment, or an arc of a circle or of an ellipse. The plate lies
 * to its left. */
#pragma once

#include "geometry/vec2.h"

#include <glib.h>

/* The tag of a curve that belongs to no named edge. */
#define PL_NO_TAG (-1)

typedef enum
{
  PL_CURVE_LINE,
  PL_CURVE_CIRCLE,
  PL_CURVE_ELLIPSE,
} PlCurveKind;

typedef struct
{
  PlCurveKind kind;
  int tag;                   /* the edge that it is part of, by which supports and loads refer to it */
  gboolean starts_at_corner; /* or else the boundary goes on smoothly from the curve before it */
  PlVec2 from, to;
  double length;

  /* An arc is centre + (radii.x cos φ, radii.y sin φ), for φ from `start` to `start + sweep`. The sweep is
   * negative where the plate is concave, as around a hole. */
  PlVec2 centre, radii;
  double start, sweep;
} PlCurve;

/* Each starts at a corner, unless it is closed. */
PlCurve pl_curve_line (PlVec2 from, PlVec2 to, int tag);
PlCurve pl_curve_circle (PlVec2 centre, double radius, double start, double sweep, int tag);
PlCurve pl_curve_ellipse (PlVec2 centre, PlVec2 radii, double start, double sweep, int tag);

/* Whether it is a whole circle or ellipse. */
gboolean pl_curve_is_closed (const PlCurve *self);

/* The radius of a concave arc, or INFINITY for any other curve. */
double pl_curve_get_hole_radius (const PlCurve *self);

/* The parameter `t` runs from 0 to 1. */
PlVec2 pl_curve_get_point (const PlCurve *self, double t);

/* The outward unit normal at a point of the curve. */
PlVec2 pl_curve_get_normal (const PlCurve *self, PlVec2 point);

/* The point of the curve that is nearest to `point`, and the distance from there. */
PlVec2 pl_curve_project (const PlCurve *self, PlVec2 point);
double pl_curve_get_distance (const PlCurve *self, PlVec2 point);

/* The signed angle that it subtends at a point which is not on it. */
double pl_curve_get_subtended_angle (const PlCurve *self, PlVec2 point);

/* Fills in each s at which `origin + s × direction` crosses it, and returns how many there are. */
int pl_curve_intersect_line (const PlCurve *self, PlVec2 origin, PlVec2 direction, double s[2]);

/* ½ ∫ (x dy − y dx), its term in Green's formula for an area. */
double pl_curve_get_area_term (const PlCurve *self);

/* Widens a bounding box to include the curve. */
void pl_curve_extend_bounds (const PlCurve *self, PlVec2 *low, PlVec2 *high);

gboolean pl_curve_equal (const PlCurve *a, const PlCurve *b);
