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
  PL_START_OTHER, /* any other loads, or none */
} PlStart;

/* Untranslated. */
const char *pl_start_get_label (PlStart start);

PlStart pl_plate_get_start (const PlPlate *self);

/* These replace all the plate's loads and its initial mode. */
PlPlate *pl_plate_start_from_mode (const PlPlate *self, int mode, GError **error);
PlPlate *pl_plate_start_from_strike (const PlPlate *self, PlPoint point, GError **error);
PlPlate *pl_plate_start_from_gravity (const PlPlate *self, GError **error);
PlPlate *pl_plate_start_from_edge_shear (const PlPlate *self, GError **error);
PlPlate *pl_plate_start_from_shake (const PlPlate *self, GError **error);
