/* Labels a mode by its nodal lines, where they follow the coordinate lines. */
#pragma once

#include "post/field-snapshot.h"

typedef enum
{
  PL_MODE_LABEL_NONE,
  PL_MODE_LABEL_GRID,  /* half-waves along x and along y */
  PL_MODE_LABEL_BEAM,  /* half-waves along it */
  PL_MODE_LABEL_ROUND, /* nodal diameters and nodal circles; a supported edge is not counted */
  PL_MODE_LABEL_SHEAR, /* a thickness-shear mode, with hardly any deflection */
} PlModeLabelKind;

typedef struct
{
  PlModeLabelKind kind;
  int counts[2];
} PlModeLabel;

PlModeLabel pl_mode_label_find (const PlFieldSnapshot *shape, const PlPlate *plate);

/* Whether the body is the same at every angle about its centre. Only then is a mode with a nodal diameter
 * sure to be double. */
gboolean pl_plate_is_axisymmetric (const PlPlate *plate);
