/* Excitation presets: ready-made ways to set a plate moving. Each is a few lines of its file, scaled to suit
 * it. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_PRESET_MODE,
  PL_PRESET_STRIKE,
  PL_PRESET_GRAVITY,
  PL_PRESET_EDGE_SHEAR,
  PL_PRESET_SHAKE,
  PL_PRESET_FORMULA,
  PL_PRESET_REST, /* only the plate's other loads move it */
  PL_N_PRESETS,
} PlExcitationPreset;

/* The label is untranslated. */
const char *pl_excitation_preset_get_label (PlExcitationPreset preset);

PlExcitationPreset pl_plate_get_preset (const PlPlate *self);

/* These replace the plate's preset, and keep its other loads. The first is for any preset but
 * PL_PRESET_MODE. */
PlPlate *pl_plate_with_preset (const PlPlate *self, PlExcitationPreset preset, GError **error);
PlPlate *pl_plate_start_from_mode (const PlPlate *self, int mode, GError **error);

/* The plate flat at first, with all its loads and a strike at `point`. */
PlPlate *pl_plate_start_from_strike (const PlPlate *self, PlVec2 point, GError **error);

/* The same with the force and the duration of the strike on another plate, which has this `period`. */
PlPlate *pl_plate_start_from_same_strike (const PlPlate *self, const PlPlate *struck, double period,
                                          GError **error);
