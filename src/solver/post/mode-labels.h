/* Names a mode by its nodal lines, where they follow the coordinates. */
#pragma once

#include "post/field-snapshot.h"

typedef enum
{
  PL_PATTERN_NONE,
  PL_PATTERN_GRID,  /* half-waves along x and along y */
  PL_PATTERN_BEAM,  /* half-waves along it */
  PL_PATTERN_ROUND, /* nodal diameters and nodal circles; a held edge is not counted */
  PL_PATTERN_SHEAR, /* the faces slide over each other, and hardly rise */
} PlPatternKind;

typedef struct
{
  PlPatternKind kind;
  int counts[2];
} PlPattern;

PlPattern pl_pattern_find (const PlFrame *shape, double thickness);
