#include "mesh/mapped-mesher.h"

#include "mesh/dispersion.h"
#include "mesh/size-limits.h"
#include "mesh/span-grading.h"
#include "model/devices.h"

#define ONE_ROW_DENSITY 1.4 /* multiplies the density of a beam's mesh */

#define MIN_SPOT 1e-5 /* the least radius that its cells follow, over its length */

/* The loads may add about this many grid lines each way; fewer to a mesh for a few places alone or for an
 * error estimate, and fewer still in the velocity form, whose unknowns cost several times as much. */
#define LOAD_LINES 17
#define LOCAL_LINES 12
#define VELOCITY_LINES 7

static const PlMeshQuality preview = { 4, 0.28, TRUE, FALSE, INFINITY };

static const PlMeshQuality qualities[][3] = {
  [PL_MESH_MODES] = {
    [PL_ACCURACY_DRAFT] = { 5, 0.6, TRUE, FALSE, INFINITY },
    [PL_ACCURACY_NORMAL] = { 7, 1, TRUE, TRUE, 0.003 },
    [PL_ACCURACY_FINE] = { 9, 1.3, TRUE, TRUE, 0.003 },
  },
  [PL_MESH_TRANSIENT] = {
    [PL_ACCURACY_DRAFT] = { 4, 0.35, FALSE, FALSE, INFINITY },
    [PL_ACCURACY_NORMAL] = { 6, 0.95, FALSE, FALSE, INFINITY },
    [PL_ACCURACY_FINE] = { 7, 1.3, FALSE, FALSE, INFINITY },
  },
};

static const PlMeshQuality thin = { 7, 1, FALSE, FALSE, INFINITY };
static const PlMeshQuality reference = { 9, 1.3, TRUE, TRUE, 0.0005 };

static PlMeshQuality
choose_quality (const PlPlate *plate, PlMeshPurpose purpose)
{
  if (purpose == PL_MESH_PREVIEW || purpose == PL_MESH_THIN)
    return purpose == PL_MESH_THIN ? thin : preview;
  return purpose == PL_MESH_REFERENCE ? reference : qualities[purpose][plate->accuracy];
}

static int
count_cells (const PlBlockStructure *blocks, GArray *const lines[2])
{
  int count = 0;

  for (int k = 0; k < blocks->n_patches; k++)
    count +=
        ((int) lines[blocks->patch_spans[k][0]]->len - 1) * ((int) lines[blocks->patch_spans[k][1]]->len - 1);
  return count;
}

/* A beam's solution is smooth on either side of each end of a spot. */
static void
add_spot_lines (const PlPlate *plate, PlVec2 point, double radius, GArray *lines)
{
  for (int sign = -1; sign <= 1; sign += 2)
    {
      double position =
          (point.x + sign * fmax (pl_plate_get_spot_radius (plate, radius), MIN_SPOT * plate->sizes.length))
          / plate->sizes.length;
      guint above = pl_lines_find_above (lines, position);

      if (position > g_array_index (lines, double, above - 1) + MIN_SPOT / 2
          && position < g_array_index (lines, double, above) - MIN_SPOT / 2)
        g_array_insert_val (lines, above, position);
    }
}

/* An actuator counts as a load, so it leaves the mesh of the modes alone. */
static void
follow_spots (const PlPlate *plate, gboolean with_loads, GArray *lines)
{
  int n_devices = with_loads ? pl_plate_count_devices (plate) : plate->n_absorbers;

  for (const PlLocalSupport *post = plate->local_supports;
       post < plate->local_supports + plate->n_local_supports; post++)
    if (post->place == PL_SUPPORT_POST)
      add_spot_lines (plate, post->point, post->radius, lines);
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    add_spot_lines (plate, mass->point, mass->radius, lines);
  for (int k = 0; k < n_devices && pl_plate_is_beam (plate); k++)
    add_spot_lines (plate, pl_plate_get_device (plate, k)->point, pl_plate_get_device (plate, k)->radius,
                    lines);
}

/* The spans of a rectangle run along x and y. Those of a round shape take every direction. */
static double
get_wave_number (const PlPlate *plate, PlMeshRequest request, int span)
{
  if (plate->blocks.n_patches > 1 || plate->blocks.spans[0].sweep + plate->blocks.spans[1].sweep > 0)
    return request.wave_number;
  return pl_wave_number_along (plate, request.wave_number, (PlVec2){ span == 0, span == 1 });
}

