#include "mesh/mapped-mesher.h"

#include "mesh/dispersion.h"
#include "mesh/size-limits.h"

/* The width of the first row at a corner: a fraction of the thickness, but at least a fraction of the
 * span. */
#define SHARP_CORNER 0.2, 0.002
#define MILD_CORNER 0.5, 0.05

#define ONE_ROW_DENSITY 1.4  /* multiplies the density of a beam's mesh */
#define CORNER_GROWTH 7      /* of each row over its distance from the corner */
#define LAYER_WIDTH 0.8      /* in decay lengths for each order */
#define HOLE_WIDTH 0.17      /* of a row, in its own radii for each order */
#define PHASE_PER_ORDER 1.15 /* the radians of a wave that each order resolves */

/* The loads may add about this many grid lines each way, or fewer to a mesh for a few places alone. */
#define LOAD_LINES 17
#define LOCAL_LINES 12

typedef struct
{
  int order;
  double density; /* of the cells, relative to what gives frequencies within about 1e-6 */
  gboolean layers, corners;
  double weak_layer_threshold; /* the thickness over the wave or hole size from which weak layers count */
} Quality;

static const Quality preview = { 4, 0.28, TRUE, FALSE, INFINITY };

static const Quality qualities[][3] = {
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

static const Quality thin = { 7, 1, FALSE, FALSE, INFINITY };
static const Quality reference = { 9, 1.3, TRUE, TRUE, 0.0005 };

/* The paper's finer P2 grid is the normal one. */
static const int lagrange_divisions[] = {
  [PL_ACCURACY_DRAFT] = 5, [PL_ACCURACY_NORMAL] = 10, [PL_ACCURACY_FINE] = 20
};

/* The limits that one end of a span puts on the rows of cells beside it. INFINITY is no limit. */
typedef struct
{
  double layer;        /* the width of the boundary layer's row */
  double max_layer;    /* its greatest width along the edge; more than `layer` on an ellipse */
  double corner;       /* the width of the first row, where the edge ends in a singular corner */
  double decay_length; /* the distance over which the edge's own effect dies away */
  double hole_radius;  /* the radius of a hole */
} EndGrading;

static double
get_first_row_width (const PlPlate *plate, double thickness_fraction, double span_fraction)
{
  double span = plate->geometry->narrowest;

  return fmax (thickness_fraction * fmin (plate->thickness, span / 4), span_fraction * span);
}

/* Stresses are unbounded where a clamped edge meets one that is not, and merely rough at other corners. */
static double
get_corner_width (const PlPlate *plate, const PlCurve *before, const PlCurve *after)
{
  int first = pl_plate_get_support (plate, before->tag), second = pl_plate_get_support (plate, after->tag);

  if (!after->starts_at_corner || pl_support_is_symmetry_line (first) || pl_support_is_symmetry_line (second))
    return INFINITY;
  if ((first == PL_CLAMPED) != (second == PL_CLAMPED))
    return get_first_row_width (plate, SHARP_CORNER);
  return get_first_row_width (plate, MILD_CORNER);
}

static EndGrading
get_end_grading (const PlPlate *plate, int index, Quality quality, double wave_size)
{
  EndGrading end = { INFINITY, 0, INFINITY, INFINITY, INFINITY };

  if (index == PL_NO_CURVE || !pl_plate_has_dof (plate, PL_TANGENT_ROTATION))
    return end;

  const PlGeometry *geometry = plate->geometry;
  const PlCurve *curve = &geometry->curves[index];
  int support = pl_plate_get_support (plate, curve->tag);
  gboolean is_straight = curve->kind == PL_CURVE_LINE;
  gboolean has_strong_layer = !pl_support_constrains (support, PL_TANGENT_ROTATION);

  end.hole_radius = pl_curve_get_hole_radius (curve);
  if (is_straight && pl_support_is_symmetry_line (support))
    return end;

  end.decay_length = is_straight ? fmin (wave_size, 2 * geometry->narrowest) : wave_size;
  if (quality.corners)
    end.corner = fmin (get_corner_width (plate, pl_geometry_get_previous (geometry, curve), curve),
                       get_corner_width (plate, curve, pl_geometry_get_next (geometry, curve)))
                 / quality.density;

  /* Where θ·s is constrained the layer has so little energy that a thin plate can do without it. */
  if (quality.layers
      && (has_strong_layer
          || plate->thickness > quality.weak_layer_threshold * fmin (wave_size, end.hole_radius)))
    end.layer = LAYER_WIDTH * quality.order * pl_section_get_layer_width (&plate->section);
  if (curve->radii.x != curve->radii.y && isfinite (end.layer))
    end.max_layer = end.layer * pl_geometry_get_extent (geometry) / geometry->narrowest;
  return end;
}

/* The widest row that may begin at `distance` from the end. */
static double
get_max_row_width (const EndGrading *end, double distance, Quality quality)
{
  double width = fmax (end->decay_length, 2 * distance);

  if (distance < 0.7 * end->layer)
    width = fmin (width, end->layer - distance);
  else if (distance < 0.7 * end->max_layer)
    width = fmin (width, 2 * distance);
  width = fmin (width, fmax (end->corner, CORNER_GROWTH * distance));
  return fmin (width, HOLE_WIDTH * quality.order / sqrt (quality.density) * (end->hole_radius + distance));
}

/* The distances from one end, 0 first, of the grid lines that it needs before uniform cells will do. If it
 * reaches `max_distance` first, it lowers `middle_size` for those cells instead. */
static GArray *
grade (const EndGrading *end, double size, double max_distance, Quality quality, double *middle_size)
{
  GArray *distances = g_array_new (FALSE, FALSE, sizeof (double));

  for (double distance = 0;;)
    {
      double width = get_max_row_width (end, distance, quality);

      g_array_append_val (distances, distance);
      if (width > 0.75 * size || distance + width > max_distance)
        {
          *middle_size = fmin (*middle_size, width / 0.75);
          return distances;
        }
      distance += width;
    }
}

static GArray *
divide_span (const PlPlate *plate, const PlSpan *span, PlMeshRequest request, Quality quality)
{
  double phase = fmax (quality.order - 2.5, 0.25 * quality.order) * PHASE_PER_ORDER / quality.density;
  double length = span->length, wave_size = phase / request.wave_number;

  /* However short the waves across a strip are, mode n has at most n half waves along it. */
  double size = fmin (length, fmax (wave_size, phase * length / (G_PI * (request.count + 2))));

  /* On a curved span the axes rotate as well, which adds to the phase. */
  if (span->sweep > 0)
    size = fmin (1 / (1 / size + span->sweep / (length * phase)),
                 length * (G_PI / 3) / span->sweep / fmin (1, 2 * quality.density));

  EndGrading start = get_end_grading (plate, span->curves[0], quality, wave_size);
  EndGrading finish = get_end_grading (plate, span->curves[1], quality, wave_size);
  double middle_size = size;
  g_autoptr (GArray) near = grade (&start, size, 0.4 * length, quality, &middle_size);
  g_autoptr (GArray) far = grade (&finish, size, 0.4 * length, quality, &middle_size);
  double from = g_array_index (near, double, near->len - 1),
         to = length - g_array_index (far, double, far->len - 1);
  int count = (int) fmin (ceil ((to - from) / middle_size - 1e-9), PL_MAX_UNKNOWNS);
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (double));

  /* An even count keeps both mirror symmetries of a ring. */
  if (span->sweep > G_PI)
    count += count % 2;

  for (guint i = 0; i < near->len; i++)
    g_array_append_vals (lines, &(double){ g_array_index (near, double, i) / length }, 1);
  for (int i = 1; i < count; i++)
    g_array_append_vals (lines, &(double){ (from + (to - from) * i / count) / length }, 1);
  for (guint i = far->len; i > 0; i--)
    g_array_append_vals (lines, &(double){ 1 - g_array_index (far, double, i - 1) / length }, 1);
  return lines;
}

