#include "post/compass-search.h"

#include "mesh/point-location.h"

#define INITIAL_STEP (1.0 / 128) /* of the plate's extent */
#define N_ITERATIONS 24          /* each is a move or a halving of the step */
#define MIN_INCREASE 1e-7        /* relative; a smaller one is not worth a move */

/* Steps to the highest of the four neighbours, or halves the step if none is higher. */
double
pl_compass_search (const PlMesh *mesh, PlObjectiveFunc objective, gconstpointer data, PlVec2 *point)
{
  double step = INITIAL_STEP * pl_geometry_get_extent (mesh->geometry), best = objective (data, *point);

  for (int iteration = 0; iteration < N_ITERATIONS; iteration++)
    {
      PlVec2 from = *point;
      double before = best;

      for (int k = 0; k < 4; k++)
        {
          PlVec2 next = pl_vec2_add_scaled (from, pl_vec2_polar (1, k * G_PI_2), step);
          double value = objective (data, next);

          if (value > best * (1 + MIN_INCREASE) && pl_mesh_contains (mesh, next))
            {
              best = value;
              *point = next;
            }
        }
      if (best == before)
        step /= 2;
    }
  return best;
}
