#include "mesh/load-resolution.h"

#include "mesh/grid-lines.h"
#include "mesh/point-location.h"
#include "mesh/quadrature/domain.h"

/* By this factor cells may be wider than they were meant to be, since patches are not uniform. */
#define SLACK 1.6

/* Beside an edge the moment under a force grows up to this many times as fast as within the plate. */
#define EDGE_FACTOR 2.5

/* The grading is meant for the orders 5 to 7. */
static double
get_order_factor (const PlMesh *mesh)
{
  return (double) CLAMP (mesh->basis.order, 5, 7) / mesh->basis.order;
}

static double
get_cell_width (const PlMesh *mesh, const PlPlate *plate, PlVec2 point, double *offset)
{
  PlVec2 local;
  const PlCell *cell = &mesh->cells[pl_mesh_locate (mesh, point, &local)];
  const PlPatch *patch = &mesh->blocks[cell->block].patch;
  PlRectangle box = { cell->low, cell->high };
  PlVec2 unit = pl_rectangle_get_point (box, local.x, local.y);
  double width = 0;

  for (int axis = 0; axis < (pl_plate_is_beam (plate) ? 1 : 2); axis++)
    width = fmax (width, pl_rectangle_get_side (box, axis) * pl_patch_get_scale (patch, unit, axis));
  *offset = pl_vec2_distance (point, patch->map (patch, unit));
  return width;
}

double
pl_mesh_get_coarseness (const PlMesh *mesh, const PlPlate *plate, const PlRefinementZone *zone)
{
  static const double distances[] = { 0.3, 2, 8 }; /* in radii */
  double coarseness = 0;

  for (int k = 0; k < 4 * (int) G_N_ELEMENTS (distances); k++)
    {
      double distance = distances[k / 4] * zone->radius, offset;
      PlVec2 point = pl_vec2_add (
          zone->point, (PlVec2){ k % 2 == 0 ? distance : -distance, k % 4 < 2 ? distance : -distance });
      double width = get_cell_width (mesh, plate, point, &offset);

      if (offset <= distance)
        coarseness =
            fmax (coarseness, width / fmax (2 * PL_MAX_ZONE_SIDE * zone->radius, PL_ZONE_GROWTH * distance));
    }
  return coarseness * get_order_factor (mesh) / SLACK;
}

double
pl_mesh_get_cell_width (const PlMesh *mesh, const PlPlate *plate, PlVec2 point)
{
  double offset;

  return get_cell_width (mesh, plate, point, &offset);
}

double
pl_mesh_estimate_missed_load (const PlMesh *mesh, const PlLoadSurvey *survey, const PlRefinementZone *zone)
{
  const PlGeometry *geometry = survey->plate->geometry;
  double span = log (pl_mesh_get_coarseness (mesh, survey->plate, zone)), sum = 0, clearance = INFINITY;

  for (int k = 0; k < geometry->n_curves && span > 0; k++)
    clearance = fmin (clearance, pl_curve_get_distance (&geometry->curves[k], zone->point));
  for (int k = 0; k * G_LN2 < span; k++)
    {
      double radius = ldexp (zone->radius, k);

      sum += fmin (G_LN2, span - k * G_LN2) * pl_load_samples_sum (survey->samples, zone->point, radius)
             * (2 * radius > clearance ? EDGE_FACTOR : 1);
    }
  return sum;
}

double
pl_mesh_get_variation_coarseness (const PlMesh *mesh, const PlPlate *plate, const PlLoadVariation *variation)
{
  if (!pl_plate_is_mapped (plate))
    return pl_mesh_get_cell_width (mesh, plate, variation->point) / (PL_VARIATION_WIDTH * variation->length)
           * get_order_factor (mesh);

  const GArray *lines = mesh->blocks[variation->patch].lines[variation->axis];
  const double *ends = &g_array_index (
      lines, double,
      pl_lines_find_above (lines, (variation->interval.low + variation->interval.high) / 2) - 1);

  return (ends[1] - ends[0]) / (PL_VARIATION_WIDTH * (variation->interval.high - variation->interval.low))
         * get_order_factor (mesh);
}
