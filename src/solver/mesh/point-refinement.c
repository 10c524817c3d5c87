#include "mesh/point-refinement.h"

#include "linalg/dense.h"

#define MAX_POINT_LOADS 3 /* later ones are not refined, which bounds the size of the mesh */
#define GROWTH 4          /* of each ring of cells over the one inside it */

/* As a fraction of the plate's extent. A smaller load patch is not resolved. */
#define MIN_RADIUS 0.002

#define DIFFERENCE_STEP 1e-4 /* in the unit square */

/* Adds a line at `unit`, unless another is within `clearance` of it. */
static void
add_line (GArray *lines, double unit, double clearance, gboolean mirrored)
{
  if (unit <= 0 || unit >= 1)
    return;
  if (mirrored && fabs (unit - 0.5) < clearance / 2)
    unit = 0.5;
  for (guint i = 0; i < lines->len; i++)
    if (fabs (g_array_index (lines, double, i) - unit) < clearance)
      return;
  g_array_append_vals (lines, (double[]){ unit, 1 - unit }, mirrored && unit != 0.5 ? 2 : 1);
  g_array_sort (lines, pl_compare_doubles);
}

/* `radius` is in the span's own coordinate. The patches around a disc meet in both directions, so the lines
 * of the span that they share must be their own mirror image. */
static void
add_rings (const PlBlockStructure *blocks, int span, double centre, double radius, GArray *lines)
{
  gboolean is_periodic = blocks->spans[span].sweep > 0;

  for (int ring = 0; radius * pow (GROWTH, ring) < 0.5; ring++)
    for (int sign = -1; sign <= 1; sign += 2)
      {
        double distance = radius * pow (GROWTH, ring), unit = centre + sign * distance;

        add_line (lines, is_periodic ? unit - floor (unit) : unit, 0.6 * distance,
                  is_periodic && blocks->n_patches > 1);
      }
}

void
pl_refine_at_point_loads (const PlPlate *plate, GArray *lines[2])
{
  const PlBlockStructure *blocks = &plate->blocks;
  int n_point_loads = 0;

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    {
      if (load->type != PL_LOAD_POINT || n_point_loads++ >= MAX_POINT_LOADS)
        continue;

      double radius = fmax (pl_plate_get_load_radius (plate, load),
                            MIN_RADIUS * pl_geometry_get_extent (plate->geometry));
      PlVec2 unit;
      int patch = pl_block_structure_locate (blocks, load->point, &unit);

      for (int axis = 0; axis < 2; axis++)
        {
          int span = blocks->patch_spans[patch][axis];
          PlVec2 ahead = pl_vec2_add_scaled (unit, (PlVec2){ axis == 0, axis == 1 }, DIFFERENCE_STEP);
          double jacobian = pl_vec2_distance (pl_block_structure_map (blocks, patch, unit),
                                              pl_block_structure_map (blocks, patch, ahead))
                            / DIFFERENCE_STEP;

          if (!blocks->spans[span].is_uniform)
            add_rings (blocks, span, axis == 0 ? unit.x : unit.y, radius / jacobian, lines[span]);
        }
    }
}
