#include "mesh/unstructured/unstructured-mesher.h"

#include "error.h"
#include "mesh/dispersion.h"
#include "mesh/load-resolution.h"
#include "mesh/size-limits.h"
#include "mesh/stepped-grid.h"
#include "mesh/unstructured/grading.h"
#include "mesh/unstructured/quality.h"
#include "mesh/unstructured/stretched-triangulation.h"
#include "model/anisotropy.h"
#include "model/corners.h"
#include "model/locale.h"
#include "model/regions.h"

#include <glib/gi18n.h>

#define MAX_TURN (G_PI / 3)

/* The cells at a spot, over its radius: under a force, and under a moment, whose energy is nearly all there.
 */
#define FORCE_SPOT_SIZE 1.2
#define MOMENT_SPOT_SIZE 0.35
#define MOMENT_RATIO 0.3 /* of the rings there */

#define MIN_ZONE_RADIUS 2e-6 /* of the extent */
#define MAX_ZONES 24         /* of the loads, and half as many in a mesh for a few places alone */

#define TYPICAL_MODE 12

/* Past this many cells the plate's details have made most of them small, and a lower order will do. */
#define MANY_CELLS 800
#define MANY_PREVIEW_CELLS 110
#define MANY_REFERENCE_CELLS 1100

PlCellScale
pl_unstructured_mesher_get_scale (PlMeshPurpose purpose)
{
  PlUnstructuredQuality quality = pl_unstructured_quality_get_normal (purpose);

  return (PlCellScale){ quality.order, 0.6 * pl_unstructured_quality_get_phase (quality) };
}

static void
add_body_spots (const PlPlate *plate, double scale, GArray *spots)
{
  for (const PlLocalSupport *post = plate->local_supports;
       post < plate->local_supports + plate->n_local_supports; post++)
    if (post->place == PL_SUPPORT_POST)
      {
        gboolean has_moment = pl_support_resists (&plate->supports[post->tag], PL_NORMAL_ROTATION);
        double size = scale * (has_moment ? MOMENT_SPOT_SIZE : FORCE_SPOT_SIZE)
                      * pl_plate_get_spot_radius (plate, post->radius);

        g_array_append_vals (
            spots, &(PlGradedPoint){ post->point, size, has_moment && scale <= 1 ? MOMENT_RATIO : 0 }, 1);
      }
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    g_array_append_vals (
        spots,
        &(PlGradedPoint){ mass->point,
                          scale * FORCE_SPOT_SIZE * pl_plate_get_spot_radius (plate, mass->radius), 0 },
        1);
  for (const PlDevice *absorber = plate->absorbers; absorber < plate->absorbers + plate->n_absorbers;
       absorber++)
    g_array_append_vals (
        spots,
        &(PlGradedPoint){ absorber->point,
                          scale * FORCE_SPOT_SIZE * pl_plate_get_spot_radius (plate, absorber->radius), 0 },
        1);
}

static void
add_loads (const PlPlate *plate, const PlRefinement *refinement, gboolean is_finer, GArray *spots,
           GArray *sizes)
{
  const GArray *variations = refinement->survey->variations;

  for (guint k = 0; k < MIN (refinement->zones->len, refinement->is_local ? MAX_ZONES / 2 : MAX_ZONES); k++)
    {
      const PlRefinementZone *zone = &g_array_index (refinement->zones, PlRefinementZone, k);
      double radius = fmax (zone->radius, MIN_ZONE_RADIUS * pl_geometry_get_extent (plate->geometry));

      g_array_append_vals (spots, &(PlGradedPoint){ zone->point, radius / (is_finer ? 2 : 1), 0 }, 1);
    }
  for (guint k = 0; k < variations->len; k++)
    {
      const PlLoadVariation *variation = &g_array_index (variations, PlLoadVariation, k);

      g_array_append_vals (sizes, &(PlDisc){ variation->point, PL_VARIATION_WIDTH * variation->length }, 1);
    }
}

/* Smaller cells than the thickness would cut the stable time step. */
static double
get_min_corner_size (const PlPlate *plate, PlMeshPurpose purpose)
{
  return purpose == PL_MESH_TRANSIENT ? pl_plate_get_thicknesses (plate).least : 0;
}

