#include "mesh/load-domains.h"

#include "mesh/point-location.h"

#define PIECES_PER_CURVE 16 /* whose ends are compared; a shorter visit to another cell goes unnoticed */
#define N_BISECTIONS 30
#define MAX_CROSSINGS 4096 /* in one of those pieces */

/* Of the plate's extent. A smaller spot has the same nodal loads, and would be lost in round-off. */
#define MIN_RADIUS 1e-7

/* Of the plate's extent. It keeps a path that runs along a border of cells on one side of that. */
#define NUDGE 1e-11

static GArray *
new_domains (void)
{
  return g_array_new (FALSE, FALSE, sizeof (PlDomain));
}

static const PlPatch *
get_patch (const PlMesh *mesh, int cell)
{
  return &mesh->blocks[mesh->cells[cell].block].patch;
}

static void
add_triangles (const PlMesh *mesh, int cell, GArray *domains)
{
  PlRectangle box = { mesh->cells[cell].low, mesh->cells[cell].high };
  int rises = mesh->diagonals[cell];

  for (int half = 0; half < 2; half++)
    {
      int right = half != rises;
      PlDomain domain = pl_domain_of_triangle (
          get_patch (mesh, cell), pl_rectangle_get_point (box, right, half),
          pl_rectangle_get_point (box, !right, half), pl_rectangle_get_point (box, right, !half), cell);

      g_array_append_val (domains, domain);
    }
}

GArray *
pl_mesh_list_face_domains (const PlMesh *mesh, const PlPath *region)
{
  GArray *domains = new_domains ();

  for (int cell = 0; cell < mesh->n_cells; cell++)
    {
      PlDomain domain = pl_domain_of_rectangle (
          get_patch (mesh, cell), (PlRectangle){ mesh->cells[cell].low, mesh->cells[cell].high }, cell);

      if (region != NULL
          && !pl_rectangles_overlap (pl_domain_bound (&domain, (PlRectangle){ { 0, 0 }, { 1, 1 } }),
                                     (PlRectangle){ region->low, region->high }))
        continue;
      if (mesh->diagonals != NULL)
        add_triangles (mesh, cell, domains);
      else
        g_array_append_val (domains, domain);
    }
  return domains;
}

static GArray *
list_edge_domains (const PlMesh *mesh, int tag)
{
  GArray *domains = new_domains ();
  int n = mesh->basis.n, p = mesh->basis.order;

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    if (side->tag == tag)
      {
        int cell = side->first / (n * n), first = side->first % (n * n), last = first + p * side->stride;
        PlRectangle box = { mesh->cells[cell].low, mesh->cells[cell].high };
        PlDomain domain = pl_domain_of_segment (get_patch (mesh, cell),
                                                pl_rectangle_get_point (box, first % n == p, first >= n),
                                                pl_rectangle_get_point (box, last % n == p, last >= n), cell);

        g_array_append_val (domains, domain);
      }
  return domains;
}

/* Twice the cell at a point of a curve, plus 1 in its second triangle. */
static int
find_element (const PlMesh *mesh, const PlCurve *curve, double t)
{
  PlVec2 local, nudged = pl_vec2_add_scaled (pl_curve_get_point (curve, t), (PlVec2){ G_LN2, G_SQRT2 },
                                             NUDGE * pl_geometry_get_extent (mesh->geometry));
  int cell = pl_mesh_locate (mesh, nudged, &local);

  if (mesh->diagonals == NULL)
    return 2 * cell;
  return 2 * cell + (mesh->diagonals[cell] ? local.y > local.x : local.x + local.y > 1);
}

