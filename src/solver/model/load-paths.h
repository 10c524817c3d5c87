/* Reads and checks the paths of a plate's line loads and patches. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_OFF_PLATE,
  PL_PARTLY_ON_PLATE,
  PL_WHOLLY_ON_PLATE,
} PlOverlap;

/* Fills in each load's `extent` and `path`. One that misses the plate is refused. */
gboolean pl_plate_read_paths (PlPlate *plate, GError **error);

/* How much of a line, or of an oriented patch, is on a plate. */
PlOverlap pl_geometry_get_overlap (const PlGeometry *geometry, const PlPath *path, gboolean is_patch);
