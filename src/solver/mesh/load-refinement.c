#include "mesh/load-refinement.h"

#include "mesh/quadrature/domain.h"

/* Along a narrow plate a load's effect dies away within a few spans, and the cells must grow more slowly. */
#define FAR_GROWTH 3

#define MIN_SIDE 0.7 /* of a zone's radius: the nearest line that serves as its side */

#define MIN_RADIUS 2e-6 /* of a zone, over the plate's extent; round-off grows on thinner cells */
#define MIN_GAP 1e-6    /* between two lines, in a patch */
#define MAX_SHIFT 0.3   /* of its narrower cell, by which a line is moved onto a border */

#define FEW_BORDERS 16 /* up to this many all come first */
#define BORDERS_PER_ZONE 8

typedef struct
{
  PlGridLines *lines, *accepted;
  const PlLoadSurvey *survey;
  gboolean is_finer;
} Refiner;

static void
insert_line (GArray *lines, double position)
{
  guint i = pl_lines_find_above (lines, position);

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
      if (reached == 0 && distance > PL_MAX_ZONE_SIDE * radius)
        insert_line (lines, centre + sign * (reached = radius));

      int count = reached > 0 ? (int) ceil (log (distance / reached) / log (growth) - 1e-9) : 0;

      for (int i = 1; i < count; i++)
        insert_line (lines, centre + sign * reached * pow (distance / reached, (double) i / count));
      reached = distance;
    }
}

/* `centre` is in the family's coordinate, and `scale` is the length for each unit of that. */
static void
grade_far (const Refiner *self, GArray *lines, double centre, double scale)
{
  for (int sign = -1; sign <= 1; sign += 2)
    grade_side (lines, centre, self->lines->plate->geometry->narrowest / scale, sign, FAR_GROWTH);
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
  guint i = pl_lines_find_above (lines, position);

  i -= position - at[i - 1] < at[i] - position;
  if (i > 0 && i < lines->len - 1
      && fabs (at[i] - position) < MAX_SHIFT * fmin (at[i] - at[i - 1], at[i + 1] - at[i])
      && !is_border (self, lines, at[i]))
    at[i] = position;
  else
    insert_line (lines, position);
  grade_far (self, lines, position,
             pl_patch_get_scale (&self->lines->plate->blocks.patches[border->patch], (PlVec2){ 0.5, 0.5 },
                                 border->axis));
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

/* A span that closes on itself has the zone again past each end. */
static void
grade_axis (Refiner *self, int patch, int axis, PlVec2 unit, double size)
{
  const PlBlockStructure *blocks = &self->lines->plate->blocks;
  GArray *lines = pl_grid_lines_get_family (self->lines, patch, axis);
  double growth = self->is_finer ? PL_ZONE_GROWTH / 2.0 : PL_ZONE_GROWTH;
  double scale = pl_patch_get_scale (&blocks->patches[patch], unit, axis);
  double centre = *pl_coordinate (&unit, axis), radius = size / scale;

  add_borders_within (self, patch, axis, centre, PL_MAX_ZONE_SIDE * radius);
  centre = pl_grid_lines_convert (self->lines, patch, axis, centre);
  grade_far (self, lines, centre, scale);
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
  double radius =
      CLAMP (zone->radius, MIN_RADIUS * pl_geometry_get_extent (plate->geometry), plate->geometry->narrowest);

  for (int k = 0; k < plate->blocks.n_patches; k++)
    {
      PlVec2 unit;
      double distance = pl_patch_locate (&plate->blocks.patches[k], zone->point, &unit);
      double reach = fmax (radius, 3 * distance);

      for (int axis = 0; axis < 2 && (distance < radius || reach < self->survey->max_radius); axis++)
        if (pl_grid_lines_get_family (self->lines, k, axis) != NULL)
          grade_axis (self, k, axis, unit, reach);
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
          lines != NULL ? &g_array_index (lines, double, pl_lines_find_above (lines, middle) - 1) : NULL;

      if (ends != NULL
          && ends[1] - ends[0] > PL_VARIATION_WIDTH * (variation->interval.high - variation->interval.low))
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