static void
add_curve (const PlMesh *mesh, const PlCurve *curve, GArray *domains)
{
  int element = find_element (mesh, curve, 0);
  double start = 0, inside = 0;

  for (int piece = 1; piece <= PIECES_PER_CURVE; piece++)
    {
      double end = (double) piece / PIECES_PER_CURVE;

      for (int count = 0; count < MAX_CROSSINGS && find_element (mesh, curve, end) != element; count++)
        {
          double outside = end;

          for (int k = 0; k < N_BISECTIONS; k++)
            *(find_element (mesh, curve, (inside + outside) / 2) == element ? &inside : &outside) =
                (inside + outside) / 2;
          g_array_append_vals (domains,
                               (PlDomain[]){ pl_domain_of_curve (curve, start, outside, element / 2) }, 1);
          element = find_element (mesh, curve, outside);
          start = inside = outside;
        }
      inside = end;

      /* A bounding box is only good for a piece that turns little. */
      if (start < end && piece % (curve->kind == PL_CURVE_LINE ? PIECES_PER_CURVE : 2) == 0)
        {
          g_array_append_vals (domains, (PlDomain[]){ pl_domain_of_curve (curve, start, end, element / 2) },
                               1);
          start = end;
        }
    }
}

GArray *
pl_mesh_list_path_domains (const PlMesh *mesh, const PlPath *path)
{
  GArray *domains = new_domains ();

  for (int k = 0; k < path->n_curves; k++)
    add_curve (mesh, &path->curves[k], domains);
  return domains;
}

GArray *
pl_mesh_list_load_domains (const PlMesh *mesh, const PlLoad *load)
{
  PlLoadPlace place = pl_load_kind_get (load->type)->place;

  if (place == PL_ON_EDGE)
    return list_edge_domains (mesh, load->edge);
  return (place == PL_ON_LINE ? pl_mesh_list_path_domains : pl_mesh_list_face_domains) (mesh, load->path);
}

PlIntegrand *
pl_integrand_new_for_load (const PlPlate *plate, const PlLoad *load, PlFormula *profile)
{
  if (pl_load_kind_get (load->type)->place == PL_ON_LINE)
    return pl_integrand_new (plate, profile, NULL, plate->geometry);
  return pl_integrand_new (plate, profile, load->path, NULL);
}

/* A point may miss the plate by PL_BOUNDARY_TOLERANCE, which is more than the smallest radius. */
PlPath *
pl_spot_new_path (const PlPlate *plate, PlVec2 point, double radius)
{
  const PlGeometry *geometry = plate->geometry;
  double extent = pl_geometry_get_extent (geometry);

  point = pl_plate_move_inside (plate, point);
  radius = CLAMP (radius, MIN_RADIUS * extent, 2 * extent);
  if (!pl_plate_is_beam (plate))
    return pl_path_new ((PlCurve[]){ pl_curve_circle (point, radius, 0, 2 * G_PI, PL_NO_TAG) }, 1);
  return pl_path_new_polyline ((PlVec2[]){ { fmax (point.x - radius, geometry->low.x), point.y },
                                           { fmin (point.x + radius, geometry->high.x), point.y } },
                               2, FALSE);
}

GArray *
pl_mesh_list_spot_domains (const PlMesh *mesh, const PlPath *spot)
{
  return (pl_path_is_closed (spot) ? pl_mesh_list_face_domains : pl_mesh_list_path_domains) (mesh, spot);
}

PlIntegrand *
pl_integrand_new_for_spot (const PlPlate *plate, const PlPath *spot, PlFormula *profile)
{
  return pl_integrand_new (plate, profile, pl_path_is_closed (spot) ? spot : NULL, NULL);
}

PlVec2
pl_plate_move_inside (const PlPlate *plate, PlVec2 point)
{
  if (!pl_plate_is_mapped (plate))
    return pl_geometry_get_clearance (plate->geometry, point) < 0
               ? pl_geometry_project (plate->geometry, point)
               : point;

  PlVec2 unit;
  int patch = pl_block_structure_locate (&plate->blocks, point, &unit);

  return pl_block_structure_map (&plate->blocks, patch, unit);
}

PlVec2
pl_mesh_locate_in_patch (const PlMesh *mesh, const PlDomain *domain, PlVec2 at)
{
  PlVec2 unit = pl_domain_get_parameters (domain, at);

  if (domain->patch != get_patch (mesh, domain->index))
    pl_patch_locate (get_patch (mesh, domain->index), pl_domain_map (domain, at), &unit);
  return unit;
}
