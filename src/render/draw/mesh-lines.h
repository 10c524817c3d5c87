/* The lines that show a finite element mesh: the sides of its cells, and their diagonals if they are
 * triangles. */
#pragma once

#include "mesh/mesh.h"

/* A new array of PlVec2, two for each straight piece. */
GArray *pl_mesh_list_lines (const PlMesh *mesh);