static Quality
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

/* Fills in the grid lines. */
static PlWorkload
choose_grid_lines (const PlPlate *plate, PlMeshRequest request, GArray *lines[2])
{
  gboolean uses_plate_options = request.purpose == PL_MESH_MODES || request.purpose == PL_MESH_TRANSIENT;
  Quality quality = choose_quality (plate, request.purpose);
  gboolean triangles = uses_plate_options && plate->scheme == PL_SCHEME_LAGRANGE;
  gboolean is_one_row = plate->blocks.spans[1].is_uniform;
  int divisions = uses_plate_options ? plate->divisions : 0;

  if (triangles)
    {
      quality.order = PL_MAX_LAGRANGE_ORDER;
      divisions = divisions > 0 ? divisions : lagrange_divisions[plate->accuracy];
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
                                 : divide_span (plate, span, request, quality);
    }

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
    .is_factored =
        request.purpose != PL_MESH_TRANSIENT || plate->integrator == PL_MIDPOINT || plate->initial_mode > 0,
  };
}

gboolean
pl_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  GArray *lines[2];
  PlWorkload workload = choose_grid_lines (plate, request, lines);

  g_array_unref (lines[0]);
  g_array_unref (lines[1]);
  return pl_check_size_limits (plate, workload, error);
}

PlMesh *
pl_mesher_build_on_lines (const PlPlate *plate, int order, GArray *const lines[2])
{
  const PlBlockStructure *structure = &plate->blocks;
  PlBlock blocks[PL_MAX_PATCHES];

  for (int k = 0; k < structure->n_patches; k++)
    {
      const int *spans = structure->patch_spans[k];
      const int *u = structure->spans[spans[0]].curves, *v = structure->spans[spans[1]].curves;

      blocks[k] = (PlBlock){ .patch = structure->patches[k],
                             .lines = { lines[spans[0]], lines[spans[1]] },
                             .curves = { { u[0], u[1] }, { v[0], v[1] } } };
    }
  return pl_mesh_new (plate->geometry, blocks, structure->n_patches, &plate->section, 1, order);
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
  double max_cells = pow (sqrt (workload.n_cells) + (refinement.is_local ? LOCAL_LINES : LOAD_LINES), 2);
  g_autoptr (PlGridLines) coarse = pl_grid_lines_new (plate, lines);
  g_autoptr (PlGridLines) fine =
      pl_refine_for_loads (coarse, refinement, is_finer, (int) fmin (max_cells, limit), limit);

  return pl_grid_lines_build_mesh (fine, workload.order);
}

