#include "model/edit/load-shapes.h"

#include "geometry/affine.h"
#include "geometry/path-data.h"
#include "model/edit/lengths.h"
#include "model/file/plate-read.h"
#include "model/load-paths.h"

/* Significant digits: enough to keep a point of a curved edge on it. A small path gets more. */
#define DIGITS 7

/* A side that slopes by less than this is along an axis. */
#define ROUND_OFF 1e-9

/* Half the size of a new patch and of a new line, as fractions of the plate's. */
#define PATCH_FRACTION 0.1
#define LINE_FRACTION 0.3

/* A path that does not fit a plate is shrunk by this factor until it does. */
#define SHRINK 0.85
#define MAX_SHRINKS 60

static gboolean
is_circle (const PlPath *path)
{
  return path->n_curves == 1 && path->curves->kind == PL_CURVE_CIRCLE && pl_path_is_closed (path);
}

static gboolean
is_rectangle (const PlPath *path)
{
  for (const PlCurve *curve = path->curves; curve < path->curves + path->n_curves; curve++)
    if (curve->kind != PL_CURVE_LINE
        || fmin (fabs (curve->to.x - curve->from.x), fabs (curve->to.y - curve->from.y))
               > ROUND_OFF * curve->length)
      return FALSE;
  return path->n_curves == 4;
}

PlLoadShape
pl_load_get_shape (const PlLoad *load)
{
  if (load->type == PL_LOAD_POINT)
    return PL_LOAD_SHAPE_POINT;
  if (load->type == PL_LOAD_LINE && load->extent == PL_EXTENT_WHOLE)
    return PL_LOAD_SHAPE_BEAM;
  if (load->type == PL_LOAD_LINE)
    return load->path->n_curves == 1 && load->path->curves->kind == PL_CURVE_LINE ? PL_LOAD_SHAPE_SEGMENT
                                                                                  : PL_LOAD_SHAPE_PATH;
  if (load->type != PL_LOAD_PRESSURE)
    return PL_LOAD_SHAPE_NONE;
  if (load->extent == PL_EXTENT_PATH)
    return is_rectangle (load->path) ? PL_LOAD_SHAPE_RECTANGLE : PL_LOAD_SHAPE_OUTLINE;
  return load->extent == PL_EXTENT_DISC ? PL_LOAD_SHAPE_DISC : PL_LOAD_SHAPE_FACE;
}

PlLoadType
pl_load_shape_get_type (PlLoadShape shape)
{
  if (shape == PL_LOAD_SHAPE_POINT)
    return PL_LOAD_POINT;
  return shape <= PL_LOAD_SHAPE_OUTLINE ? PL_LOAD_PRESSURE : PL_LOAD_LINE;
}

PlVec2
pl_load_get_centre (const PlLoad *load)
{
  return load->path != NULL ? pl_vec2_lerp (load->path->low, load->path->high, 0.5) : load->point;
}

PlPath *
pl_load_shape_make_path (PlLoadShape shape, PlVec2 from, PlVec2 to)
{
  PlVec2 low = { fmin (from.x, to.x), fmin (from.y, to.y) },
         high = { fmax (from.x, to.x), fmax (from.y, to.y) };
  PlCurve circle = pl_curve_circle (from, pl_vec2_distance (from, to), 0, 2 * G_PI, PL_NO_TAG);

  if (shape == PL_LOAD_SHAPE_DISC)
    return pl_path_new (&circle, 1);
  if (pl_load_shape_get_type (shape) == PL_LOAD_LINE)
    return pl_path_new_polyline ((PlVec2[]){ from, to }, 2, FALSE);
  return pl_path_new_polyline ((PlVec2[]){ low, { high.x, low.y }, high, { low.x, high.y } }, 4, TRUE);
}

/* Shrinks a path towards the middle of the nearest block of the plate, until it overlaps that as `wanted`.
 * Takes ownership of it. */
static PlPath *
fit_path (const PlPlate *plate, PlPath *path, PlLoadType type, PlOverlap wanted)
{
  PlVec2 near = pl_geometry_clamp (plate->geometry, path->curves->from);
  PlVec2 target = !pl_plate_is_mapped (plate)
                      ? pl_geometry_find_interior_point (plate->geometry, near)
                      : pl_block_structure_map (
                          &plate->blocks, pl_block_structure_locate (&plate->blocks, near, &(PlVec2){ 0, 0 }),
                          (PlVec2){ 0.5, 0.5 });

  for (int k = 0;
       k < MAX_SHRINKS && pl_geometry_get_overlap (plate->geometry, path, type == PL_LOAD_PRESSURE) < wanted;
       k++)
    {
      g_autoptr (PlPath) larger = path;

      path = pl_path_transform (larger, target, target, (PlVec2){ SHRINK, SHRINK });
    }
  return path;
}

