/* The matrix-free elastic force −K a of the spectral scheme, by sum factorisation along the lines of
 * nodes. */
#pragma once

#include "fem/dof-map.h"
#include "system/system.h"

/* The geometry at one node of one cell. */
typedef struct
{
  PlVec2 gradients[2]; /* of ξ and η, times the square root of the node's quadrature weight */
  PlVec2 tangents[2];  /* ∂x/∂ξ and ∂x/∂η */
} PlMetric;

/* Takes ownership of `metrics`, which are [cell][j][i]. */
PlStiffnessOperator pl_spectral_kernel_new (const PlDofMap *dofs, PlMetric *metrics);
