/* Point location: finds the cell of a mesh that contains a point. */
#pragma once

#include "mesh/mesh.h"

/* The first cell that contains `point`, or else a near one, and the local coordinates in [0, 1]². */
int pl_mesh_locate (const PlMesh *self, PlVec2 point, PlVec2 *local);

/* Whether some cell contains the point, to within PL_BOUNDARY_TOLERANCE. */
gboolean pl_mesh_contains (const PlMesh *self, PlVec2 point);
