/* From a plate to its modes, on meshes chosen for them. A coarse solve comes first: it is quick to show,
 * and it tells how short the waves are that the accurate mesh must follow. */
#pragma once

#include "analysis/modes.h"

#define PL_DEFAULT_MODES 12

PlModes *pl_plate_preview_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error);

/* `preview` is of the same plate and count. */
PlModes *pl_plate_refine_modes (const PlPlate *plate, const PlModes *preview, int count,
                                GCancellable *cancellable, GError **error);

/* Both steps. */
PlModes *pl_plate_solve_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error);
