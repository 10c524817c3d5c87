/* Finds which of the cells' own copies of their nodes are one node. Each returns a new array with the lowest
 * index of each copy's node. */

#pragma once

#include "mesh/mesh.h"

/* By their positions, on a plate of that extent. */
int *pl_find_coincident_points (const PlVec2 *points, int n, double extent);

/* By the vertices of the blocks, of a mesh that has its cells but no nodes yet. */
int *pl_find_shared_nodes (const PlMesh *mesh);
