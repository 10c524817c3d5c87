/* The block structure of a shape: the patches that cover it, from which a mapped mesh is made. */
#pragma once

#include "geometry/patch.h"

#define PL_NO_CURVE (-1)
#define PL_MAX_PATCHES 5

/* A direction across one or more patches. Patches with a span in common have its grid lines in common, so
 * their cells conform. */
typedef struct
{
  double length;       /* of its longest line */
  int curves[2];       /* the curve of the geometry at each end, or PL_NO_CURVE */
  double sweep;        /* the angle that it sweeps about the origin */
  double divisions;    /* its cells for each of the user's divisions */
  gboolean is_uniform; /* no field varies along it, so it needs one cell */
} PlSpan;

typedef struct
{
  PlSpan spans[2];
  int n_patches;
  PlPatch patches[PL_MAX_PATCHES];
  int patch_spans[PL_MAX_PATCHES][2]; /* the span along each axis of each patch */
} PlBlockStructure;

/* The first patch that contains `point`, or else the nearest, and the coordinates in its unit square. */
int pl_block_structure_locate (const PlBlockStructure *self, PlVec2 point, PlVec2 *unit);

PlVec2 pl_block_structure_map (const PlBlockStructure *self, int patch, PlVec2 unit);
