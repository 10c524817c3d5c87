/* Sand for Chladni figures. Each grain hops further the larger the amplitude under it, so the grains collect
 * on the nodal lines. This illustrates the effect; it is not a model of real grains. */
#pragma once

#include "post/harmonic-field.h"

#define PL_N_GRAINS 5000

/* Enough for a pattern to be sharp. */
#define PL_SETTLING_HOPS 240

typedef struct
{
  PlVec2 point;
  int cell;     /* of the display grid */
  PlVec2 local; /* coordinates in that cell */
} PlGrain;

typedef struct
{
  PlMesh *grid;
  GRand *rand;
  PlGrain grains[PL_N_GRAINS];
} PlSand;

/* Uniformly scattered, from a fixed seed. */
PlSand *pl_sand_new (const PlMesh *grid);
PlSand *pl_sand_copy (const PlSand *self);
void pl_sand_free (PlSand *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSand, pl_sand_free)

/* Whether the sand and the field have the same display grid. Two plates of one outline may not. */
gboolean pl_sand_matches (const PlSand *self, const PlHarmonicField *harmonic_field);

/* The field must match the sand. A rigid-body motion leaves the grains where they are. */
void pl_sand_shake (PlSand *self, const PlHarmonicField *harmonic_field, int n_hops);
