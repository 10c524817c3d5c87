#include "state/load-sketch.h"

#include "geometry/affine.h"
#include "model/edit/load-shapes.h"

/* In pixels. The handles of a small load are picked more closely, so that it can still be moved. */
#define HANDLE_PICK_RADIUS 9
#define MIN_PICK_RADIUS 4
#define LINE_PICK_RADIUS 7
#define MIN_SIZE_FOR_SIDE_HANDLES 48

#define N_CORNERS 4

/* The handles of a bounding box, as fractions of its sides. */
static const PlVec2 box_handles[] = { { 1, 1 },   { 0, 1 },   { 0, 0 },   { 1, 0 },
                                      { 1, 0.5 }, { 0.5, 1 }, { 0, 0.5 }, { 0.5, 0 } };

static double
snap_coordinate (double value, double spacing, double low, double high)
{
  double snapped = spacing * round (value / spacing), side = value - low < high - value ? low : high;

  return fabs (side - value) < fabs (snapped - value) ? side : CLAMP (snapped, low, high);
}

static PlVec2
snap_point (const PlSketch *self, PlVec2 point)
{
  const PlGeometry *geometry = self->plate->geometry;

  return (
      PlVec2){ snap_coordinate (point.x, pl_sketch_get_spacing (self), geometry->low.x, geometry->high.x),
               snap_coordinate (point.y, pl_sketch_get_spacing (self), geometry->low.y, geometry->high.y) };
}

PlVec2
pl_sketch_snap (const PlSketch *self, PlVec2 pixel)
{
  return snap_point (self, pl_plan_view_to_point (&self->plan_view, pixel));
}

static gboolean
has_vertex_handles (const PlLoad *load)
{
  const PlPath *path = load->path;

  for (int k = 0; k < path->n_curves; k++)
    if (path->curves[k].kind != PL_CURVE_LINE)
      return FALSE;
  return pl_load_get_shape (load) != PL_LOAD_SHAPE_RECTANGLE
         && path->n_curves + path->n_subpaths <= PL_MAX_LOAD_HANDLES;
}

static double
get_pixel_size (const PlSketch *self, const PlPath *path)
{
  return fmin (path->high.x - path->low.x, path->high.y - path->low.y) * self->plan_view.scale;
}

static int
list_handle_points (const PlSketch *self, const PlLoad *load, PlVec2 points[PL_MAX_LOAD_HANDLES])
{
  const PlPath *path = load->path;
  int count = 0;

  if (load->extent == PL_EXTENT_DISC)
    for (; count < N_CORNERS; count++)
      points[count] = pl_curve_get_point (path->curves, (double) count / N_CORNERS);
  else if (has_vertex_handles (load))
    for (const PlSubpath *subpath = path->subpaths; subpath < path->subpaths + path->n_subpaths; subpath++)
      {
        for (int k = 0; k < subpath->n_curves; k++)
          points[count++] = path->curves[subpath->first + k].from;
        if (!subpath->is_closed)
          points[count++] = path->curves[subpath->first + subpath->n_curves - 1].to;
      }
  else
    for (; count < (get_pixel_size (self, path) < MIN_SIZE_FOR_SIDE_HANDLES ? 1 : 2) * N_CORNERS; count++)
      points[count] = (PlVec2){ pl_vec2_lerp (path->low, path->high, box_handles[count].x).x,
                                pl_vec2_lerp (path->low, path->high, box_handles[count].y).y };
  return count;
}

int
pl_sketch_list_load_handles (const PlSketch *self, const PlLoad *load, PlVec2 pixels[PL_MAX_LOAD_HANDLES])
{
  int count = list_handle_points (self, load, pixels);

  for (int i = 0; i < count; i++)
    pixels[i] = pl_plan_view_to_pixel (&self->plan_view, pixels[i]);
  return count;
}

int
pl_sketch_pick_load_handle (const PlSketch *self, const PlLoad *load, PlVec2 pixel)
{
  PlVec2 pixels[PL_MAX_LOAD_HANDLES];
  int count = pl_sketch_list_load_handles (self, load, pixels), nearest = PL_NO_HANDLE;
  double size = pl_vec2_distance (load->path->low, load->path->high) * self->plan_view.scale;
  double min_distance = CLAMP (size / 4, MIN_PICK_RADIUS, HANDLE_PICK_RADIUS);

  for (int i = 0; i < count; i++)
    if (pl_vec2_distance (pixels[i], pixel) < min_distance)
      {
        min_distance = pl_vec2_distance (pixels[i], pixel);
        nearest = i;
      }
  return nearest;
}

