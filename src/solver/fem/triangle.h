/* The two Lagrange triangles of a cell of order 1 or 2, whose nodes are just theirs. */
#pragma once

#include "mesh/mesh.h"

#define PL_TRIANGLE_NODES 6

/* The shape functions of one triangle at one point. */
typedef struct
{
  int n;
  int nodes[PL_TRIANGLE_NODES]; /* their places [j][i] in the cell */
  double values[PL_TRIANGLE_NODES];
  PlVec2 derivatives[PL_TRIANGLE_NODES]; /* by the cell's own coordinates */
} PlTriangle;

/* The point of the unit cell that lies at (a, b) of the unit triangle, in `half` 0 or 1. */
PlVec2 pl_triangle_map_to_cell (const PlMesh *mesh, int cell, int half, double a, double b);

/* Of the triangle that holds `local`. */
PlTriangle pl_triangle_evaluate (const PlMesh *mesh, int cell, PlVec2 local);
