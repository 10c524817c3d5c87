#include "post/compass-search.h"

#include "mesh/point-location.h"

#define FIRST_STRIDE (1.0 / 128) /* of the plate */
#define ATTEMPTS 24
#define LEAST_GAIN 1e-7

/* A compass search: step to the highest of the four neighbours, or halve the stride if there is none. */
double
pl_compass_search (const PlMesh *mesh, PlObjectiveFunc height, gconstpointer data, PlVec2 *point)
{
  double stride = FIRST_STRIDE * pl_geometry_get_extent (mesh->geometry), best = height (data, *point);

  for (int attempt = 0; attempt < ATTEMPTS; attempt++)
    {
      PlVec2 from = *point;
      double before = best;

      for (int k = 0; k < 4; k++)
        {
          PlVec2 next = pl_vec2_add_scaled (from, pl_vec2_polar (1, k * G_PI_2), stride);
          double value = height (data, next);

          if (value > best * (1 + LEAST_GAIN) && pl_mesh_contains (mesh, next))
            {
              best = value;
              *point = next;
            }
        }
      if (best == before)
        stride /= 2;
    }
  return best;
}
