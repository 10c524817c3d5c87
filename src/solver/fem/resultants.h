/* The stress resultants, or moments and shear forces, that a system's stresses stand for. */
#pragma once

#include "fem/discretisation.h"
#include "fem/point-interpolation.h"

/* The resultants per unit length. A plate that curves upwards has a positive moment, and tension in its lower
 * face. */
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

/* A new array with those at each stress point. */
PlResultants *pl_resultants_new (const PlDiscretisation *discretisation, const double *s);

/* Interpolates such an array at point `index` of an interpolation on the space's mesh. */
PlResultants pl_resultants_sample (const PlStressSpace *space, const PlResultants *at_points,
                                   const PlInterpolation *interpolation, int index);