/* Fills in the grid lines. */
static PlWorkload
choose_grid_lines (const PlPlate *plate, PlMeshRequest request, gboolean with_loads, GArray *lines[2])
{
  gboolean uses_plate_options = request.purpose == PL_MESH_MODES || request.purpose == PL_MESH_TRANSIENT;
  PlMeshQuality quality = choose_quality (plate, request.purpose);
  gboolean triangles = pl_mesher_uses_triangles (plate, request.purpose);
  gboolean is_one_row = plate->blocks.spans[1].is_uniform;
  int divisions = uses_plate_options ? plate->divisions : 0;

  /* An anisotropic corner is singular in thin-plate theory too. */
  quality.corners |= request.purpose == PL_MESH_THIN && !plate->section.is_isotropic;
  if (triangles)
    {
      quality.order = PL_MAX_LAGRANGE_ORDER;
      divisions = pl_mesher_get_divisions (plate);
    }

  /* A single row of cells costs next to nothing, so its frequencies are resolved to 1e-6. */
  if ((request.purpose == PL_MESH_MODES || request.purpose == PL_MESH_REFERENCE) && is_one_row)
    quality.density *= ONE_ROW_DENSITY;
  if (uses_plate_options && plate->order > 0)
    quality.order = plate->order;
  for (int i = 0; i < 2; i++)
    {
      const PlSpan *span = &plate->blocks.spans[i];

      if (span->is_uniform)
        lines[i] = pl_uniform_lines_new (1);
      else
        lines[i] = divisions > 0 ? pl_uniform_lines_new ((int) ceil (span->divisions * divisions))
                                 : pl_span_grade (plate, span, request.count,
                                                  get_wave_number (plate, request, i), quality);
    }

  if (divisions == 0)
    follow_spots (plate, with_loads, lines[0]);

  /* A reference mesh has order 9. Where the plate's own mesh is about as good, it has 11, or 12 against an
   * order of 11. The cells stay those of order 9, so that the higher order gains on them. */
  if (request.purpose == PL_MESH_REFERENCE
      && (plate->accuracy == PL_ACCURACY_FINE || plate->order >= quality.order - 1))
    quality.order += plate->order == quality.order + 2 ? 3 : 2;

  return (PlWorkload){
    .scheme = triangles ? PL_SCHEME_LAGRANGE : PL_SCHEME_SPECTRAL,
    .form = plate->form,
    .order = quality.order,
    .n_cells = count_cells (&plate->blocks, lines),
    .order_across = is_one_row ? 1 : quality.order,
    .n_modes = request.count,
    .is_factored = pl_mesh_request_is_factored (request, plate),
  };
}

gboolean
pl_mapped_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  GArray *lines[2];
  PlWorkload workload = choose_grid_lines (plate, request, request.refines_point_loads, lines);

  g_array_unref (lines[0]);
  g_array_unref (lines[1]);
  return pl_check_size_limits (plate, workload, error);
}

PlMesh *
pl_mesher_build_on_lines (const PlPlate *plate, int order, GArray *const lines[2])
{
  GArray *of_patches[PL_MAX_PATCHES][2];

  for (int k = 0; k < 2 * plate->blocks.n_patches; k++)
    of_patches[k / 2][k % 2] = lines[plate->blocks.patch_spans[k / 2][k % 2]];
  return pl_plate_build_mesh (plate, of_patches, order);
}

/* The most cells that stay within the size limits. */
static int
find_max_cells (const PlPlate *plate, PlWorkload workload)
{
  double low = workload.n_cells, high = PL_MAX_UNKNOWNS;

  while (high - low > 1)
    {
      workload.n_cells = floor ((low + high) / 2);
      *(pl_check_size_limits (plate, workload, NULL) ? &low : &high) = workload.n_cells;
    }
  return (int) low;
}

static PlMesh *
build_refined (const PlPlate *plate, PlMeshRequest request, PlWorkload workload, GArray *const lines[2],
               PlRefinement refinement)
{
  gboolean is_finer = request.purpose == PL_MESH_REFERENCE || plate->accuracy == PL_ACCURACY_FINE;
  int limit = find_max_cells (plate, workload);
  int n_lines = refinement.is_local || request.purpose == PL_MESH_REFERENCE ? LOCAL_LINES : LOAD_LINES;
  double max_cells =
      pow (sqrt (workload.n_cells) + (plate->form == PL_FORM_VELOCITY ? VELOCITY_LINES : n_lines), 2);
  g_autoptr (PlGridLines) coarse = pl_grid_lines_new (plate, lines);
  g_autoptr (PlGridLines) fine =
      pl_refine_for_loads (coarse, refinement, is_finer, (int) fmin (max_cells, limit), limit);

  return pl_grid_lines_build_mesh (fine, workload.order);
}

PlCellScale
pl_mapped_mesher_get_scale (PlMeshPurpose purpose)
{
  return (PlCellScale){ qualities[purpose][PL_ACCURACY_NORMAL].order, purpose == PL_MESH_MODES ? 5.2 : 4.2 };
}

PlMesh *
pl_mapped_mesher_build (const PlPlate *plate, PlMeshRequest request, const PlRefinement *refinement,
                        GError **error)
{
  GArray *lines[2];
  PlWorkload workload = choose_grid_lines (plate, request, refinement != NULL, lines);
  PlMesh *mesh = NULL;

  if (pl_check_size_limits (plate, workload, error))
    mesh = refinement != NULL && pl_mesher_follows_loads (plate, request.purpose)
               ? build_refined (plate, request, workload, lines, *refinement)
               : pl_mesher_build_on_lines (plate, workload.order, lines);
  g_array_unref (lines[0]);
  g_array_unref (lines[1]);
  if (mesh != NULL && workload.scheme == PL_SCHEME_LAGRANGE)
    pl_mesh_triangulate (mesh);
  return mesh;
}
