#include "mesh/mapped-mesher.h"

#include "mesh/point-refinement.h"
#include "mesh/size-limits.h"

/* The first row at a corner, as a share of the thickness, but no less than a share of the span. */
#define SHARP_CORNER 0.2, 0.002
#define MILD_CORNER 0.5, 0.05

#define BEAM_DENSITY 1.4
#define CORNER_GROWTH 7      /* of each row over its distance from the corner */
#define LAYER_WIDTH 0.8      /* in decay lengths for each order */
#define HOLE_WIDTH 0.17      /* of a row, in its own radii for each order */
#define PHASE_PER_ORDER 1.15 /* the radians of a wave that one more order follows */

typedef struct
{
  int order;
  double density; /* of the cells, relative to what gives frequencies within about 1e-6 */
  gboolean layers, corners;
  double
      weak_from; /* the thickness, over the size of the waves or the hole, from which weak layers count too */
} Quality;

static const Quality preview = { 4, 0.28, TRUE, FALSE, INFINITY };

static const Quality qualities[][3] = {
  [PL_MESH_MODES] = {
    [PL_ACCURACY_DRAFT] = { 5, 0.6, TRUE, FALSE, INFINITY },
    [PL_ACCURACY_NORMAL] = { 7, 1, TRUE, TRUE, 0.003 },
    [PL_ACCURACY_FINE] = { 9, 1.3, TRUE, TRUE, 0.003 },
  },
  [PL_MESH_MOTION] = {
    [PL_ACCURACY_DRAFT] = { 4, 0.35, FALSE, FALSE, INFINITY },
    [PL_ACCURACY_NORMAL] = { 6, 0.95, FALSE, FALSE, INFINITY },
    [PL_ACCURACY_FINE] = { 7, 1.3, FALSE, FALSE, INFINITY },
  },
};

static const Quality thin = { 7, 1, FALSE, FALSE, INFINITY };
static const Quality check = { 9, 1.3, TRUE, TRUE, 0.0005 };

/* The paper's finer P2 grid is the normal one. */
static const int lagrange_divisions[] = {
  [PL_ACCURACY_DRAFT] = 5, [PL_ACCURACY_NORMAL] = 10, [PL_ACCURACY_FINE] = 20
};

/* What one end of a span asks of the rows of cells beside it. INFINITY asks nothing. */
typedef struct
{
  double layer;  /* the width of the boundary layer's row */
  double widest; /* of that layer along the edge, as the span measures it; more than `layer` on an ellipse */
  double corner; /* the width of the first row, where the edge ends in a singular corner */
  double decay;  /* the distance over which the edge's own effect dies away */
  double hole;   /* the radius of a hole */
} End;

static double
first_row (const PlPlate *plate, double of_thickness, double of_span)
{
  double span = plate->outline.narrowest;

  return fmax (of_thickness * fmin (plate->thickness, span / 4), of_span * span);
}

/* Stresses are unbounded where a clamped edge meets a loose one, and merely rough at other corners. */
static double
corner_width (const PlPlate *plate, int edge)
{
  const PlOutline *outline = &plate->outline;
  double width = INFINITY;

  for (int step = 1; step <= 3 && outline->edges[edge].radius == 0; step += 2)
    {
      int own = plate->supports[edge], other = plate->supports[(edge + step) % outline->n_edges];

      if (pl_support_is_symmetry_line (own) || pl_support_is_symmetry_line (other))
        continue;
      if ((own == PL_CLAMPED) != (other == PL_CLAMPED))
        width = fmin (width, first_row (plate, SHARP_CORNER));
      else
        width = fmin (width, first_row (plate, MILD_CORNER));
    }
  return width;
}

static End
describe_end (const PlPlate *plate, int edge, Quality quality, double wave_size)
{
  End end = { INFINITY, 0, INFINITY, INFINITY, INFINITY };

  if (edge == PL_NO_EDGE || pl_outline_is_beam (&plate->outline))
    return end;

  const PlOutline *outline = &plate->outline;
  int support = plate->supports[edge];
  gboolean straight = outline->edges[edge].radius == 0;
  gboolean strong = !pl_support_constrains (support, PL_TANGENT_ROTATION);

  if (outline->edges[edge].radius < 0)
    end.hole = -outline->edges[edge].radius;
  if (straight && pl_support_is_symmetry_line (support))
    return end;

  end.decay = straight ? fmin (wave_size, 2 * outline->narrowest) : wave_size;
  if (quality.corners)
    end.corner = corner_width (plate, edge) / quality.density;

  /* Where θ·s is constrained the layer has so little energy that a thin plate can do without it. */
  if (quality.layers && (strong || plate->thickness > quality.weak_from * fmin (wave_size, end.hole)))
    end.layer = LAYER_WIDTH * quality.order * pl_section_get_layer_width (&plate->section);
  if (outline->edges[edge].flattening != 0 && isfinite (end.layer))
    end.widest = end.layer * pl_outline_get_extent (outline) / outline->narrowest;
  return end;
}

