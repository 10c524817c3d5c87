/* A snapshot: the fields of a plate at one instant, at the nodes of a display grid. Immutable once it is
 * shared. */
#pragma once

#include "analysis/time/power-balance.h"
#include "post/field-quantities.h"

/* The energy of a run is divided among this many modes and a remainder. */
#define PL_N_MODAL_ENERGIES 12

/* The arrays have an entry for each node of the grid. */
typedef struct
{
  PlMesh *grid;
  PlDisplacement *displacements;
  PlDisplacement *velocities; /* nullable */
  PlResultants *resultants;   /* nullable */
  int n_absorbers;
  double *absorbers; /* the displacement of the mass of each */
  double time;
  PlPowerBalance *powers;                         /* of a run; nullable */
  double modal_energies[PL_N_MODAL_ENERGIES + 1]; /* of a run, in joules */
} PlFieldSnapshot;

/* A snapshot of zero displacements, with no velocities and no resultants. */
PlFieldSnapshot *pl_field_snapshot_new (const PlMesh *grid, int n_absorbers);

/* Adds `other` times `weight` to the displacement and the resultants, and times `velocity_weight` to the
 * velocity. */
void pl_field_snapshot_add (PlFieldSnapshot *self, const PlFieldSnapshot *other, double weight,
                            double velocity_weight);

PlFieldSnapshot *pl_field_snapshot_ref (const PlFieldSnapshot *self);
void pl_field_snapshot_unref (PlFieldSnapshot *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFieldSnapshot, pl_field_snapshot_unref)

/* The location and the signed value of the largest displacement. That is the deflection, unless the in-plane
 * displacement of the faces is much larger, as in a thickness-shear mode. Or it is that of
 * an absorber, if that swings on a plate that stays all but still. */
typedef struct
{
  PlVec2 point;
  double value;
  gboolean is_deflection, is_of_absorber;
} PlPeak;

PlPeak pl_field_snapshot_find_peak (const PlFieldSnapshot *self);

/* The displacement of the absorber that moves most, or 0. */
double pl_field_snapshot_get_absorber_peak (const PlFieldSnapshot *self);

/* The largest |w|. */
double pl_field_snapshot_get_deflection (const PlFieldSnapshot *self);

PlFieldValues pl_field_snapshot_get_node (const PlFieldSnapshot *self, int node);

/* A new array of a PlFieldKind at each node. */
double *pl_field_snapshot_get_field (const PlFieldSnapshot *self, int kind);

/* Bilinear interpolation between the nodes of the grid: of all values, or of the displacement alone. */
PlFieldValues pl_field_snapshot_get_values (const PlFieldSnapshot *self, PlVec2 point);
PlDisplacement pl_field_snapshot_interpolate (const PlFieldSnapshot *self, int cell, PlVec2 local);
PlDisplacement pl_field_snapshot_evaluate (const PlFieldSnapshot *self, PlVec2 point);