/* To one significant digit. */
static double
round_size (double size)
{
  double unit = pow (10, floor (log10 (size)));

  return unit * round (size / unit);
}

/* The offset that takes the box from `low` to `high` into that of the plate, or at least no further out. */
static PlVec2
limit_offset (const PlGeometry *geometry, PlVec2 low, PlVec2 high, PlVec2 offset)
{
  PlVec2 a = pl_vec2_sub (geometry->low, low), b = pl_vec2_sub (geometry->high, high);

  return (PlVec2){ CLAMP (offset.x, fmin (a.x, b.x), fmax (a.x, b.x)),
                   CLAMP (offset.y, fmin (a.y, b.y), fmax (a.y, b.y)) };
}

PlPath *
pl_plate_suggest_load_path (const PlPlate *self, PlLoadShape shape, PlVec2 point)
{
  const PlGeometry *geometry = self->geometry;
  PlLoadType type = pl_load_shape_get_type (shape);
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low);
  double side = fmin (round_size (PATCH_FRACTION * geometry->narrowest), size.y / 2);
  PlVec2 half = { side, side };

  if (type == PL_LOAD_LINE)
    half = pl_plate_is_beam (self) ? (PlVec2){ round_size (LINE_FRACTION * size.x), 0 }
                                   : (PlVec2){ 0, round_size (LINE_FRACTION * geometry->narrowest) };
  point = limit_offset (geometry, pl_vec2_scale (half, -1), half, pl_geometry_round (geometry, point));
  return fit_path (
      self,
      shape == PL_LOAD_SHAPE_DISC
          ? pl_load_shape_make_path (shape, point, (PlVec2){ point.x + side, point.y })
          : pl_load_shape_make_path (shape, pl_vec2_sub (point, half), pl_vec2_add (point, half)),
      type, PL_WHOLLY_ON_PLATE);
}

double
pl_load_path_get_size (const PlPath *path, PlLoadType type)
{
  return type == PL_LOAD_PRESSURE ? fabs (pl_path_get_area (path)) : path->length;
}

static void
clear_place (PlDocument *document, const char *id)
{
  for (const char *const *key = (const char *[]){ "x", "y", "radius", "path", NULL }; *key != NULL; key++)
    pl_document_set (document, id, *key, NULL);
}

static int
count_digits (const PlPath *path, PlLoadType type)
{
  double width =
      type == PL_LOAD_PRESSURE ? 2 * pl_load_path_get_size (path, type) / path->length : path->length;
  double largest = fmax (pl_vec2_norm (path->low), pl_vec2_norm (path->high));

  return (int) fmin (fmax (5 + ceil (log10 (largest / width)), DIGITS), 12);
}

static void
set_point (PlDocument *document, const PlPlate *plate, const char *id, PlVec2 point, int digits)
{
  double noise = 1e-12 * pl_geometry_get_extent (plate->geometry);

  pl_document_set_length (document, id, "x", fabs (point.x) > noise ? point.x : 0, digits);
  pl_document_set_length (document, id, "y", fabs (point.y) > noise ? point.y : 0, digits);
}

static void
set_path_data (PlDocument *document, const PlPlate *plate, const char *id, PlLoadType type,
               const PlPath *path)
{
  g_autofree char *data = pl_path_format (path, plate->unit, count_digits (path, type));

  if (pl_document_get (document, id, "path") == NULL)
    clear_place (document, id);
  pl_document_set (document, id, "path", data);
}

void
pl_document_set_load_path (PlDocument *document, const PlPlate *plate, const char *id, PlLoadType type,
                           const PlPath *path)
{
  if (type != PL_LOAD_PRESSURE || !is_circle (path))
    {
      set_path_data (document, plate, id, type, path);
      return;
    }
  pl_document_set (document, id, "path", NULL);
  set_point (document, plate, id, path->curves->centre, count_digits (path, type));
  pl_document_set_length (document, id, "radius", path->curves->radii.x, DIGITS);
}

/* It stretches with the bounding box, but a disc stays round. On another shape it shrinks to stay on the
 * plate. */
