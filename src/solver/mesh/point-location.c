#include "mesh/point-location.h"

typedef struct
{
  const PlBlock *block;
  int first_cell; /* of that block */
  PlVec2 unit;
  double distance;
} Location;

static Location
find_block (const PlMesh *self, PlVec2 point)
{
  Location best = { self->blocks, .distance = INFINITY };
  int first_cell = 0;

  for (const PlBlock *block = self->blocks; block < self->blocks + self->n_blocks && best.distance > 0;
       block++)
    {
      Location here = { block, .first_cell = first_cell };

      here.distance = pl_patch_locate (&block->patch, point, &here.unit);
      if (here.distance < best.distance)
        best = here;
      first_cell += pl_block_count_cells (block, 0) * pl_block_count_cells (block, 1);
    }
  return best;
}

static int
find_interval (const PlBlock *block, int axis, double unit, double *local)
{
  const double *lines = &g_array_index (block->lines[axis], double, 0);
  int i = 0;

  while (i < pl_block_count_cells (block, axis) - 1 && unit > lines[i + 1])
    i++;
  *local = (unit - lines[i]) / (lines[i + 1] - lines[i]);
  return i;
}

int
pl_mesh_locate (const PlMesh *self, PlVec2 point, PlVec2 *local)
{
  Location at = find_block (self, point);
  int column = find_interval (at.block, 0, at.unit.x, &local->x);
  int row = find_interval (at.block, 1, at.unit.y, &local->y);

  return at.first_cell + row * pl_block_count_cells (at.block, 0) + column;
}

gboolean
pl_mesh_contains (const PlMesh *self, PlVec2 point)
{
  return find_block (self, point).distance <= PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (self->geometry);
}
