/* Finds which of the cells' own copies of their nodes are one node. Each returns a new array with the lowest
 * index of each copy's node. */

#pragma once

#include "mesh/block.h"

/* By their positions, on a plate of that extent. */
int *pl_find_coincident_points (const PlVec2 *points, int n, double extent);

/* By the vertices of the blocks, whose cells have this order. */
int *pl_find_shared_nodes (const PlBlock *blocks, int n_blocks, int order);
