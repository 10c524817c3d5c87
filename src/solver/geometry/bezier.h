/* A cubic Bézier curve, given by its four control points. The parameter `t` runs from 0 to 1. */
#pragma once

#include "geometry/vec2.h"

typedef struct
{
  PlVec2 p[4];
} PlBezier;

PlVec2 pl_bezier_get_point (const PlBezier *self, double t);
PlVec2 pl_bezier_get_derivative (const PlBezier *self, double t);

/* Each fills in parameters, ascending, and returns how many there are: where it is parallel to `direction`,
 * and where it meets the line through `origin` in that direction. */
int pl_bezier_find_tangents (const PlBezier *self, PlVec2 direction, double t[2]);
int pl_bezier_find_crossings (const PlBezier *self, PlVec2 origin, PlVec2 direction, double t[3]);

/* The signed angle that it subtends at a point which is not on it. */
double pl_bezier_get_subtended_angle (const PlBezier *self, PlVec2 point);

/* ½ ∫ (x dy − y dx) */
double pl_bezier_get_area_term (const PlBezier *self);
