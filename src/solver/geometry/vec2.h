/* A point or a vector in the plane. */
#pragma once

#include <math.h>

typedef struct
{
  double x, y;
} PlVec2;

static inline PlVec2
pl_vec2_add (PlVec2 a, PlVec2 b)
{
  return (PlVec2){ a.x + b.x, a.y + b.y };
}

static inline PlVec2
pl_vec2_sub (PlVec2 a, PlVec2 b)
{
  return (PlVec2){ a.x - b.x, a.y - b.y };
}

static inline PlVec2
pl_vec2_scale (PlVec2 a, double factor)
{
  return (PlVec2){ factor * a.x, factor * a.y };
}

/* a + factor × b */
static inline PlVec2
pl_vec2_add_scaled (PlVec2 a, PlVec2 b, double factor)
{
  return (PlVec2){ a.x + factor * b.x, a.y + factor * b.y };
}

/* The linear interpolation, which is `from` at t = 0 and `to` at t = 1. */
static inline PlVec2
pl_vec2_lerp (PlVec2 from, PlVec2 to, double t)
{
  return pl_vec2_add_scaled (from, pl_vec2_sub (to, from), t);
}

static inline PlVec2
pl_vec2_polar (double radius, double angle)
{
  return (PlVec2){ radius * cos (angle), radius * sin (angle) };
}

static inline PlVec2
pl_vec2_scale_y (PlVec2 a, double factor)
{
  return (PlVec2){ a.x, factor * a.y };
}

/* The perpendicular: `a` rotated by 90° anticlockwise. */
static inline PlVec2
pl_vec2_perp (PlVec2 a)
{
  return (PlVec2){ -a.y, a.x };
}

/* `a` rotated by the angle that the unit vector `axis` makes with x, and the inverse of that. */
static inline PlVec2
pl_vec2_rotate (PlVec2 a, PlVec2 axis)
{
  return (PlVec2){ a.x * axis.x - a.y * axis.y, a.x * axis.y + a.y * axis.x };
}

static inline PlVec2
pl_vec2_rotate_back (PlVec2 a, PlVec2 axis)
{
  return pl_vec2_rotate (a, pl_vec2_scale_y (axis, -1));
}

static inline double
pl_vec2_dot (PlVec2 a, PlVec2 b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
pl_vec2_cross (PlVec2 a, PlVec2 b)
{
  return a.x * b.y - a.y * b.x;
}

/* The angle from `a` to `b`, from −π to π. */
static inline double
pl_vec2_angle (PlVec2 a, PlVec2 b)
{
  return atan2 (pl_vec2_cross (a, b), pl_vec2_dot (a, b));
}

static inline double
pl_vec2_norm (PlVec2 a)
{
  return hypot (a.x, a.y);
}

static inline double
pl_vec2_distance (PlVec2 a, PlVec2 b)
{
  return pl_vec2_norm (pl_vec2_sub (a, b));
}

static inline PlVec2
pl_vec2_normalise (PlVec2 a)
{
  return pl_vec2_scale (a, 1 / pl_vec2_norm (a));
}
