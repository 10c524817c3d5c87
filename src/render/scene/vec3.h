/* A point or a direction in the world of the 3D view, where the plate is centred, one unit across, with z up.
 */
#pragma once

#include <math.h>

typedef struct
{
  double x, y, z;
} PlVector;

#define PL_UP ((PlVector){ 0, 0, 1 })

/* point + distance × direction */
static inline PlVector
pl_vector3_along (PlVector point, PlVector direction, double distance)
{
  return (PlVector){ point.x + distance * direction.x, point.y + distance * direction.y,
                     point.z + distance * direction.z };
}

static inline PlVector
pl_vector3_from_to (PlVector from, PlVector to)
{
  return pl_vector3_along (to, from, -1);
}

static inline double
pl_vector3_dot (PlVector a, PlVector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline PlVector
pl_vector3_cross (PlVector a, PlVector b)
{
  return (PlVector){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

/* Zero stays zero. */
static inline PlVector
pl_vector3_normalise (PlVector a)
{
  double length = sqrt (pl_vector3_dot (a, a));

  return pl_vector3_along ((PlVector){ 0 }, a, length > 0 ? 1 / length : 0);
}
