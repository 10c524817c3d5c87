#include "mesh/mesh.h"

#include <stdlib.h>

/* As a fraction of the extent: above round-off, and far below the spacing of the nodes in the thinnest
 * row. */
#define MERGE_TOLERANCE 1e-12

static void
add_side (const PlMesh *self, GArray *sides, gboolean is_outermost, int curve, int first, int stride)
{
  if (is_outermost && curve >= 0)
    g_array_append_vals (sides, &(PlMeshSide){ curve, self->geometry->curves[curve].tag, first, stride }, 1);
}

/* Appends the cell's own copy of its nodes. */
static void
add_points (const PlMesh *self, const PlCell *cell, GArray *points)
{
  const PlPatch *patch = &self->blocks[cell->block].patch;
  const double *at = self->basis.nodes;

  for (int j = 0; j < self->basis.n; j++)
    for (int i = 0; i < self->basis.n; i++)
      {
        PlVec2 point = patch->map (patch, (PlVec2){ cell->low.x * (1 - at[i]) + cell->high.x * at[i],
                                                    cell->low.y * (1 - at[j]) + cell->high.y * at[j] });

        g_array_append_val (points, point);
      }
}

static void
add_block (PlMesh *self, int index, GArray *points, GArray *sides)
{
  const PlBlock *block = &self->blocks[index];
  const double *u = &g_array_index (block->lines[0], double, 0),
               *v = &g_array_index (block->lines[1], double, 0);
  int n_u = pl_block_count_cells (block, 0), n_v = pl_block_count_cells (block, 1);
  int p = self->basis.order, n = p + 1;

  self->cells = g_renew (PlCell, self->cells, self->n_cells + n_u * n_v);
  for (int b = 0; b < n_v; b++)
    for (int a = 0; a < n_u; a++)
      {
        PlCell *cell = &self->cells[self->n_cells++];
        int first = (int) points->len;

        *cell = (PlCell){ index, { u[a], v[b] }, { u[a + 1], v[b + 1] } };
        add_points (self, cell, points);
        add_side (self, sides, a == 0, block->curves[0][0], first + p * n, -n);
        add_side (self, sides, b == 0, block->curves[1][0], first, 1);
        add_side (self, sides, a == n_u - 1, block->curves[0][1], first + p, n);
        add_side (self, sides, b == n_v - 1, block->curves[1][1], first + p * n + p, -1);
      }
}

typedef struct
{
  double key;
  int index;
} SortEntry;

static int
compare_entries (const void *a, const void *b)
{
  double first = ((const SortEntry *) a)->key, second = ((const SortEntry *) b)->key;

  return (first > second) - (first < second);
}

/* For each point, the lowest index that coincides with it. Sorting along a skew line brings those
 * together. */
static int *
find_coincident (const PlVec2 *points, int n, double tolerance)
{
  g_autofree SortEntry *sorted = g_new0 (SortEntry, n);
  int *lowest = g_new0 (int, n);

  for (int i = 0; i < n; i++)
    sorted[i] = (SortEntry){ pl_vec2_dot (points[i], (PlVec2){ G_SQRT2 / 2, G_LN2 }), i };
  qsort (sorted, n, sizeof *sorted, compare_entries);

  for (int i = 0, start = 0; i < n; i++)
    {
      int own = sorted[i].index;

      lowest[own] = own;
      while (sorted[start].key < sorted[i].key - tolerance)
        start++;
      for (int k = start; k < n && sorted[k].key <= sorted[i].key + tolerance; k++)
        if (sorted[k].index < lowest[own]
            && pl_vec2_distance (points[own], points[sorted[k].index]) <= tolerance)
          lowest[own] = sorted[k].index;
    }
  return lowest;
}

static void
number_nodes (PlMesh *self, const PlVec2 *points, int n)
{
  g_autofree int *lowest =
      find_coincident (points, n, MERGE_TOLERANCE * pl_geometry_get_extent (self->geometry));

  self->nodes = g_new0 (PlVec2, n);
  self->node_sections = g_new0 (int, n);
  self->cell_nodes = g_new0 (int, n);
  for (int i = 0; i < n; i++)
    if (lowest[i] == i)
      {
        const PlCell *cell = &self->cells[i / (self->basis.n * self->basis.n)];

        self->nodes[self->n_nodes] = points[i];
        self->node_sections[self->n_nodes] = self->blocks[cell->block].section;
        self->cell_nodes[i] = self->n_nodes++;
      }
    else
      self->cell_nodes[i] = self->cell_nodes[lowest[i]];
}

