/* The P1 or P2 Lagrange triangles that a cell of order 1 or 2 is cut into. The two use the cell's own
 * nodes. */
#pragma once

#include "mesh/mesh.h"

#define PL_TRIANGLE_NODES 6

/* The shape functions of one triangle at one point. */
typedef struct
{
  int n;
  int nodes[PL_TRIANGLE_NODES]; /* their indices [j][i] in the cell */
  double values[PL_TRIANGLE_NODES];
  PlVec2 derivatives[PL_TRIANGLE_NODES]; /* by the cell's own coordinates */
} PlTriangle;

/* The point of the unit cell that lies at (a, b) of the unit triangle, in `half` 0 or 1. */
PlVec2 pl_triangle_map_to_cell (const PlMesh *mesh, int cell, int half, double a, double b);

/* The shape functions of the triangle that contains `local`. */
PlTriangle pl_triangle_evaluate (const PlMesh *mesh, int cell, PlVec2 local);