gboolean
pl_mesher_follows_loads (const PlPlate *plate, PlMeshPurpose purpose)
{
  return (purpose != PL_MESH_MODES && purpose != PL_MESH_TRANSIENT)
         || (plate->divisions == 0 && plate->scheme != PL_SCHEME_LAGRANGE);
}

PlMesh *
pl_mesher_build_for_loads (const PlPlate *plate, PlMeshRequest request, const PlRefinement *refinement,
                           GError **error)
{
  GArray *lines[2];
  PlWorkload workload = choose_grid_lines (plate, request, lines);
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

static gboolean
stays_in_place (const PlLoad *load, const PlPlate *plate)
{
  g_autoptr (PlFormula) profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, NULL);

  return !pl_formula_uses_time (profile);
}

PlMesh *
pl_mesher_build (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  if (!request.refines_point_loads || !pl_mesher_follows_loads (plate, request.purpose))
    return pl_mesher_build_for_loads (plate, request, NULL, error);

  g_autoptr (PlLoadSurvey) survey =
      pl_load_survey_new (plate, 2 * G_PI / pl_typical_omega (plate),
                          request.purpose == PL_MESH_TRANSIENT ? stays_in_place : NULL);
  g_autoptr (GArray) zones = pl_load_survey_list_zones (survey, plate->probes, plate->n_probes);

  g_array_append_vals (zones, survey->clusters->data, survey->clusters->len);
  return pl_mesher_build_for_loads (plate, request, &(PlRefinement){ survey, zones, FALSE }, error);
}
