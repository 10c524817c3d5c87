#include "mesh/mesh.h"

#include <stdlib.h>

/* As a share of the plate: above round-off, and far below the spacing of the nodes in the thinnest row. */
#define MERGE_TOLERANCE 1e-12

#define GRID_CELLS 4096.0
#define GRID_LEAST_CELLS 8
#define GRID_MOST_CELLS 384
#define GRID_CELLS_PER_TURN 128

static int
count_along (GArray *const lines[2], const PlPatch *patch, int axis)
{
  return (int) lines[patch->spans[axis]]->len - 1;
}

static const double *
lines_along (const PlMesh *self, const PlPatch *patch, int axis)
{
  return &g_array_index (self->lines[patch->spans[axis]], double, 0);
}

int
pl_mesh_count_cells (const PlOutline *outline, GArray *const lines[2])
{
  int count = 0;

  for (int i = 0; i < outline->n_patches; i++)
    count += count_along (lines, &outline->patches[i], 0) * count_along (lines, &outline->patches[i], 1);
  return count;
}

static void
add_side (GArray *sides, gboolean outermost, int edge, int first, int stride)
{
  if (outermost && edge != PL_NO_EDGE)
    g_array_append_vals (sides, &(PlMeshSide){ edge, first, stride }, 1);
}

/* Appends each cell's own copy of its nodes, and its sides on the plate's edges. */
static void
cover_patch (const PlMesh *self, const PlPatch *patch, GArray *points, GArray *sides)
{
  const double *u = lines_along (self, patch, 0), *v = lines_along (self, patch, 1), *at = self->basis.nodes;
  const int *u_edges = self->outline.spans[patch->spans[0]].edges,
            *v_edges = self->outline.spans[patch->spans[1]].edges;
  int n_u = count_along (self->lines, patch, 0), n_v = count_along (self->lines, patch, 1);
  int p = self->basis.order, n = p + 1;

  for (int b = 0; b < n_v; b++)
    for (int a = 0; a < n_u; a++)
      {
        int first = (int) points->len;

        for (int j = 0; j < n; j++)
          for (int i = 0; i < n; i++)
            {
              PlVec2 unit = { u[a] * (1 - at[i]) + u[a + 1] * at[i], v[b] * (1 - at[j]) + v[b + 1] * at[j] };
              PlVec2 point = patch->map (patch, unit);

              g_array_append_val (points, point);
            }
        add_side (sides, a == 0, u_edges[0], first + p * n, -n);
        add_side (sides, b == 0, v_edges[0], first, 1);
        add_side (sides, a == n_u - 1, u_edges[1], first + p, n);
        add_side (sides, b == n_v - 1, v_edges[1], first + p * n + p, -1);
      }
}

typedef struct
{
  double key;
  int index;
} Ranked;

static int
compare_ranked (const void *a, const void *b)
{
  double first = ((const Ranked *) a)->key, second = ((const Ranked *) b)->key;

  return (first > second) - (first < second);
}

/* For each point, the lowest index at the same place. Sorting along a skew line brings those together. */
static int *
find_twins (const PlVec2 *points, int n, double tolerance)
{
  g_autofree Ranked *ranked = g_new0 (Ranked, n);
  int *twins = g_new0 (int, n);

  for (int i = 0; i < n; i++)
    ranked[i] = (Ranked){ pl_vec2_dot (points[i], (PlVec2){ G_SQRT2 / 2, G_LN2 }), i };
  qsort (ranked, n, sizeof *ranked, compare_ranked);

  for (int i = 0, start = 0; i < n; i++)
    {
      int own = ranked[i].index;

      twins[own] = own;
      while (ranked[start].key < ranked[i].key - tolerance)
        start++;
      for (int k = start; k < n && ranked[k].key <= ranked[i].key + tolerance; k++)
        if (ranked[k].index < twins[own]
            && pl_vec2_distance (points[own], points[ranked[k].index]) <= tolerance)
          twins[own] = ranked[k].index;
    }
  return twins;
}

static void
number_nodes (PlMesh *self, const PlVec2 *points, int n)
{
  g_autofree int *twins = find_twins (points, n, MERGE_TOLERANCE * pl_outline_get_extent (&self->outline));

  self->nodes = g_new0 (PlVec2, n);
  self->cell_nodes = g_new0 (int, n);
  for (int i = 0; i < n; i++)
    if (twins[i] == i)
      {
        self->nodes[self->n_nodes] = points[i];
        self->cell_nodes[i] = self->n_nodes++;
      }
    else
      self->cell_nodes[i] = self->cell_nodes[twins[i]];
}

PlMesh *
pl_mesh_new (const PlOutline *outline, const PlSection *section, int order, GArray *lines[2])
{
  PlMesh *self = g_atomic_rc_box_new0 (PlMesh);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  GArray *sides = g_array_new (FALSE, FALSE, sizeof (PlMeshSide));

  self->outline = *outline;
  self->n_sections = 1;
  self->sections[0] = *section;
  self->lines[0] = lines[0];
  self->lines[1] = lines[1];
  self->n_cells = pl_mesh_count_cells (outline, lines);
  pl_basis_init (&self->basis, order);

  for (int i = 0; i < outline->n_patches; i++)
    cover_patch (self, &outline->patches[i], points, sides);
  number_nodes (self, &g_array_index (points, PlVec2, 0), (int) points->len);

  self->n_sides = (int) sides->len;
  self->sides = (void *) g_array_free (sides, FALSE);
  return self;
}

