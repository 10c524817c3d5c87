/* A point or a direction in the world coordinates of the 3D view: the plate is centred and one unit across,
 * with z up. */
#pragma once

#include <math.h>

typedef struct
{
  double x, y, z;
} PlVec3;

#define PL_UP ((PlVec3){ 0, 0, 1 })

/* point + distance × direction */
static inline PlVec3
pl_vec3_add_scaled (PlVec3 point, PlVec3 direction, double distance)
{
  return (PlVec3){ point.x + distance * direction.x, point.y + distance * direction.y,
                   point.z + distance * direction.z };
}

static inline PlVec3
pl_vec3_from_to (PlVec3 from, PlVec3 to)
{
  return pl_vec3_add_scaled (to, from, -1);
}

static inline double
pl_vec3_dot (PlVec3 a, PlVec3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline PlVec3
pl_vec3_cross (PlVec3 a, PlVec3 b)
{
  return (PlVec3){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

/* Zero stays zero. */
static inline PlVec3
pl_vec3_normalise (PlVec3 a)
{
  double length = sqrt (pl_vec3_dot (a, a));

  return pl_vec3_add_scaled ((PlVec3){ 0 }, a, length > 0 ? 1 / length : 0);
}

static inline PlVec3
pl_vec3_raise (PlVec3 point, double height)
{
  return pl_vec3_add_scaled (point, PL_UP, height);
}
