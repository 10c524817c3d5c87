#include "draw/texels.h"

#define N_DILATIONS 2

typedef struct
{
  int n_x, n_y;
  double *values; /* NAN where none is known */
} Texels;

/* The corners are in texels, whose centres are at whole numbers. */
static void
fill_triangle (Texels *self, const PlVec2 x[3], const double w[3])
{
  PlVec2 first = pl_vec2_sub (x[1], x[0]), second = pl_vec2_sub (x[2], x[0]);
  double area = pl_vec2_cross (first, second);
  int left = (int) ceil (MAX (MIN (MIN (x[0].x, x[1].x), x[2].x), 0));
  int top = (int) ceil (MAX (MIN (MIN (x[0].y, x[1].y), x[2].y), 0));
  int right = (int) MIN (MAX (MAX (x[0].x, x[1].x), x[2].x), self->n_x - 1);
  int bottom = (int) MIN (MAX (MAX (x[0].y, x[1].y), x[2].y), self->n_y - 1);

  for (int j = top; j <= bottom; j++)
    for (int i = left; i <= right; i++)
      {
        PlVec2 offset = pl_vec2_sub ((PlVec2){ i, j }, x[0]);
        double u = pl_vec2_cross (offset, second) / area, v = pl_vec2_cross (first, offset) / area;

        if (u >= 0 && v >= 0 && u + v <= 1)
          self->values[j * self->n_x + i] = w[0] + u * (w[1] - w[0]) + v * (w[2] - w[0]);
      }
}

/* Each texel with no value takes that of a neighbour. */
static void
dilate (Texels *self)
{
  g_autofree double *before = g_memdup2 (self->values, sizeof (double) * self->n_x * self->n_y);
  const int steps[][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };

  for (int k = 0; k < self->n_x * self->n_y; k++)
    for (int m = 0; m < 4 && isnan (self->values[k]); m++)
      {
        int i = k % self->n_x + steps[m][0], j = k / self->n_x + steps[m][1];

        if (i >= 0 && i < self->n_x && j >= 0 && j < self->n_y)
          self->values[k] = before[j * self->n_x + i];
      }
}

/* Each node first marks its nearest texel, for the parts of the plate that are narrower than one. */
static void
fill_cells (Texels *self, const PlFieldSnapshot *snapshot)
{
  const PlMesh *grid = snapshot->grid;
  PlVec2 low = grid->geometry->low, high = grid->geometry->high;
  g_autofree PlVec2 *points = g_new0 (PlVec2, grid->n_nodes);

  for (int k = 0; k < self->n_x * self->n_y; k++)
    self->values[k] = NAN;
  for (int k = 0; k < grid->n_nodes; k++)
    {
      double x = (grid->nodes[k].x - low.x) / (high.x - low.x) * self->n_x;
      double y = (high.y - grid->nodes[k].y) / (high.y - low.y) * self->n_y;

      points[k] = (PlVec2){ x - 0.5, y - 0.5 };
      self->values[CLAMP ((int) y, 0, self->n_y - 1) * self->n_x + CLAMP ((int) x, 0, self->n_x - 1)] =
          snapshot->displacements[k].w;
    }
  for (int k = 0; k < 2 * grid->n_cells; k++)
    {
      const int *n = pl_mesh_get_cell (grid, k / 2), a = n[0], b = n[1 + k % 2], c = n[3];
      const PlDisplacement *at = snapshot->displacements;

      fill_triangle (self, (PlVec2[]){ points[a], points[b], points[c] },
                     (double[]){ at[a].w, at[b].w, at[c].w });
    }
  for (int k = 0; k < N_DILATIONS; k++)
    dilate (self);
  for (int k = 0; k < self->n_x * self->n_y; k++)
    self->values[k] = isnan (self->values[k]) ? 0 : self->values[k];
}

/* Locating a point in an unstructured grid is slow, so there the cells are drawn into the texels. */
double *
pl_texels_sample (const PlFieldSnapshot *snapshot, int n_x, int n_y)
{
  const PlGeometry *geometry = snapshot->grid->geometry;
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low);
  Texels self = { n_x, n_y, g_new0 (double, (gsize) n_x *n_y) };

  if (snapshot->grid->tree != NULL)
    fill_cells (&self, snapshot);
  else
    for (int j = 0; j < n_y; j++)
      for (int i = 0; i < n_x; i++)
        {
          PlVec2 point = { geometry->low.x + size.x * (i + 0.5) / n_x,
                           geometry->high.y - size.y * (j + 0.5) / n_y };

          self.values[j * n_x + i] = pl_field_snapshot_evaluate (snapshot, point).w;
        }
  return self.values;
}