PlMesh *
pl_mesh_new_triangles (const PlOutline *outline, const PlSection *section, int order, GArray *lines[2])
{
  PlMesh *self = pl_mesh_new (outline, section, order, lines);
  guint8 *rising = self->rising = g_new0 (guint8, self->n_cells);

  for (const PlPatch *patch = outline->patches; patch < outline->patches + outline->n_patches; patch++)
    for (int b = 0; b < count_along (lines, patch, 1); b++)
      for (int a = 0; a < count_along (lines, patch, 0); a++)
        *rising++ = (a + b) % 2;
  return self;
}

GArray *
pl_mesh_even_lines (int count)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (double));

  for (int i = 0; i <= count; i++)
    g_array_append_vals (lines, &(double){ (double) i / count }, 1);
  return lines;
}

PlMesh *
pl_mesh_new_grid (const PlOutline *outline, const PlSection *section)
{
  double size = sqrt (outline->area / GRID_CELLS);
  GArray *lines[2];

  for (int i = 0; i < 2; i++)
    {
      const PlSpan *span = &outline->spans[i];
      double count = span->length / size;

      /* A round span is measured at the rim, where its cells are widest. */
      if (span->turn > 0)
        count = fmax (count / 2, GRID_CELLS_PER_TURN * span->turn / (2 * G_PI));

      /* Multiples of four put nodes on every line of symmetry. */
      lines[i] = pl_mesh_even_lines (4 * (int) round (CLAMP (count, GRID_LEAST_CELLS, GRID_MOST_CELLS) / 4));
    }
  return pl_mesh_new (outline, section, 1, lines);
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

  g_array_unref (self->lines[0]);
  g_array_unref (self->lines[1]);
  g_free (self->nodes);
  g_free (self->cell_nodes);
  g_free (self->sides);
  g_free (self->rising);
}

void
pl_mesh_unref (PlMesh *self)
{
  g_atomic_rc_box_release_full (self, mesh_clear);
}

const int *
pl_mesh_get_cell (const PlMesh *self, int cell)
{
  return &self->cell_nodes[(gsize) cell * self->basis.n * self->basis.n];
}

int
pl_mesh_get_side_node (const PlMesh *self, const PlMeshSide *side, int k)
{
  return self->cell_nodes[side->first + k * side->stride];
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

double
pl_mesh_get_side_speed (const PlMesh *self, const PlMeshSide *side, int k)
{
  PlVec2 tangent = pl_mesh_get_tangent (self, &self->cell_nodes[side->first], side->stride, k);

  return hypot (tangent.x, tangent.y);
}

static int
find_interval (const double *lines, int count, double unit, double *local)
{
  int i = 0;

  while (i < count - 1 && unit > lines[i + 1])
    i++;
  *local = (unit - lines[i]) / (lines[i + 1] - lines[i]);
  return i;
}

int
pl_mesh_locate (const PlMesh *self, PlVec2 point, PlVec2 *local)
{
  const PlPatch *patches = self->outline.patches;
  int index, first = 0;
  PlVec2 unit;

  pl_outline_locate (&self->outline, point, &index, &unit);
  for (int i = 0; i < index; i++)
    first += count_along (self->lines, &patches[i], 0) * count_along (self->lines, &patches[i], 1);

  const PlPatch *patch = &patches[index];
  int n_u = count_along (self->lines, patch, 0), n_v = count_along (self->lines, patch, 1);
  int a = find_interval (lines_along (self, patch, 0), n_u, unit.x, &local->x);
  int b = find_interval (lines_along (self, patch, 1), n_v, unit.y, &local->y);

  return first + b * n_u + a;
}

const PlPatch *
pl_mesh_get_patch (const PlMesh *self, int cell, PlVec2 *low, PlVec2 *high)
{
  const PlPatch *patch = self->outline.patches;

  for (; cell >= count_along (self->lines, patch, 0) * count_along (self->lines, patch, 1); patch++)
    cell -= count_along (self->lines, patch, 0) * count_along (self->lines, patch, 1);

  const double *u = lines_along (self, patch, 0) + cell % count_along (self->lines, patch, 0),
               *v = lines_along (self, patch, 1) + cell / count_along (self->lines, patch, 0);

  *low = (PlVec2){ u[0], v[0] };
  *high = (PlVec2){ u[1], v[1] };
  return patch;
}

const PlSection *
pl_mesh_get_section (const PlMesh *self, G_GNUC_UNUSED int cell)
{
  return &self->sections[0];
}

const PlSection *
pl_mesh_get_node_section (const PlMesh *self, G_GNUC_UNUSED int node)
{
  return &self->sections[0];
}
