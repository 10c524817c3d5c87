/* Samples the vectors of a system on the display grid, as snapshots. Immutable, so threads may share it. */
#pragma once

#include "fem/sampler.h"
#include "post/field-snapshot.h"

typedef struct
{
  PlDiscretisation *discretisation;
  PlMesh *grid;
  PlSampler *sampler;
  PlInterpolation *stresses;
} PlFieldSampler;

/* `dofs` numbers the displacements: it is the system's own map, or one that includes its moving supports. */
PlFieldSampler *pl_field_sampler_new (const PlDiscretisation *discretisation, const PlDofMap *dofs);
void pl_field_sampler_free (PlFieldSampler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFieldSampler, pl_field_sampler_free)

/* Samples the displacement `a`, the velocity `v` and the stresses `s`. The last two may be NULL. */
PlFieldSnapshot *pl_field_sampler_sample (const PlFieldSampler *self, const double *a, const double *v,
                                          const double *s);
