/* Turns the vectors of a system into frames. Immutable, so threads may share it. */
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

/* `dofs` is that of the displacements: the system's own, or one that takes in its driven supports. */
PlFieldSampler *pl_field_sampler_new (const PlDiscretisation *discretisation, const PlDofMap *dofs);
void pl_field_sampler_free (PlFieldSampler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFieldSampler, pl_field_sampler_free)

/* From the displacement, its velocity and the stresses. The last two may be NULL. */
PlFieldSnapshot *pl_field_sampler_sample (const PlFieldSampler *self, const double *a, const double *v,
                                          const double *s);
