/* The run of a pinned plate, on the clock of the plate that it is compared with. */
#pragma once

#include "post/plate-modes.h"

/* The pinned plate, changed to run for as long as `plate` does, and from its amplitude if both leave that to
 * their thickness. It gets more samples if it swings faster. The modes are the accurate ones of each. */
PlPlate *pl_pinned_run_plan (const PlPlate *pinned, const PlPlateModes *pinned_modes, const PlPlate *plate,
                             const PlPlateModes *modes, GError **error);
