/* A point or a vector in the plane of the plate. */
#pragma once

#include <math.h>

typedef struct
{
  double x, y;
} PlPoint;

/* point + distance × direction */
static inline PlPoint
pl_point_along (PlPoint point, PlPoint direction, double distance)
{
  return (PlPoint){ point.x + distance * direction.x, point.y + distance * direction.y };
}

static inline PlPoint
pl_point_between (PlPoint from, PlPoint to, double share)
{
  return pl_point_along (from, pl_point_along (to, from, -1), share);
}

static inline PlPoint
pl_point_polar (double radius, double angle)
{
  return (PlPoint){ radius * cos (angle), radius * sin (angle) };
}

static inline PlPoint
pl_point_scale_y (PlPoint point, double factor)
{
  return (PlPoint){ point.x, factor * point.y };
}

/* A quarter turn anticlockwise. */
static inline PlPoint
pl_point_turn (PlPoint vector)
{
  return (PlPoint){ -vector.y, vector.x };
}

static inline double
pl_point_dot (PlPoint a, PlPoint b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
pl_point_cross (PlPoint a, PlPoint b)
{
  return a.x * b.y - a.y * b.x;
}

static inline double
pl_point_distance (PlPoint a, PlPoint b)
{
  return hypot (a.x - b.x, a.y - b.y);
}

static inline PlPoint
pl_point_normalise (PlPoint vector)
{
  return pl_point_along ((PlPoint){ 0, 0 }, vector, 1 / hypot (vector.x, vector.y));
}