/* The widest row that may begin at `distance` from the end. */
static double
allowed_width (const End *end, double distance, Quality quality)
{
  double width = fmax (end->decay, 2 * distance);

  if (distance < 0.7 * end->layer)
    width = fmin (width, end->layer - distance);
  else if (distance < 0.7 * end->widest)
    width = fmin (width, 2 * distance);
  width = fmin (width, fmax (end->corner, CORNER_GROWTH * distance));
  return fmin (width, HOLE_WIDTH * quality.order / sqrt (quality.density) * (end->hole + distance));
}

/* The distances from one end, 0 first, of the grid lines that it needs before even cells will do.
 * If it runs out of `room` first, it lowers `middle_size` for those cells instead. */
static GArray *
grade (const End *end, double size, double room, Quality quality, double *middle_size)
{
  GArray *distances = g_array_new (FALSE, FALSE, sizeof (double));

  for (double distance = 0;;)
    {
      double width = allowed_width (end, distance, quality);

      g_array_append_val (distances, distance);
      if (width > 0.75 * size || distance + width > room)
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

  /* On a round span the axes turn as well, which adds to the phase. */
  if (span->turn > 0)
    size = fmin (1 / (1 / size + span->turn / (length * phase)),
                 length * (G_PI / 3) / span->turn / fmin (1, 2 * quality.density));

  End start = describe_end (plate, span->edges[0], quality, wave_size);
  End finish = describe_end (plate, span->edges[1], quality, wave_size);
  double middle_size = size;
  g_autoptr (GArray) near = grade (&start, size, 0.4 * length, quality, &middle_size);
  g_autoptr (GArray) far = grade (&finish, size, 0.4 * length, quality, &middle_size);
  double from = g_array_index (near, double, near->len - 1),
         to = length - g_array_index (far, double, far->len - 1);
  int count = (int) fmin (ceil ((to - from) / middle_size - 1e-9), PL_MAX_UNKNOWNS);
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (double));

  /* An even count keeps both mirror symmetries of a ring. */
  if (span->turn > G_PI)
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
  return purpose == PL_MESH_CHECK ? check : qualities[purpose][plate->accuracy];
}

/* Fills in the grid lines. */
static PlWorkload
lay_out (const PlPlate *plate, PlMeshRequest request, GArray *lines[2])
{
  gboolean obeys = request.purpose == PL_MESH_MODES || request.purpose == PL_MESH_MOTION;
  Quality quality = choose_quality (plate, request.purpose);
  gboolean triangles = obeys && plate->scheme == PL_SCHEME_LAGRANGE;
  int divisions = obeys ? plate->divisions : 0;
  if (triangles)
    {
      quality.order = PL_MAX_LAGRANGE_ORDER;
      divisions = divisions > 0 ? divisions : lagrange_divisions[plate->accuracy];
    }

  /* Beams are held to 1e-6, and their cells cost next to nothing. */
  if ((request.purpose == PL_MESH_MODES || request.purpose == PL_MESH_CHECK)
      && pl_outline_is_beam (&plate->outline))
    quality.density *= BEAM_DENSITY;
  if (obeys && plate->order > 0)
    quality.order = plate->order;
  for (int i = 0; i < 2; i++)
    {
      const PlSpan *span = &plate->outline.spans[i];

      if (i == 1 && pl_outline_is_beam (&plate->outline))
        lines[i] = pl_mesh_even_lines (1);
      else
        lines[i] = divisions > 0 ? pl_mesh_even_lines ((int) ceil (span->share * divisions))
                                 : divide_span (plate, span, request, quality);
    }

  if (request.spots && divisions == 0)
    pl_refine_at_point_loads (plate, lines);

  /* The cells stay those of the lower order, so that the higher one gains on them. */
  if (request.purpose == PL_MESH_CHECK
      && (plate->accuracy == PL_ACCURACY_FINE || plate->order >= quality.order - 1))
    quality.order += plate->order == quality.order + 2 ? 3 : 2;

  return (PlWorkload){
    .scheme = triangles ? PL_SCHEME_LAGRANGE : PL_SCHEME_SPECTRAL,
    .form = plate->form,
    .order = quality.order,
    .n_cells = pl_mesh_count_cells (&plate->outline, lines),
    .n_modes = request.count,
    .is_factored =
        request.purpose != PL_MESH_MOTION || plate->integrator == PL_MIDPOINT || plate->initial_mode > 0,
  };
}

gboolean
pl_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  GArray *lines[2];
  PlWorkload work = lay_out (plate, request, lines);

  g_array_unref (lines[0]);
  g_array_unref (lines[1]);
  return pl_check_size_limits (plate, work, error);
}

PlMesh *
pl_mesher_build (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  GArray *lines[2];

  if (!pl_mesher_check (plate, request, error))
    return NULL;

  PlWorkload work = lay_out (plate, request, lines);

  return (work.scheme == PL_SCHEME_LAGRANGE ? pl_mesh_new_triangles : pl_mesh_new) (
      &plate->outline, &plate->section, work.order, lines);
}
