/* The elastic force −K a of the spectral scheme, with no matrix: the sums of spectral.c, factorised along the
 * grid lines. Immutable, so threads may share it. */
#pragma once

#include "fem/dof-map.h"

typedef struct PlSpectralKernel PlSpectralKernel;

/* The geometry of one node of one cell. */
typedef struct
{
  PlVec2 gradients[2]; /* of ξ and η, times the root of the node's share of the area */
  PlVec2 tangents[2];  /* ∂x/∂ξ and ∂x/∂η */
} PlMetric;

/* Takes over `metrics`, which are [cell][j][i]. */
PlSpectralKernel *pl_spectral_kernel_new (const PlPlate *plate, const PlDofMap *space, PlMetric *metrics);
void pl_spectral_kernel_free (PlSpectralKernel *self);

/* `work` has room for 8 numbers at each node of the mesh, and for 8 more. */
void pl_spectral_kernel_apply (const PlSpectralKernel *self, const double *a, double *force, double *work);
