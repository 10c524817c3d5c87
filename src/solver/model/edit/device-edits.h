/* Adds absorbers and actuators, with sizes that suit the plate. Each function returns a new plate, or NULL
 * with an error. attachments.h moves and removes them. */
#pragma once

#include "model/plate.h"

/* It is tuned to `mode`, from 1, or else to the watched one. */
PlPlate *pl_plate_with_absorber (const PlPlate *self, PlVec2 point, int mode, GError **error);

/* With velocity feedback, which damps a mode of frequency ω lightly. That is guessed if it is 0. */
PlPlate *pl_plate_with_actuator (const PlPlate *self, PlVec2 point, double omega, GError **error);

/* Gives the actuator `id` another PlControlLaw, and a gain in the unit of that. */
PlPlate *pl_plate_with_law (const PlPlate *self, const char *id, int law, GError **error);
