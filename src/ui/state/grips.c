#include "state/grips.h"

#include "draw/body-symbols.h"
#include "model/devices.h"
#include "model/edge-positions.h"
#include "model/edit/path-edits.h"
#include "model/edit/places.h"
#include "model/regions.h"

/* In pixels. */
#define HANDLE_PICK_RADIUS 9
#define LINE_PICK_RADIUS 8
#define BORDER_PICK_RADIUS 5
#define MIN_VERTEX_GAP 12
#define MIN_BEND_LENGTH 44
#define BOX_MARGIN 12

static void
add_grip (const PlSketch *self, GArray *grips, PlGripKind kind, const char *id, int index, PlVec2 point)
{
  g_array_append_vals (grips, &(PlGrip){ kind, id, index, pl_plan_view_to_pixel (&self->plan_view, point) },
                       1);
}

static void
add_controls (const PlSketch *self, GArray *grips, const PlPath *path, int vertex, int side)
{
  const PlCurve *curve = pl_path_get_curve_at (path, vertex, side);

  if (curve->kind == PL_CURVE_BEZIER)
    add_grip (self, grips, PL_GRIP_CONTROL, "plate", 2 * vertex + side, curve->controls[1 - side]);
}

static void
add_path_grips (const PlSketch *self, GArray *grips, const char *id, const PlPath *path, int shown_vertex)
{
  double gap = INFINITY;

  for (int k = 0; k < pl_path_count_vertices (path); k++)
    {
      double length = k < path->n_curves ? path->curves[k].length * self->plan_view.scale : INFINITY;

      if (gap >= MIN_VERTEX_GAP || length >= MIN_VERTEX_GAP || k == shown_vertex)
        {
          add_grip (self, grips, PL_GRIP_VERTEX, id, k, pl_path_get_vertex (path, k));
          gap = 0;
        }
      gap += length / 3;
      if (k < path->n_curves && length >= MIN_BEND_LENGTH && path->curves[k].kind <= PL_CURVE_CIRCLE)
        add_grip (self, grips, PL_GRIP_BEND, id, k, pl_curve_get_point (&path->curves[k], 0.5));
    }
}

static void
add_outline_grips (const PlSketch *self, GArray *grips, PlOutlineSelection selection)
{
  g_autoptr (PlPath) loop = pl_plate_get_path (self->plate, "plate");

  add_path_grips (self, grips, "plate", loop, selection.first);
  if (selection.first < 0 || selection.n_vertices > 1)
    return;
  add_controls (self, grips, loop, selection.first, 1);
  add_controls (self, grips, loop, (selection.first + 1 - selection.n_vertices) % loop->n_curves, 0);
}

static void
add_part_grips (const PlSketch *self, GArray *grips, const char *selected)
{
  g_autoptr (PlPath) path = pl_plate_get_path (self->plate, selected);
  gboolean is_loop = pl_plate_find_support (self->plate, selected) == NULL;
  double margin = BOX_MARGIN / self->plan_view.scale;

  if (path == NULL)
    return;

  const char *id = pl_document_find (self->plate->document, selected)->id;

  /* A region of a beam has only its two ends to move. */
  if (pl_plate_is_beam (self->plate))
    {
      for (int k = 0; k < 2; k++)
        add_grip (self, grips, PL_GRIP_CORNER, id, k,
                  (PlVec2){ k == 1 ? path->high.x + margin : path->low.x - margin,
                            pl_geometry_get_centre (self->plate->outline).y });
      return;
    }
  if (pl_document_get (self->plate->document, id, "path") == NULL)
    {
      add_grip (self, grips, PL_GRIP_RADIUS, id, 0,
                pl_vec2_add (path->curves->centre, (PlVec2){ fmax (path->curves->radii.x, margin), 0 }));
      return;
    }
  if (path->n_subpaths == 1 && (!is_loop || path->length * self->plan_view.scale > 3 * MIN_BEND_LENGTH))
    add_path_grips (self, grips, id, path, -1);
  for (int k = 0; is_loop && k < 4; k++)
    add_grip (self, grips, PL_GRIP_CORNER, id, k,
              (PlVec2){ k % 2 == 1 ? path->high.x + margin : path->low.x - margin,
                        k / 2 == 1 ? path->high.y + margin : path->low.y - margin });
}

GArray *
pl_sketch_list_grips (const PlSketch *self, const char *selected, PlOutlineSelection selection)
{
  const PlPlate *plate = self->plate;
  GArray *grips = g_array_new (FALSE, FALSE, sizeof (PlGrip));
  double ends[2];

  if (pl_plate_is_outline (plate))
    add_outline_grips (self, grips, selection);
  for (const PlLocalSupport *support = plate->local_supports;
       support < plate->local_supports + plate->n_local_supports && !pl_plate_is_beam (plate); support++)
    if (support->place == PL_SUPPORT_ON_EDGE && pl_local_support_get_stretch (support, plate, ends, NULL))
      for (int k = 0; k < 2; k++)
        if (ends[k] != k || g_strcmp0 (support->id, selected) == 0)
          add_grip (self, grips, PL_GRIP_END, support->id, k,
                    pl_edge_get_point (plate, support->edge, ends[k]));
  add_part_grips (self, grips, selected);
  return grips;
}

