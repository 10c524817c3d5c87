#include "scene/load-arrows.h"

#include "model/edit/load-shapes.h"
#include "scene/profile-search.h"

/* Between arrows, as fractions of the plate's extent; and the size below which a load gets only one. */
#define EDGE_SPACING 0.12
#define LINE_SPACING 0.075
#define SMALL 0.05

#define MAX_ALONG_EDGE 16
#define MAX_ALONG_LINE 48
#define N_ACROSS_FACE 4
#define MAX_REFINEMENT 4
#define N_ACROSS_PART 5 /* at least, across the loaded part of it unless that is small */

/* A profile counts as zero below this fraction of its largest magnitude. */
#define NEGLIGIBLE 0.02

/* A side is trimmed only if that leaves less than this fraction of it. */
#define MAX_TRIMMED 0.9

typedef struct
{
  PlLoadArrows *result;
  PlProfileDomain domain;
  PlInterval now, run;
  double extent;
  gboolean varies;
} Layout;

static double
get_length (PlInterval side)
{
  return side.high - side.low;
}

static void
add_arrow (Layout *self, PlVec2 point)
{
  if (pl_geometry_contains (self->domain.geometry, point))
    g_array_append_vals (self->result->arrows, &(PlLoadArrow){ point, 0 }, 1);
}

static PlInterval
get_part (PlInterval side, int index, int count)
{
  return (PlInterval){ side.low + index * get_length (side) / count,
                       side.low + (index + 1) * get_length (side) / count };
}

/* An arrow in each cell of the part of `box` that is loaded: at the cell's centre, unless that misses the
 * load. A side of the whole box has `counts` cells. */
static void
fill_box (Layout *self, PlProfileBox box, const int counts[2])
{
  double threshold = NEGLIGIBLE * self->result->largest;
  int n[2] = { counts[0], counts[1] };

  for (int side = 0; side < 2 && self->varies; side++)
    {
      PlProfileBox trimmed = pl_profile_trim (&self->domain, box, side, threshold);
      double fraction = get_length (trimmed.sides[side]) / get_length (box.sides[side]);

      if (fraction < MAX_TRIMMED)
        {
          box = trimmed;
          n[side] = (int) fmax (round (fraction * n[side]),
                                get_length (box.sides[side]) > 2 * SMALL * self->extent ? N_ACROSS_PART : 1);
        }
    }
  for (int j = 0; j < n[1]; j++)
    for (int i = 0; i < n[0]; i++)
      {
        PlProfileBox cell = { { get_part (box.sides[0], i, n[0]), get_part (box.sides[1], j, n[1]),
                                self->now } };
        PlProfileSample sample = pl_profile_sample (&self->domain, cell);
        gboolean is_in_plate = pl_geometry_contains (self->domain.geometry, sample.point);

        if (self->varies && is_in_plate && sample.magnitude < NEGLIGIBLE * threshold)
          sample = pl_profile_find_peak (&self->domain, cell, threshold);
        if (sample.magnitude > 0)
          add_arrow (self, sample.point);
      }

  /* The load may be all in cells whose centres are off the plate. */
  PlProfileSample peak = self->result->arrows->len == 0 ? pl_profile_find_peak (&self->domain, box, threshold)
                                                        : (PlProfileSample){ 0 };

  if (peak.magnitude > 0)
    add_arrow (self, peak.point);
}

static PlProfileBox
measure (Layout *self, PlInterval first, PlInterval second)
{
  PlProfileBox box = { { first, second, self->run } };
  double *largest = &self->result->largest;

  if (self->varies || pl_formula_uses_time (self->domain.profile))
    *largest = pl_profile_find_peak (&self->domain, box, 0).magnitude;
  box.sides[2] = self->now;
  return box;
}

/* Each straight side has an arrow at both ends, as in a textbook. Where curves are short, some get none. */
static void
follow_path (Layout *self, const PlPath *path)
{
  double spacing = fmax (LINE_SPACING * self->extent, path->length / MAX_ALONG_LINE);

  for (const PlSubpath *subpath = path->subpaths; subpath < path->subpaths + path->n_subpaths; subpath++)
    {
      const PlCurve *first = path->curves + subpath->first, *last = first + subpath->n_curves - 1;
      PlVec2 previous = { INFINITY, INFINITY };

      for (const PlCurve *curve = first; curve <= last; curve++)
        for (int k = 0, n = (int) fmax (round (curve->length / spacing), 1);
             k < n + (curve == last && !subpath->is_closed); k++)
          {
            PlVec2 point = pl_curve_get_point (curve, (double) k / n);

            if (pl_vec2_distance (point, previous) > spacing / 3)
              add_arrow (self, previous = point);
          }
    }
}

static void
lay_out_line (Layout *self, const PlPath *line, double spacing, int max_count)
{
  self->domain.line = line;

  PlProfileBox box = measure (self, (PlInterval){ 0, line->length }, (PlInterval){ 0, 0 });

  if (line == self->result->path && !self->varies && line->length > SMALL * self->extent)
    follow_path (self, line);
  else
    fill_box (self, box,
              (int[]){ (int) fmin (ceil (line->length / (spacing * self->extent)), max_count), 1 });
}

