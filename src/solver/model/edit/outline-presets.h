/* Ready-made outlines to start a drawing from. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_OUTLINE_TRIANGLE,
  PL_OUTLINE_POLYGON,
  PL_OUTLINE_SKEW,
  PL_OUTLINE_ELL,
  PL_OUTLINE_SECTOR,
  PL_OUTLINE_VIOLIN,
  PL_OUTLINE_GUITAR,
  PL_N_OUTLINE_PRESETS,
} PlOutlinePresetKind;

/* The labels are untranslated. */
typedef struct
{
  const char *label;
  const char *parameter; /* its label; NULL if there is none */
  PlDimension dimension; /* PL_NUMBER for a whole number, or PL_ANGLE */
  double initial, min, max;
} PlOutlinePreset;

const PlOutlinePreset *pl_outline_preset_get (PlOutlinePresetKind kind);

/* The plate with that outline, at about the size that it has; or NULL with an error. */
PlPlate *pl_plate_with_outline_preset (const PlPlate *self, PlOutlinePresetKind kind, double parameter,
                                       GError **error);