PlMesh *
pl_mesh_new (const PlGeometry *geometry, const PlBlock *blocks, int n_blocks, const PlSection *sections,
             int n_sections, int order)
{
  PlMesh *self = g_atomic_rc_box_new0 (PlMesh);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  GArray *sides = g_array_new (FALSE, FALSE, sizeof (PlMeshSide));

  self->geometry = pl_geometry_ref (geometry);
  self->n_blocks = n_blocks;
  self->blocks = g_memdup2 (blocks, sizeof (PlBlock) * n_blocks);
  self->n_sections = n_sections;
  self->sections = g_memdup2 (sections, sizeof (PlSection) * n_sections);
  pl_basis_init (&self->basis, order);

  for (int k = 0; k < n_blocks; k++)
    {
      g_array_ref (blocks[k].lines[0]);
      g_array_ref (blocks[k].lines[1]);
      add_block (self, k, points, sides);
    }
  number_nodes (self, &g_array_index (points, PlVec2, 0), (int) points->len);

  self->n_sides = (int) sides->len;
  self->sides = (void *) g_array_free (sides, FALSE);
  return self;
}

PlMesh *
pl_mesh_new_with_order (const PlMesh *other, int order)
{
  return pl_mesh_new (other->geometry, other->blocks, other->n_blocks, other->sections, other->n_sections,
                      order);
}

void
pl_mesh_triangulate (PlMesh *self)
{
  guint8 *diagonals = self->diagonals = g_new0 (guint8, self->n_cells);

  for (const PlBlock *block = self->blocks; block < self->blocks + self->n_blocks; block++)
    for (int b = 0; b < pl_block_count_cells (block, 1); b++)
      for (int a = 0; a < pl_block_count_cells (block, 0); a++)
        *diagonals++ = (a + b) % 2;
}

PlMesh *
pl_mesh_ref (const PlMesh *self)
{
  return g_atomic_rc_box_acquire ((PlMesh *) self);
}

static void
mesh_clear (gpointer data)
{
  PlMesh *self = data;

  pl_geometry_unref (self->geometry);
  for (int k = 0; k < 2 * self->n_blocks; k++)
    g_array_unref (self->blocks[k / 2].lines[k % 2]);
  g_free (self->blocks);
  g_free (self->sections);
  g_free (self->cells);
  g_free (self->nodes);
  g_free (self->cell_nodes);
  g_free (self->node_sections);
  g_free (self->sides);
  g_free (self->diagonals);
}

void
pl_mesh_unref (PlMesh *self)
{
  g_atomic_rc_box_release_full (self, mesh_clear);
}

GArray *
pl_uniform_lines_new (int count)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (double));

  for (int i = 0; i <= count; i++)
    g_array_append_vals (lines, &(double){ (double) i / count }, 1);
  return lines;
}

/* Differences from the node itself make a straight line's other component exactly zero. */
PlVec2
pl_mesh_get_tangent (const PlMesh *self, const int *line, int stride, int k)
{
  PlVec2 here = self->nodes[line[(gssize) k * stride]], tangent = { 0, 0 };

  for (int m = 0; m < self->basis.n; m++)
    tangent = pl_vec2_add_scaled (tangent, pl_vec2_sub (self->nodes[line[(gssize) m * stride]], here),
                                  self->basis.derivative[k][m]);
  return tangent;
}

int
pl_mesh_get_side_node (const PlMesh *self, const PlMeshSide *side, int k)
{
  return self->cell_nodes[side->first + k * side->stride];
}

PlVec2
pl_mesh_get_side_normal (const PlMesh *self, const PlMeshSide *side, int k)
{
  return pl_geometry_get_normal (self->geometry, &self->geometry->curves[side->curve],
                                 self->nodes[pl_mesh_get_side_node (self, side, k)]);
}

double
pl_mesh_get_side_jacobian (const PlMesh *self, const PlMeshSide *side, int k)
{
  return pl_vec2_norm (pl_mesh_get_tangent (self, &self->cell_nodes[side->first], side->stride, k));
}
