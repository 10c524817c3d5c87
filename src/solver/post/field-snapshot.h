/* The plate at the nodes of a display grid: all that a picture needs. Immutable once it is shared. */
#pragma once

#include "post/field-quantities.h"

/* The energy of a run is told apart into this many modes, and the rest. */
#define PL_N_SHARES 12

/* The arrays have an entry for each node of the grid. */
typedef struct
{
  PlMesh *grid;
  PlValue *values;          /* the displacement */
  PlValue *rates;           /* its velocity; NULL for none */
  PlResultants *resultants; /* NULL in a bare frame, which is only a shape */
  double time;
  double shares[PL_N_SHARES + 1]; /* of a run, in joules */
} PlFrame;

/* A bare frame of zeros. */
PlFrame *pl_frame_new (const PlMesh *grid);

/* Adds `other` times `share` to the displacement and the resultants, and times `rate` to the velocity. */
void pl_frame_add (PlFrame *self, const PlFrame *other, double share, double rate);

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

/* A new array of a PlMeasureKind at each node. */
double *pl_frame_measure (const PlFrame *self, const PlPlate *plate, int measure);

/* Between the nodes of the grid: everything, or the displacement alone. */
PlReading pl_frame_read (const PlFrame *self, PlPoint point);
PlValue pl_frame_interpolate (const PlFrame *self, int cell, PlPoint local);
PlValue pl_frame_evaluate (const PlFrame *self, PlPoint point);
