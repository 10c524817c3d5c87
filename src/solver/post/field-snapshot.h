/* The plate at the nodes of a display grid: all that a picture needs. Immutable once it is shared. */
#pragma once

#include "post/field-quantities.h"

/* The energy of a run is told apart into this many modes, and the rest. */
#define PL_N_MODAL_ENERGIES 12

/* The arrays have an entry for each node of the grid. */
typedef struct
{
  PlMesh *grid;
  PlDisplacement *displacements; /* the displacement */
  PlDisplacement *velocities;    /* its velocity; NULL for none */
  PlResultants *resultants;      /* NULL in a bare frame, which is only a shape */
  double time;
  double modal_energies[PL_N_MODAL_ENERGIES + 1]; /* of a run, in joules */
} PlFieldSnapshot;

/* A bare frame of zeros. */
PlFieldSnapshot *pl_field_snapshot_new (const PlMesh *grid);

/* Adds `other` times `weight` to the displacement and the resultants, and times `velocity_weight` to the
 * velocity. */
void pl_field_snapshot_add (PlFieldSnapshot *self, const PlFieldSnapshot *other, double weight,
                            double velocity_weight);

PlFieldSnapshot *pl_field_snapshot_ref (const PlFieldSnapshot *self);
void pl_field_snapshot_unref (PlFieldSnapshot *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFieldSnapshot, pl_field_snapshot_unref)

/* Where a frame moves most, and its signed movement there. That is the deflection, unless the faces of the
 * plate slide much further than they rise, as in a thickness-shear mode. */
typedef struct
{
  PlVec2 point;
  double value;
  gboolean is_deflection;
} PlPeak;

PlPeak pl_field_snapshot_find_peak (const PlFieldSnapshot *self);

/* The largest |w|. */
double pl_field_snapshot_get_deflection (const PlFieldSnapshot *self);

PlFieldValues pl_field_snapshot_get_node (const PlFieldSnapshot *self, int node);

/* A new array of a PlFieldKind at each node. */
double *pl_field_snapshot_get_field (const PlFieldSnapshot *self, int kind);

/* Between the nodes of the grid: everything, or the displacement alone. */
PlFieldValues pl_field_snapshot_get_values (const PlFieldSnapshot *self, PlVec2 point);
PlDisplacement pl_field_snapshot_interpolate (const PlFieldSnapshot *self, int cell, PlVec2 local);
PlDisplacement pl_field_snapshot_evaluate (const PlFieldSnapshot *self, PlVec2 point);