void
pl_document_refit_load_path (PlDocument *document, const PlLoad *load, const PlPlate *before,
                             const PlPlate *after, gboolean is_new_shape)
{
  const PlGeometry *from = before->outline, *to = after->outline;
  PlVec2 scale = { (to->high.x - to->low.x) / (from->high.x - from->low.x),
                   (to->high.y - to->low.y) / (from->high.y - from->low.y) };
  PlVec2 centre = pl_load_get_centre (load), offset = pl_vec2_sub (centre, from->low);
  PlVec2 moved = { to->low.x + scale.x * offset.x, to->low.y + scale.y * offset.y };

  if ((load->extent == PL_EXTENT_WHOLE && pl_plate_is_beam (after))
      || (pl_geometry_equal (from, to) && (before->unit == after->unit || load->extent == PL_EXTENT_DISC)))
    return;
  if (load->extent == PL_EXTENT_DISC)
    scale.x = scale.y = fmin (scale.x, scale.y);

  g_autoptr (PlPath) path =
      fit_path (after, pl_path_transform (load->path, centre, moved, scale), load->type,
                !is_new_shape || load->overhangs ? PL_PARTLY_ON_PLATE : PL_WHOLLY_ON_PLATE);

  pl_document_set_load_path (document, after, load->id, load->type, path);
}

PlPath *
pl_plate_move_load_path (const PlPlate *self, const PlLoad *load, PlVec2 offset)
{
  return pl_path_transform (load->path, (PlVec2){ 0, 0 },
                            limit_offset (self->geometry, load->path->low, load->path->high, offset),
                            (PlVec2){ 1, 1 });
}

PlPlate *
pl_plate_with_load_path (const PlPlate *self, const PlLoad *load, const PlPath *path, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);

  pl_document_set_load_path (document, self, load->id, load->type, path);
  return pl_plate_new (document, error);
}

/* Writes the new place, and returns its area or its length, or 1 for a point. */
static double
set_shape (PlDocument *document, const PlPlate *plate, const PlLoad *load, PlLoadShape shape)
{
  const PlGeometry *geometry = plate->geometry;
  PlLoadType type = pl_load_shape_get_type (shape);
  PlVec2 centre = pl_geometry_clamp (geometry, pl_load_get_shape (load) != PL_LOAD_SHAPE_FACE
                                                   ? pl_load_get_centre (load)
                                                   : pl_geometry_get_centre (geometry));

  clear_place (document, load->id);
  if (shape == PL_LOAD_SHAPE_FACE || shape == PL_LOAD_SHAPE_BEAM)
    return shape == PL_LOAD_SHAPE_FACE ? geometry->area : geometry->high.x - geometry->low.x;
  if (shape == PL_LOAD_SHAPE_POINT)
    {
      set_point (document, plate, load->id, centre, DIGITS);
      return 1;
    }

  gboolean keeps_path = load->path != NULL && (int) type == load->type
                        && (shape == PL_LOAD_SHAPE_OUTLINE || shape == PL_LOAD_SHAPE_PATH);
  g_autoptr (PlPath) path = keeps_path ? pl_path_new (load->path->curves, load->path->n_curves)
                                       : pl_plate_suggest_load_path (plate, shape, centre);

  (shape == PL_LOAD_SHAPE_DISC ? pl_document_set_load_path : set_path_data) (document, plate, load->id, type,
                                                                             path);
  return pl_load_path_get_size (path, type);
}

PlPlate *
pl_plate_with_load_shape (const PlPlate *self, const PlLoad *load, PlLoadShape shape, GError **error)
{
  if (shape == pl_load_get_shape (load))
    return pl_plate_ref (self);

  PlDocument *document = pl_document_copy (self->document);
  const PlLoadKind *kind = pl_load_kind_get (pl_load_shape_get_type (shape));
  double before = load->path != NULL            ? pl_load_path_get_size (load->path, load->type)
                  : load->type == PL_LOAD_POINT ? 1
                                                : self->geometry->area;
  double after = set_shape (document, self, load, shape);
  g_autofree char *value = pl_quantity_format (load->value * before / after, kind->dimension, NULL, 6);

  if (kind != pl_load_kind_get (load->type))
    {
      pl_document_set (document, load->id, "type", kind->keyword.name);
      pl_document_set (document, load->id, "value", value);
    }
  return pl_plate_new (document, error);
}