double
pl_unstructured_mesher_predict_error (const PlPlate *plate, PlMeshPurpose purpose, double cell_size)
{
  PlUnstructuredQuality quality = pl_unstructured_quality_choose (plate, purpose);
  g_autoptr (GArray) corners = pl_plate_list_corners (plate);
  double wave_number = pl_wave_number_at_mode (plate, TYPICAL_MODE), square = 0;
  double least =
      fmin (fmax (get_min_corner_size (plate, purpose), pl_plate_get_min_cell_size (plate)), cell_size);

  for (guint k = 0; k < corners->len; k++)
    {
      const PlCorner *corner = &g_array_index (corners, PlCorner, k);
      square +=
          pow (fmax (fmin (pl_corner_estimate_error (corner, plate, wave_number, cell_size, quality.order),
                           quality.corner_error),
                     pl_corner_estimate_error (corner, plate, wave_number, least, quality.order)),
               2);
    }
  return sqrt (square) + (pl_plate_has_lumped_elements (plate) ? quality.corner_error : 0);
}

static PlWorkload
get_workload (const PlPlate *plate, PlMeshRequest request, int order, double n_cells)
{
  return (PlWorkload){ pl_mesher_uses_triangles (plate, request.purpose) ? PL_SCHEME_LAGRANGE
                                                                         : PL_SCHEME_SPECTRAL,
                       PL_FORM_FORCE,
                       order,
                       order,
                       n_cells,
                       request.count,
                       pl_mesh_request_is_factored (request, plate) };
}

/* The size of the triangles in each section. */
typedef struct
{
  const PlPlate *plate;
  double sizes[PL_MAX_REGIONS + 1], largest;
  double n_cells; /* roughly */
} Sizing;

static double
get_size (gconstpointer data, PlVec2 point)
{
  const Sizing *self = data;

  return self->sizes[pl_plate_find_section (self->plate, point)];
}

static Sizing
size_triangles (const PlPlate *plate, PlMeshRequest request, PlUnstructuredQuality quality,
                const PlAffine *stretch)
{
  double extent = pl_geometry_get_extent (plate->geometry);
  Sizing self = { plate, .largest = 0 };

  for (int k = 0; k < plate->n_sections; k++)
    {
      self.sizes[k] = pl_mesher_follows_loads (plate, request.purpose)
                          ? fmin (pl_unstructured_quality_get_phase (quality)
                                      / pl_wave_number_in_section (plate, request.wave_number,
                                                                   &plate->sections[k], stretch),
                                  extent)
                          : 2 * extent / pl_mesher_get_divisions (plate);
      self.largest = fmax (self.largest, plate->section_areas[k] > 0 ? self.sizes[k] : 0);
      self.n_cells +=
          3 * plate->section_areas[k] * pl_vec2_cross (stretch->x, stretch->y) / pow (self.sizes[k], 2);
    }
  return self;
}

