#include "mesh/load-refinement.h"

#include "linalg/dense.h"
#include "mesh/point-location.h"
#include "mesh/quadrature/domain.h"

#define GROWTH 5 /* the most that a line is further from a zone's centre than the one before */

/* A line between these multiples of a zone's radius serves as its side. */
#define MIN_SIDE 0.7
#define MAX_SIDE 1.3

#define MIN_RADIUS 2e-6 /* of a zone, over the plate's extent; round-off grows on thinner cells */
#define MIN_GAP 1e-6    /* between two lines, in a patch */
#define MAX_SHIFT 0.3   /* of its narrower cell, by which a line is moved onto a border */

#define FEW_BORDERS 16 /* up to this many all come first */
#define BORDERS_PER_ZONE 8
#define VARIATION_WIDTH 1.5 /* of a cell, over a variation */

/* By this factor cells may be wider than they were meant to be, since patches are not uniform. */
#define SLACK 1.6

typedef struct
{
  PlGridLines *lines, *accepted;
  const PlLoadSurvey *survey;
  gboolean is_finer;
} Refiner;

/* The index of the first line above a position, but at most that of the last. */
static guint
find_above (const GArray *lines, double position)
{
  guint i = 1;

  while (i < lines->len - 1 && g_array_index (lines, double, i) <= position)
    i++;
  return i;
}

static void
insert_line (GArray *lines, double position)
{
  guint i = find_above (lines, position);

  if (position > g_array_index (lines, double, i - 1) + MIN_GAP
      && position < g_array_index (lines, double, i) - MIN_GAP)
    g_array_insert_val (lines, i, position);
}

/* Keeps the changes since the last call if the mesh is small enough, and else undoes them. */
static gboolean
settle (Refiner *self, int max_cells)
{
  gboolean fits = pl_grid_lines_count_cells (self->lines) <= max_cells;
  PlGridLines **stale = fits ? &self->accepted : &self->lines;

  pl_grid_lines_free (*stale);
  *stale = pl_grid_lines_copy (fits ? self->lines : self->accepted);
  return fits;
}

static const PlLoadBorder *
get_border (const Refiner *self, guint index)
{
  return &g_array_index (self->survey->borders, PlLoadBorder, index);
}

static gboolean
is_border (const Refiner *self, const GArray *lines, double position)
{
  for (guint k = 0; k < self->survey->borders->len; k++)
    {
      const PlLoadBorder *border = get_border (self, k);

      if (pl_grid_lines_get_family (self->lines, border->patch, border->axis) == lines
          && fabs (pl_grid_lines_convert (self->lines, border->patch, border->axis, border->position)
                   - position)
                 <= MIN_GAP)
        return TRUE;
    }
  return FALSE;
}

/* A line that is near is moved there, which leaves no sliver. */
static void
add_border (Refiner *self, const PlLoadBorder *border)
{
  GArray *lines = pl_grid_lines_get_family (self->lines, border->patch, border->axis);
  double position = pl_grid_lines_convert (self->lines, border->patch, border->axis, border->position);

  if (lines == NULL)
    return;

  double *at = &g_array_index (lines, double, 0);
  guint i = find_above (lines, position);

  i -= position - at[i - 1] < at[i] - position;
  if (i > 0 && i < lines->len - 1
      && fabs (at[i] - position) < MAX_SHIFT * fmin (at[i] - at[i - 1], at[i + 1] - at[i])
      && !is_border (self, lines, at[i]))
    at[i] = position;
  else
    insert_line (lines, position);
}

/* Grades the lines on the side `sign` of a centre. */
static void
grade_side (GArray *lines, double centre, double radius, int sign, double growth)
{
  g_autoptr (GArray) old = g_array_copy (lines);
  double reached = 0;

  for (guint k = 0; k < old->len; k++)
    {
      double distance = sign * (g_array_index (old, double, sign > 0 ? k : old->len - 1 - k) - centre);

      if (distance < MIN_SIDE * radius)
        continue;
      if (reached == 0 && distance > MAX_SIDE * radius)
        insert_line (lines, centre + sign * (reached = radius));

      int count = reached > 0 ? (int) ceil (log (distance / reached) / log (growth) - 1e-9) : 0;

      for (int i = 1; i < count; i++)
        insert_line (lines, centre + sign * reached * pow (distance / reached, (double) i / count));
      reached = distance;
    }
}

static void
add_borders_within (Refiner *self, int patch, int axis, double centre, double reach)
{
  int count = 0;

  for (guint k = 0; k < self->survey->borders->len && count < BORDERS_PER_ZONE / 2; k++)
    if (get_border (self, k)->patch == patch && get_border (self, k)->axis == axis
        && fabs (get_border (self, k)->position - centre) <= reach)
      {
        add_border (self, get_border (self, k));
        count++;
      }
}

/* `centre` and `radius` are in the patch's coordinate. A span that closes on itself has the zone again past
 * each end. */
