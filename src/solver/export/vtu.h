/* Fields on the display grid, as a VTK unstructured grid for ParaView. */
#pragma once

#include "post/plate-modes.h"
#include "progress.h"

/* The first `count` modes, each with a peak of 1 m. */
GBytes *pl_vtu_from_modes (const PlPlateModes *modes, const PlPlate *plate, int count,
                           const PlProgress *progress, GError **error);

/* Every field quantity of one snapshot. */
GBytes *pl_vtu_from_snapshot (const PlFieldSnapshot *snapshot, const PlPlate *plate);