/* What is selected wins a tie, and so does a later grip. */
static void
keep_nearer (PlGrip *best, double *least, PlGrip grip, const char *selected, PlVec2 pixel)
{
  double distance = pl_vec2_distance (grip.pixel, pixel) - (g_strcmp0 (grip.id, selected) == 0 ? 2 : 0);

  if (distance > *least + 1e-6)
    return;
  *least = distance;
  *best = grip;
}

PlGrip
pl_sketch_pick_grip (const PlSketch *self, const GArray *handles, const char *selected, PlVec2 pixel)
{
  const PlPlate *plate = self->plate;
  double least = MAX (HANDLE_PICK_RADIUS, PL_BODY_SYMBOL_RADIUS + 1);
  PlGrip best = { .kind = PL_GRIP_NONE };

  for (int k = 0; k < plate->n_holes + plate->n_local_supports + plate->n_masses; k++)
    {
      int j = k - plate->n_holes, i = j - plate->n_local_supports;
      const char *id = j < 0 ? plate->holes[k].id : i < 0 ? plate->local_supports[j].id : plate->masses[i].id;
      PlVec2 point = j < 0   ? plate->holes[k].centre
                     : i < 0 ? plate->local_supports[j].point
                             : plate->masses[i].point;

      if (j < 0 ? plate->holes[k].path_data == NULL
                : i >= 0 || plate->local_supports[j].place == PL_SUPPORT_POST)
        keep_nearer (&best, &least,
                     (PlGrip){ PL_GRIP_WHOLE, id, 0, pl_plan_view_to_pixel (&self->plan_view, point) },
                     selected, pixel);
    }
  for (int k = 0; k < pl_plate_count_devices (plate); k++)
    {
      const PlDevice *device = pl_plate_get_device (plate, k);

      keep_nearer (
          &best, &least,
          (PlGrip){ PL_GRIP_WHOLE, device->id, 0, pl_plan_view_to_pixel (&self->plan_view, device->point) },
          selected, pixel);
    }
  for (guint k = 0; k < handles->len; k++)
    keep_nearer (&best, &least, g_array_index (handles, PlGrip, k), selected, pixel);
  return best;
}

/* Of the loops and the walls. */
static const PlCurve *
find_curve (const PlSketch *self, PlVec2 point)
{
  const PlGeometry *geometry = self->plate->geometry;
  double least = LINE_PICK_RADIUS / self->plan_view.scale;
  const PlCurve *nearest = NULL;

  for (const PlCurve *curve = geometry->curves;
       curve < geometry->curves + geometry->n_curves + geometry->n_walls; curve++)
    if (pl_vec2_distance (curve->from, point) <= curve->length + least
        && pl_curve_get_distance (curve, point) < least)
      {
        least = pl_curve_get_distance (curve, point);
        nearest = curve;
      }
  return nearest;
}

PlGrip
pl_sketch_pick_part (const PlSketch *self, PlVec2 pixel)
{
  const PlPlate *plate = self->plate;
  const PlGeometry *outline = plate->outline;
  PlVec2 point = pl_plan_view_to_point (&self->plan_view, pixel);
  const PlCurve *curve = find_curve (self, point);
  int tag = curve != NULL ? curve->support : PL_NO_TAG;

  for (int k = 0; curve == NULL && k < plate->n_holes; k++)
    {
      const PlLoop *loop = &outline->loops[outline->n_loops - plate->n_holes + k];
      double angle = 0;

      for (int i = 0; i < loop->n_curves; i++)
        angle += pl_curve_get_subtended_angle (&outline->curves[loop->first + i], point);
      tag = fabs (angle) > G_PI ? plate->holes[k].tag : tag;
    }
  if (tag < plate->n_shape_edges)
    return (PlGrip){ .kind = PL_GRIP_NONE };
  return (PlGrip){ PL_GRIP_WHOLE,
                   tag < plate->n_edges ? plate->holes[tag - plate->n_shape_edges].id
                                        : pl_plate_get_local_support (plate, tag)->id,
                   0, pixel };
}

PlGrip
pl_sketch_pick_region (const PlSketch *self, const char *selected, PlVec2 pixel)
{
  const PlPlate *plate = self->plate;
  PlVec2 point = pl_plan_view_to_point (&self->plan_view, pixel);
  const PlRegion *top =
      pl_geometry_contains (plate->outline, point) ? pl_plate_find_region (plate, point) : NULL;
  PlGrip best = { top != NULL ? PL_GRIP_WHOLE : PL_GRIP_NONE, top != NULL ? top->id : NULL, 0, pixel };
  double least = BORDER_PICK_RADIUS;

  for (const PlRegion *region = plate->regions; region < plate->regions + plate->n_regions; region++)
    keep_nearer (&best, &least,
                 (PlGrip){ PL_GRIP_WHOLE, region->id, 0,
                           pl_plan_view_to_pixel (&self->plan_view, pl_path_project (region->path, point)) },
                 selected, pixel);
  return best;
}

PlGrip
pl_sketch_pick_edge_grip (const PlSketch *self, PlVec2 pixel)
{
  const PlCurve *curve = find_curve (self, pl_plan_view_to_point (&self->plan_view, pixel));

  if (curve == NULL || curve->tag == PL_NO_TAG || pl_plate_is_beam (self->plate))
    return (PlGrip){ .kind = PL_GRIP_NONE };
  return (PlGrip){ PL_GRIP_EDGE, "plate", curve->tag, pixel };
}