static PlQuadrilaterals *
divide_stretched (const PlPlate *plate, PlMeshRequest request, PlUnstructuredQuality quality,
                  const PlRefinement *refinement, const PlAffine *stretch, GError **error)
{
  gboolean is_uniform = !pl_mesher_follows_loads (plate, request.purpose);
  Sizing sizing = size_triangles (plate, request, quality, stretch);
  double size = sizing.largest;
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (PlGradedPoint));
  g_autoptr (GArray) sizes = g_array_new (FALSE, FALSE, sizeof (PlDisc));

  if (!is_uniform)
    add_body_spots (plate, quality.spot_scale, spots);
  if (refinement != NULL && !is_uniform)
    add_loads (plate, refinement, request.purpose == PL_MESH_REFERENCE || plate->accuracy == PL_ACCURACY_FINE,
               spots, sizes);

  /* A mesh that is far too large for its waves alone is refused before any work. */
  if (!pl_check_size_limits (plate, get_workload (plate, request, quality.min_order, sizing.n_cells), error))
    return NULL;

  /* A vertex may miss the centre of a spot by a part of its radius. */
  g_autoptr (GArray) centres = g_array_new (FALSE, FALSE, sizeof (PlDisc));

  for (guint k = 0; k < spots->len; k++)
    g_array_append_vals (centres,
                         &(PlDisc){ g_array_index (spots, PlGradedPoint, k).point,
                                    fmin (g_array_index (spots, PlGradedPoint, k).size, size / 2) / 2 },
                         1);

  PlTriangulationRequest wanted = { size,
                                    MAX_TURN,
                                    (int) centres->len,
                                    (int) sizes->len,
                                    (PlDisc *) centres->data,
                                    (PlDisc *) sizes->data,
                                    plate->n_regions > 0 ? get_size : NULL,
                                    &sizing };
  GArray *triangles = pl_affine_is_identity (stretch)
                          ? pl_triangulate (plate->geometry, wanted, error)
                          : pl_triangulate_stretched (plate->geometry, wanted, stretch);
  PlQuadrilaterals *cells = triangles != NULL ? pl_quadrilaterals_new (triangles) : NULL;

  if (cells != NULL)
    {
      cells->stretch = *stretch;
      cells->is_halved = pl_mesher_uses_triangles (plate, request.purpose);
    }
  if (cells != NULL && !is_uniform)
    pl_quadrilaterals_grade (cells, plate,
                             (PlGrading){ quality.order, request.wave_number, quality.ratio,
                                          quality.corner_error, get_min_corner_size (plate, request.purpose),
                                          quality.weak_layer_ratio, quality.has_layers,
                                          request.purpose == PL_MESH_THIN },
                             (PlGradedPoint *) spots->data, (int) spots->len);
  return cells;
}

/* The cells are long along the grain, unless they are to be uniform or cannot be made so. */
static PlQuadrilaterals *
divide (const PlPlate *plate, PlMeshRequest request, PlUnstructuredQuality quality,
        const PlRefinement *refinement, GError **error)
{
  PlAffine stretch = pl_plate_get_stretch (plate);
  PlQuadrilaterals *cells =
      pl_mesher_follows_loads (plate, request.purpose) && !pl_affine_is_identity (&stretch)
          ? divide_stretched (plate, request, quality, refinement, &stretch, NULL)
          : NULL;

  return cells != NULL ? cells
                       : divide_stretched (plate, request, quality, refinement, &PL_AFFINE_IDENTITY, error);
}

/* A refusal names the place of the smallest triangle, if the plate's details have made most of them. */
static gboolean
check_size (const PlPlate *plate, PlMeshRequest request, int order, const PlQuadrilaterals *cells,
            GError **error)
{
  const GArray *triangles = cells->triangles;
  double least = INFINITY, most = 0;
  PlVec2 point = { 0, 0 };

  if (pl_check_size_limits (plate, get_workload (plate, request, order, cells->cells->len), NULL))
    return TRUE;
  for (guint k = 0; k < triangles->len; k++)
    {
      const PlVec2 *x = g_array_index (triangles, PlMeshTriangle, k).shape.vertices;
      double area = pl_vec2_cross (pl_vec2_sub (x[1], x[0]), pl_vec2_sub (x[2], x[0])) / 2;

      point = area < least ? x[0] : point;
      least = fmin (least, area);
      most = fmax (most, area);
    }
  if (most * triangles->len < 4 * plate->geometry->area)
    return pl_check_size_limits (plate, get_workload (plate, request, order, cells->cells->len), error);

  g_autofree char *place = pl_point_show (point, pl_geometry_get_extent (plate->geometry));

  return PL_REFUSE (
      error, plate->document->origin,
      plate->accuracy == PL_ACCURACY_DRAFT
          ? _ ("the plate’s details need %d cells, which are too many, and the smallest are near %s; leave "
               "out small holes, regions and vertices")
          : _ ("the plate’s details need %d cells, which are too many, and the smallest are near %s; leave "
               "out small holes, regions and vertices, or ask for draft accuracy"),
      (int) cells->cells->len, place);
}

