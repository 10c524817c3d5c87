/* Chladni's sand. Each grain hops by as much as the plate swings under it, so the grains collect where it is
 * still. This illustrates the effect; it is not a model of real grains. */
#pragma once

#include "post/harmonic-field.h"

#define PL_N_GRAINS 5000

/* Enough for a pattern to be sharp. */
#define PL_SETTLING_HOPS 240

typedef struct
{
  PlVec2 point;
  int cell;     /* of the display grid, */
  PlVec2 local; /* and its place there */
} PlGrain;

typedef struct
{
  PlMesh *grid;
  GRand *rand;
  PlGrain grains[PL_N_GRAINS];
} PlSand;

/* Strewn evenly, and in the same way each time. */
PlSand *pl_sand_new (const PlMesh *grid);
PlSand *pl_sand_copy (const PlSand *self);
void pl_sand_free (PlSand *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSand, pl_sand_free)

/* Whether it lies on the outline that a swing has. */
gboolean pl_sand_matches (const PlSand *self, const PlHarmonicField *harmonic_field);

/* It must fit. A rigid motion does not shake it. */
void pl_sand_shake (PlSand *self, const PlHarmonicField *harmonic_field, int n_hops);