static void
lay_out_face (Layout *self, const PlPath *patch, const PlPlate *plate)
{
  gboolean is_beam = pl_plate_is_beam (plate);
  const PlGeometry *geometry = self->domain.geometry;
  PlInterval x = { geometry->low.x, geometry->high.x }, y = { geometry->low.y, geometry->high.y };
  int n = (pl_formula_uses_time (self->domain.profile) ? 2 : 1) * N_ACROSS_FACE;
  int counts[] = { is_beam ? 2 * n : n, is_beam ? 1 : N_ACROSS_FACE };
  double fill = geometry->area / (get_length (x) * get_length (y));

  /* An outline may leave most of its box empty. */
  for (int side = 0; side < 2 && pl_shape_get (plate->shape) == &pl_shape_outline; side++)
    counts[side] = (int) round (counts[side] * fmin (1 / sqrt (fill), MAX_REFINEMENT));
  self->domain.patch = patch;
  if (patch != NULL)
    {
      x = (PlInterval){ fmax (x.low, patch->low.x), fmin (x.high, patch->high.x) };
      y = (PlInterval){ fmax (y.low, patch->low.y), fmin (y.high, patch->high.y) };
      for (int side = 0; side < 2; side++)
        counts[side] =
            (int) fmax (floor (get_length (side == 0 ? x : y) / (2 * LINE_SPACING * self->extent)), 1);
    }

  PlProfileBox box = measure (self, x, y);

  if (patch != NULL && pl_vec2_distance (patch->low, patch->high) > SMALL * self->extent)
    follow_path (self, patch);
  fill_box (self, box, counts);
}

static PlPath *
trace_edge (const PlGeometry *geometry, int tag)
{
  g_autofree PlCurve *curves = g_new0 (PlCurve, geometry->n_curves);
  int count = 0;

  for (int k = 0; k < geometry->n_curves; k++)
    if (geometry->curves[k].tag == tag)
      curves[count++] = geometry->curves[k];
  return pl_path_new (curves, count);
}

PlLoadArrows *
pl_load_arrows_new (const PlScene *scene, const PlLoad *load)
{
  const PlPlate *plate = scene->plate;
  PlLoadArrows *self = g_new0 (PlLoadArrows, 1);
  PlLoadPlace place = pl_load_kind_get (load->type)->place;
  PlVec2 centre = pl_load_get_centre (load), moved = pl_scene_get_marker_point (scene, load->id, centre);
  g_autoptr (PlPath) edge = place == PL_ON_EDGE ? trace_edge (plate->geometry, load->edge) : NULL;

  self->arrows = g_array_new (FALSE, FALSE, sizeof (PlLoadArrow));
  self->profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, NULL);
  if (load->path != NULL)
    self->path = moved.x == centre.x && moved.y == centre.y
                     ? pl_path_new (load->path->curves, load->path->n_curves)
                     : pl_plate_move_load_path (plate, load, pl_vec2_sub (moved, centre));

  Layout layout = { self,
                    { self->profile, 1, .geometry = plate->geometry },
                    .extent = pl_geometry_get_extent (plate->geometry),
                    .varies = pl_formula_uses_position (self->profile) };

  if (scene->kind == PL_SCENE_RUN && pl_formula_uses_time (self->profile))
    {
      layout.domain.period = scene->history->time_grid.period;
      layout.now = (PlInterval){ scene->snapshot->time, scene->snapshot->time };
      layout.run = (PlInterval){ 0, scene->history->time_grid.end };
    }
  pl_formula_set_time (self->profile, layout.now.low, layout.domain.period);
  if (place == PL_AT_POINT)
    {
      measure (&layout, (PlInterval){ moved.x, moved.x }, (PlInterval){ moved.y, moved.y });
      add_arrow (&layout, moved);
    }
  else if (edge != NULL)
    lay_out_line (&layout, edge, EDGE_SPACING, MAX_ALONG_EDGE);
  else if (self->path != NULL && place == PL_ON_LINE)
    lay_out_line (&layout, self->path, LINE_SPACING, MAX_ALONG_LINE);
  else
    lay_out_face (&layout, self->path, plate);

  PlLoadArrow *arrows = &g_array_index (self->arrows, PlLoadArrow, 0);

  /* Outside a run the longest arrow has the full length, also beside a pole. */
  pl_formula_set_time (self->profile, layout.now.low, layout.domain.period);
  self->largest = get_length (layout.run) > 0 ? self->largest : 0;
  for (guint k = 0; k < self->arrows->len; k++)
    self->largest = fmax (self->largest, fabs (pl_formula_at_point (self->profile, arrows[k].point)));
  for (guint k = 0; k < self->arrows->len; k++)
    arrows[k].size = pl_load_arrows_get_size (self, arrows[k].point);
  return self;
}

void
pl_load_arrows_free (PlLoadArrows *self)
{
  g_clear_pointer (&self->path, pl_path_free);
  g_array_unref (self->arrows);
  pl_formula_free (self->profile);
  g_free (self);
}

double
pl_load_arrows_get_size (const PlLoadArrows *self, PlVec2 point)
{
  double size = pl_formula_at_point (self->profile, point) / self->largest;

  return isnan (size) ? 0 : CLAMP (size, -1, 1);
}
