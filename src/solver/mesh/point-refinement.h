/* Mesh grading towards a plate's point forces, under which its moments rise steeply. */
#pragma once

#include "model/plate.h"

/* Adds grid lines to the ascending `lines` of each span. */
void pl_refine_at_point_loads (const PlPlate *plate, GArray *lines[2]);
