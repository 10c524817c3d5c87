/* Evaluates vectors of unknowns at fixed points of the plate. This is how fields leave their mesh. */
#pragma once

#include "fem/dof-map.h"
#include "fem/point-interpolation.h"

typedef struct
{
  PlSpace *space;
  PlStencil *stencil;
} PlSampler;

PlSampler *pl_sampler_new (const PlSpace *space, const PlPoint *points, int n_points);
void pl_sampler_free (PlSampler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSampler, pl_sampler_free)

/* One value for each point. */
void pl_sampler_evaluate (const PlSampler *self, const double *vector, PlValue *values);

/* The transpose: adds to `vector` a force towards +w at point `index`. */
void pl_sampler_add_force (const PlSampler *self, int index, double force, double *vector);

/* The deflection at a single point. */
double pl_sample_deflection (const PlSpace *space, const double *vector, PlPoint point);
