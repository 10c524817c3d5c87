/* Curved quadrilateral cells over an outline, each with (p + 1)² Gauss–Lobatto nodes. Immutable. */
#pragma once

#include "mesh/basis.h"
#include "model/section.h"
#include "model/shapes/shape.h"

/* One side of a cell that lies on an edge of the plate. Its nodes are cell_nodes[first + k × stride]
 * for k from 0 to p, in the edge's own direction. */
typedef struct
{
  int edge, first, stride;
} PlMeshSide;

typedef struct
{
  PlOutline outline;
  PlBasis basis;
  GArray *lines[2]; /* for each span, its grid lines from 0 to 1 */

  int n_nodes, n_cells, n_sides;
  PlVec2 *nodes;
  int *cell_nodes; /* [cell][j][i], with i along the patch's first span */
  PlMeshSide *sides;

  int n_sections;
  PlSection sections[1];

  /* NULL, or else each cell is two triangles: whether its diagonal rises from its first node to its last. */
  guint8 *rising;
} PlMesh;

/* Takes the two arrays of doubles over. */
PlMesh *pl_mesh_new (const PlOutline *outline, const PlSection *section, int order, GArray *lines[2]);

/* The same with each cell cut in two. The diagonals alternate, as in the paper. */
PlMesh *pl_mesh_new_triangles (const PlOutline *outline, const PlSection *section, int order,
                               GArray *lines[2]);

/* Fine, even cells of order 1: the points at which fields are shown. */
PlMesh *pl_mesh_new_grid (const PlOutline *outline, const PlSection *section);

PlMesh *pl_mesh_ref (const PlMesh *self);
void pl_mesh_unref (PlMesh *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlMesh, pl_mesh_unref)

int pl_mesh_count_cells (const PlOutline *outline, GArray *const lines[2]);

const int *pl_mesh_get_cell (const PlMesh *self, int cell);
const PlSection *pl_mesh_get_section (const PlMesh *self, int cell);
const PlSection *pl_mesh_get_node_section (const PlMesh *self, int node);
int pl_mesh_get_side_node (const PlMesh *self, const PlMeshSide *side, int k);

/* The derivative of the position at node k of a line of nodes, each `stride` after the last. */
PlVec2 pl_mesh_get_tangent (const PlMesh *self, const int *line, int stride, int k);

/* The length of a side for each unit of its own coordinate, at its node k. */
double pl_mesh_get_side_speed (const PlMesh *self, const PlMeshSide *side, int k);

/* The cell that holds `point` (or a near one), and the place in it within [0, 1]². */
int pl_mesh_locate (const PlMesh *self, PlVec2 point, PlVec2 *local);

/* The patch that a cell is part of, and its two far corners in that patch's unit square. */
const PlPatch *pl_mesh_get_patch (const PlMesh *self, int cell, PlVec2 *low, PlVec2 *high);

/* Grid lines for `count` equal cells. */
GArray *pl_mesh_even_lines (int count);
