/* Point location: finds the cell of a mesh that holds a point. */
#pragma once

#include "mesh/mesh.h"

/* The first cell that holds `point`, or else a near one, and the place in it within [0, 1]². */
int pl_mesh_locate (const PlMesh *self, PlVec2 point, PlVec2 *local);

/* Whether some cell holds it, to within PL_BOUNDARY_TOLERANCE. */
gboolean pl_mesh_contains (const PlMesh *self, PlVec2 point);