const PlLoad *
pl_sketch_pick_load (const PlSketch *self, PlVec2 pixel, gboolean interior)
{
  PlVec2 point = pl_plan_view_to_point (&self->plan_view, pixel);
  double min_distance = LINE_PICK_RADIUS / self->plan_view.scale;
  const PlLoad *nearest = NULL, *smallest = NULL;

  interior &= pl_geometry_contains (self->plate->geometry, point);
  for (const PlLoad *load = self->plate->loads; load < self->plate->loads + self->plate->n_loads; load++)
    {
      if (load->path == NULL)
        continue;

      double distance = pl_vec2_distance (pl_path_project (load->path, point), point);

      if (distance <= min_distance)
        {
          min_distance = distance;
          nearest = load;
        }
      if (interior && load->type == PL_LOAD_PRESSURE && pl_path_contains (load->path, point)
          && (smallest == NULL || pl_path_get_area (load->path) <= pl_path_get_area (smallest->path)))
        smallest = load;
    }
  return nearest != NULL ? nearest : smallest;
}

/* A vertex that lands on its neighbour merges with it. */
static PlPath *
move_vertex (const PlPath *path, PlVec2 from, PlVec2 to)
{
  g_autofree PlCurve *curves = g_new0 (PlCurve, path->n_curves);

  for (int k = 0; k < path->n_curves; k++)
    {
      const PlCurve *curve = &path->curves[k];

      curves[k] = pl_curve_line (pl_vec2_distance (curve->from, from) == 0 ? to : curve->from,
                                 pl_vec2_distance (curve->to, from) == 0 ? to : curve->to, PL_NO_TAG);
    }
  return pl_path_new (curves, path->n_curves);
}

/* Along one axis, the factor that takes the side at `from` to `to`. It stops short of the `fixed` side. */
static double
get_stretch (const PlSketch *self, double fixed, double from, double to)
{
  return from != fixed ? fmax ((to - fixed) / (from - fixed),
                               fmin (pl_sketch_get_spacing (self) / fabs (from - fixed), 1))
                       : 1;
}

static PlPath *
stretch_box (const PlSketch *self, const PlPath *path, PlVec2 handle, PlVec2 from, PlVec2 to)
{
  PlVec2 fixed = { handle.x > 0 ? path->low.x : path->high.x, handle.y > 0 ? path->low.y : path->high.y };
  PlVec2 scale = { handle.x != 0.5 ? get_stretch (self, fixed.x, from.x, to.x) : 1,
                   handle.y != 0.5 ? get_stretch (self, fixed.y, from.y, to.y) : 1 };

  return pl_path_transform (path, fixed, fixed, scale);
}

static PlPath *
resize_disc (const PlSketch *self, const PlLoad *load, double radius)
{
  radius = fmax (radius, fmin (pl_sketch_get_spacing (self), load->radius));
  return pl_load_shape_make_path (PL_LOAD_SHAPE_DISC, load->point,
                                  (PlVec2){ load->point.x + radius, load->point.y });
}

/* A load as a whole snaps by its centre if it is a disc, and else by its first point. */
PlPath *
pl_sketch_drag_load (const PlSketch *self, const PlLoad *load, int handle, PlVec2 from, PlVec2 to)
{
  PlVec2 points[PL_MAX_LOAD_HANDLES], pointer = pl_plan_view_to_point (&self->plan_view, to);
  double spacing = pl_sketch_get_spacing (self);

  if (handle == PL_NO_HANDLE)
    {
      PlVec2 anchor = load->extent == PL_EXTENT_DISC ? load->point : load->path->curves->from;
      PlVec2 moved =
          pl_vec2_add (anchor, pl_vec2_sub (pointer, pl_plan_view_to_point (&self->plan_view, from)));

      moved = (PlVec2){ spacing * round (moved.x / spacing), spacing * round (moved.y / spacing) };
      return pl_plate_move_load_path (self->plate, load, pl_vec2_sub (moved, anchor));
    }
  if (load->extent == PL_EXTENT_DISC)
    return resize_disc (self, load, spacing * round (pl_vec2_distance (pointer, load->point) / spacing));

  list_handle_points (self, load, points);
  pointer = snap_point (self, pointer);
  if (has_vertex_handles (load))
    return move_vertex (load->path, points[handle], pl_geometry_clamp (self->plate->geometry, pointer));
  return stretch_box (self, load->path, box_handles[handle], points[handle], pointer);
}

/* A straight line grows at its last point, and anything else at its upper right. */
PlPath *
pl_sketch_step_load (const PlSketch *self, const PlLoad *load, PlVec2 squares, gboolean grows)
{
  const PlPath *path = load->path;
  PlVec2 offset = pl_vec2_scale (squares, pl_sketch_get_spacing (self));

  if (!grows)
    return pl_plate_move_load_path (self->plate, load, offset);
  if (load->extent == PL_EXTENT_DISC)
    return resize_disc (self, load, load->radius + offset.x + offset.y);
  if (path->n_curves == 1 && has_vertex_handles (load))
    return move_vertex (path, path->curves->to,
                        pl_geometry_clamp (self->plate->geometry, pl_vec2_add (path->curves->to, offset)));
  return stretch_box (self, path, (PlVec2){ squares.x != 0 ? 1 : 0.5, squares.y != 0 ? 1 : 0.5 }, path->high,
                      snap_point (self, pl_vec2_add (path->high, offset)));
}
