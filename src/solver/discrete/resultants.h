/* The moments and shear forces that a system's stresses stand for. */
#pragma once

#include "discrete/system.h"

/* For each unit of length. A plate that curves upwards has a positive moment, and tension in its lower face.
 */
typedef struct
{
  double m_xx, m_yy, m_xy;
  PlPoint q;
} PlResultants;

/* A new array with those of each station. */
PlResultants *pl_resultants_new (const PlSystem *system, const double *s);

/* Between the stations. */
PlResultants pl_resultants_evaluate (const PlSystem *system, const PlResultants *stations, PlPoint point);
