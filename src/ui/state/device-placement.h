/* Adds an absorber or an actuator that suits the selected mode. */
#pragma once

#include "state/comparison.h"

/* The editor's plate with one more device, or NULL with an error. Without a `point` it goes where that mode
 * swings, and clear of the other devices. */
PlPlate *pl_place_device (PlSolvers solvers, gboolean is_absorber, const PlVec2 *point, GError **error);
