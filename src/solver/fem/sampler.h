/* Evaluates vectors of unknowns at fixed points of the plate. This is how fields leave their mesh. */
#pragma once

#include "fem/dof-map.h"
#include "fem/point-interpolation.h"
#include "model/plate.h"

typedef struct
{
  PlDofMap *dofs;
  PlInterpolation *interpolation;
} PlSampler;

PlSampler *pl_sampler_new (const PlDofMap *dofs, const PlVec2 *points, int n_points);
void pl_sampler_free (PlSampler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSampler, pl_sampler_free)

/* One value for each point. */
void pl_sampler_evaluate (const PlSampler *self, const double *vector, PlDisplacement *values);

/* The transpose: adds to `vector` a force towards +w at point `index`. */
void pl_sampler_add_force (const PlSampler *self, int index, double force, double *vector);

/* A column c for each probe, such that cᵀa is its deflection. */
PlSparse *pl_assemble_probes (const PlDofMap *dofs, const PlProbe *probes, int count);

/* The deflection at a single point. */
double pl_sample_deflection (const PlDofMap *dofs, const double *vector, PlVec2 point);
