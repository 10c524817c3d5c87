/* A displacement at the nodes of a display grid: all that a picture needs. Immutable. */
#pragma once

#include "discrete/sampler.h"

typedef struct
{
  PlMesh *grid;
  PlValue *values; /* for each node of the grid */
  double time;
} PlFrame;

/* `sampler` must be at the nodes of `grid`. */
PlFrame *pl_frame_new (const PlMesh *grid, const PlSampler *sampler, const double *vector, double time);

/* a × `first` + b × `second`, which share their grid. */
PlFrame *pl_frame_blend (double a, const PlFrame *first, double b, const PlFrame *second);
PlFrame *pl_frame_ref (const PlFrame *self);
void pl_frame_unref (PlFrame *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFrame, pl_frame_unref)

/* Where a frame moves most, and its signed movement there. That is the deflection, unless the faces of a
 * plate of this thickness slide much further than they rise, as in a thickness-shear mode. */
typedef struct
{
  PlPoint point;
  double value;
  gboolean is_deflection;
} PlPeak;

PlPeak pl_frame_find_peak (const PlFrame *self, double thickness);

/* The largest |w|. */
double pl_frame_get_deflection (const PlFrame *self);

/* Between the nodes of the grid. */
PlValue pl_frame_evaluate (const PlFrame *self, PlPoint point);
