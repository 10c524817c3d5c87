/* Ready-made ways to set a plate moving. Each is only a few lines of its file, sized to suit it. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_START_MODE,
  PL_START_STRIKE,
  PL_START_GRAVITY,
  PL_START_EDGE_SHEAR,
  PL_START_SHAKE,
  PL_START_FORMULA,
  PL_START_REST, /* only the plate's other loads move it */
  PL_N_STARTS,
} PlStart;

/* Untranslated. */
const char *pl_start_get_label (PlStart start);

PlStart pl_plate_get_start (const PlPlate *self);

/* These replace the plate's start, and keep its other loads. The first is for any but a mode. */
PlPlate *pl_plate_start_from (const PlPlate *self, PlStart start, GError **error);
PlPlate *pl_plate_start_from_mode (const PlPlate *self, int mode, GError **error);
PlPlate *pl_plate_start_from_strike (const PlPlate *self, PlPoint point, GError **error);
