#include "model/shapes/block-structure.h"

int
pl_block_structure_locate (const PlBlockStructure *self, PlVec2 point, PlVec2 *unit)
{
  int nearest = 0;
  double min_distance = pl_patch_locate (&self->patches[0], point, unit);

  for (int k = 1; k < self->n_patches && min_distance > 0; k++)
    {
      PlVec2 place;
      double distance = pl_patch_locate (&self->patches[k], point, &place);

      if (distance < min_distance)
        {
          min_distance = distance;
          nearest = k;
          *unit = place;
        }
    }
  return nearest;
}

PlVec2
pl_block_structure_map (const PlBlockStructure *self, int patch, PlVec2 unit)
{
  return self->patches[patch].map (&self->patches[patch], unit);
}
