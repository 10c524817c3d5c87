/* Turns the vectors of a system into frames. Immutable, so threads may share it. */
#pragma once

#include "fem/sampler.h"
#include "post/field-snapshot.h"

typedef struct
{
  PlSystem *system;
  PlMesh *grid;
  PlSampler *sampler;
  PlStencil *stresses;
} PlGauge;

/* `space` is that of the displacements: the system's own, or one that takes in its driven supports. */
PlGauge *pl_gauge_new (const PlSystem *system, const PlSpace *space);
void pl_gauge_free (PlGauge *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGauge, pl_gauge_free)

/* From the displacement, its velocity and the stresses. The last two may be NULL. */
PlFrame *pl_gauge_capture (const PlGauge *self, const double *a, const double *v, const double *s);