static void
grade_axis (Refiner *self, int patch, int axis, double centre, double radius)
{
  const PlBlockStructure *blocks = &self->lines->plate->blocks;
  GArray *lines = pl_grid_lines_get_family (self->lines, patch, axis);
  double growth = self->is_finer ? GROWTH - 1 : GROWTH;

  add_borders_within (self, patch, axis, centre, MAX_SIDE * radius);
  centre = pl_grid_lines_convert (self->lines, patch, axis, centre);
  for (int sign = -1; sign <= 1; sign += 2)
    {
      grade_side (lines, centre, radius, sign, growth);
      if (blocks->spans[blocks->patch_spans[patch][axis]].sweep > G_PI)
        grade_side (lines, centre - sign, fmax (radius, sign > 0 ? 1 - centre : centre), sign, growth);
    }
  for (int sign = -1; sign <= 1 && self->is_finer; sign += 2)
    grade_side (lines, centre, radius / 2, sign, growth);
}

/* A patch beside the zone is graded towards its nearest point. */
static void
add_zone (Refiner *self, const PlRefinementZone *zone)
{
  const PlPlate *plate = self->lines->plate;
  double radius = fmax (zone->radius, MIN_RADIUS * pl_geometry_get_extent (plate->geometry));

  for (int k = 0; k < plate->blocks.n_patches; k++)
    {
      PlVec2 unit;
      double distance = pl_patch_locate (&plate->blocks.patches[k], zone->point, &unit);
      double reach = fmax (radius, 3 * distance);

      for (int axis = 0; axis < 2 && (distance == 0 || reach < self->survey->max_radius); axis++)
        if (pl_grid_lines_get_family (self->lines, k, axis) != NULL)
          grade_axis (self, k, axis, *pl_coordinate (&unit, axis),
                      reach / pl_patch_get_scale (&plate->blocks.patches[k], unit, axis));
    }
}

/* Halves each cell that is too wide for a variation in it. Returns whether there was one. */
static gboolean
halve_for_variations (Refiner *self)
{
  g_autoptr (PlGridLines) old = pl_grid_lines_copy (self->lines);

  for (guint k = 0; k < self->survey->variations->len; k++)
    {
      const PlLoadVariation *variation = &g_array_index (self->survey->variations, PlLoadVariation, k);
      const GArray *lines = pl_grid_lines_get_family (old, variation->patch, variation->axis);
      double middle = pl_grid_lines_convert (old, variation->patch, variation->axis,
                                             (variation->interval.low + variation->interval.high) / 2);
      const double *ends =
          lines != NULL ? &g_array_index (lines, double, find_above (lines, middle) - 1) : NULL;

      if (ends != NULL
          && ends[1] - ends[0] > VARIATION_WIDTH * (variation->interval.high - variation->interval.low))
        insert_line (pl_grid_lines_get_family (self->lines, variation->patch, variation->axis),
                     (ends[0] + ends[1]) / 2);
    }
  return pl_grid_lines_count_cells (self->lines) > pl_grid_lines_count_cells (old);
}

static void
add_borders (Refiner *self, int max_cells)
{
  for (guint k = 0; k < self->survey->borders->len; k++)
    {
      add_border (self, get_border (self, k));
      if (!settle (self, max_cells))
        break;
    }
}

PlGridLines *
pl_refine_for_loads (const PlGridLines *lines, PlRefinement refinement, gboolean is_finer, int max_cells,
                     int limit)
{
  Refiner self = { pl_grid_lines_copy (lines), pl_grid_lines_copy (lines), refinement.survey, is_finer };
  gboolean borders_first = refinement.survey->borders->len <= FEW_BORDERS || pl_plate_is_beam (lines->plate);

  if (borders_first)
    add_borders (&self, limit);
  for (guint k = 0; k < refinement.zones->len; k++)
    {
      add_zone (&self, &g_array_index (refinement.zones, PlRefinementZone, k));
      if (!settle (&self, k == 0 ? limit : max_cells))
        break;
    }
  while (halve_for_variations (&self) && settle (&self, refinement.zones->len == 0 ? limit : max_cells))
    ;
  if (!borders_first && !refinement.is_local)
    add_borders (&self, max_cells);
  pl_grid_lines_free (self.accepted);
  return self.lines;
}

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
        coarseness = fmax (coarseness, width / fmax (2 * MAX_SIDE * zone->radius, GROWTH * distance));
    }
  return coarseness * get_order_factor (mesh) / SLACK;
}

double
pl_mesh_get_variation_coarseness (const PlMesh *mesh, const PlLoadVariation *variation)
{
  const GArray *lines = mesh->blocks[variation->patch].lines[variation->axis];
  const double *ends = &g_array_index (
      lines, double, find_above (lines, (variation->interval.low + variation->interval.high) / 2) - 1);

  return (ends[1] - ends[0]) / (VARIATION_WIDTH * (variation->interval.high - variation->interval.low))
         * get_order_factor (mesh);
}