/* Lowers the order in `quality` while that makes a large mesh much smaller. */
static PlQuadrilaterals *
plan (const PlPlate *plate, PlMeshRequest request, PlUnstructuredQuality *quality,
      const PlRefinement *refinement, GError **error)
{
  g_autoptr (PlQuadrilaterals) cells = divide (plate, request, *quality, refinement, error);
  double budget = 3 * pow (quality->order, 2)
                  * (request.purpose == PL_MESH_PREVIEW     ? MANY_PREVIEW_CELLS
                     : request.purpose == PL_MESH_REFERENCE ? MANY_REFERENCE_CELLS
                                                            : MANY_CELLS);

  for (; cells != NULL && quality->order > quality->min_order
         && 3 * pow (quality->order, 2) * cells->cells->len > budget;
       quality->order--)
    {
      PlUnstructuredQuality lower = *quality;

      lower.order--;

      PlQuadrilaterals *other = divide (plate, request, lower, refinement, NULL);

      if (other == NULL
          || pow (lower.order, 2) * other->cells->len > 0.85 * pow (quality->order, 2) * cells->cells->len)
        {
          g_clear_pointer (&other, pl_quadrilaterals_free);
          break;
        }
      pl_quadrilaterals_free (cells);
      cells = other;
    }
  return cells != NULL && check_size (plate, request, quality->order, cells, error) ? g_steal_pointer (&cells)
                                                                                    : NULL;
}

static gboolean
check_jacobians (const PlMesh *mesh, GError **error)
{
  int n = mesh->basis.n;

  for (int k = 0; k < mesh->n_cells * n * n; k++)
    {
      const int *nodes = pl_mesh_get_cell (mesh, k / (n * n));
      int i = k % n, j = k / n % n;

      if (pl_vec2_cross (pl_mesh_get_tangent (mesh, &nodes[(gsize) j * n], 1, i),
                         pl_mesh_get_tangent (mesh, &nodes[i], n, j))
          > 0)
        continue;

      g_autofree char *place =
          pl_point_show (mesh->nodes[nodes[j * n + i]], pl_geometry_get_extent (mesh->geometry));

      return PL_REFUSE (
          error, NULL,
          _ ("the plate is too narrow or too detailed to mesh near %s; widen or simplify it there"), place);
    }
  return TRUE;
}

PlMesh *
pl_unstructured_mesher_build (const PlPlate *plate, PlMeshRequest request, const PlRefinement *refinement,
                              GError **error)
{
  PlUnstructuredQuality quality = pl_unstructured_quality_choose (plate, request.purpose);

  if (pl_mesher_uses_triangles (plate, request.purpose) && pl_plate_has_square_steps (plate))
    return pl_stepped_grid_new (plate, quality.order, request.count,
                                pl_mesh_request_is_factored (request, plate), error);

  g_autoptr (PlQuadrilaterals) cells =
      plan (plate, request, &quality, refinement, request.purpose != PL_MESH_REFERENCE ? error : NULL);
  g_autoptr (GArray) lines = pl_uniform_lines_new (1);

  /* If no finer mesh fits, a coarser one overestimates the error. */
  if (cells == NULL && request.purpose == PL_MESH_REFERENCE)
    {
      quality = pl_unstructured_quality_get_normal (PL_MESH_MODES);
      quality.order = quality.min_order = plate->accuracy == PL_ACCURACY_DRAFT ? 2 : 3;
      cells = plan (plate, request, &quality, refinement, error);
    }

  g_autoptr (PlMesh) mesh =
      cells != NULL ? pl_quadrilaterals_build_mesh (cells, plate, lines, quality.order) : NULL;

  if (mesh != NULL)
    mesh->is_for_thin_limit = request.purpose == PL_MESH_THIN;
  if (mesh != NULL && cells->is_halved)
    {
      pl_mesh_triangulate (mesh);
      return g_steal_pointer (&mesh);
    }
  return mesh != NULL && check_jacobians (mesh, error) ? g_steal_pointer (&mesh) : NULL;
}

gboolean
pl_unstructured_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  PlUnstructuredQuality quality = pl_unstructured_quality_choose (plate, request.purpose);
  g_autoptr (PlQuadrilaterals) cells = plan (plate, request, &quality, NULL, error);

  return cells != NULL;
}
