/* The moments and shear forces that a system's stresses stand for. */
#pragma once

#include "fem/point-interpolation.h"
#include "system/system.h"

/* For each unit of length. A plate that curves upwards has a positive moment, and tension in its lower face.
 */
typedef struct
{
  double m_xx, m_yy, m_xy;
  PlVec2 q;
} PlResultants;

static inline void
pl_resultants_add (PlResultants *sum, double weight, const PlResultants *other)
{
  sum->m_xx += weight * other->m_xx;
  sum->m_yy += weight * other->m_yy;
  sum->m_xy += weight * other->m_xy;
  sum->q = pl_vec2_add_scaled (sum->q, other->q, weight);
}

/* A new array with those of each station. */
PlResultants *pl_resultants_new (const PlSystem *system, const double *s);

/* Between the stations: at point `index` of a stencil on the stress mesh, or at any point. */
PlResultants pl_resultants_sample (const PlSystem *system, const PlResultants *stations,
                                   const PlInterpolation *stencil, int index);
PlResultants pl_resultants_evaluate (const PlSystem *system, const PlResultants *stations, PlVec2 point);
