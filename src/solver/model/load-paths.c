#include "model/load-paths.h"

#include "error.h"
#include "geometry/path-intersection.h"
#include "model/locale.h"
#include "model/outline.h"

#include <glib/gi18n.h>

/* The points of each curve at which an overlap is tested. */
#define PATH_SAMPLES 16
#define BOUNDARY_SAMPLES 32
#define MAX_BOUNDARY_SAMPLES 512 /* of all curves together */

/* Less than this fraction of the plate's extent, a length or a width is lost in round-off. */
#define MIN_SIZE 1e-7

typedef struct
{
  const PlGeometry *geometry;
  gboolean is_on, is_off;
} Overlap;

/* A point of a curve, moved to its left. */
static PlVec2
get_offset_point (const PlCurve *curve, double t, double offset)
{
  PlVec2 derivative = pl_curve_get_derivative (curve, t);
  double speed = pl_vec2_norm (derivative);

  return pl_vec2_add_scaled (pl_curve_get_point (curve, t), pl_vec2_perp (derivative),
                             speed > 0 ? offset / speed : 0);
}

/* A patch that only touches the plate from outside is off it, so it must have a point well within it. */
static gboolean
is_well_within (const PlGeometry *geometry, PlVec2 point, double margin)
{
  for (int k = 0; k < geometry->n_curves; k++)
    if (pl_curve_get_distance (&geometry->curves[k], point) < margin)
      return FALSE;
  return pl_geometry_contains (geometry, point);
}

static void
test_path_point (Overlap *self, PlVec2 point, gboolean is_patch, double margin)
{
  if (!pl_geometry_contains (self->geometry, point))
    self->is_off = TRUE;
  else if (!self->is_on)
    self->is_on = !is_patch || is_well_within (self->geometry, point, margin);
}

/* The path's own samples may step over a small plate or a small hole. Its nearest points to those do not. */
PlOverlap
pl_geometry_get_overlap (const PlGeometry *geometry, const PlPath *path, gboolean is_patch)
{
  Overlap overlap = { .geometry = geometry };
  double extent = pl_geometry_get_extent (geometry), margin = MIN_SIZE * extent / 4;
  int n_samples = CLAMP (MAX_BOUNDARY_SAMPLES / geometry->n_curves, 1, BOUNDARY_SAMPLES);

  for (const PlCurve *curve = path->curves; curve < path->curves + path->n_curves; curve++)
    for (int k = 0; k <= PATH_SAMPLES; k++)
      test_path_point (&overlap, pl_curve_get_point (curve, (double) k / PATH_SAMPLES), is_patch, margin);
  for (const PlCurve *curve = geometry->curves; curve < geometry->curves + geometry->n_curves; curve++)
    for (int k = 0; k < n_samples; k++)
      {
        double t = (k + 0.5) / n_samples, offset = 2 * PL_BOUNDARY_TOLERANCE * extent;

        test_path_point (&overlap, pl_path_project (path, pl_curve_get_point (curve, (double) k / n_samples)),
                         is_patch, margin);
        overlap.is_on |= is_patch && pl_path_contains (path, get_offset_point (curve, t, offset));
        overlap.is_off |= is_patch && pl_path_contains (path, get_offset_point (curve, t, -offset));
      }
  if (!overlap.is_on)
    return PL_OFF_PLATE;
  return overlap.is_off ? PL_PARTLY_ON_PLATE : PL_WHOLLY_ON_PLATE;
}

static gboolean
read_disc (const PlPlate *plate, PlLoad *load, GError **error)
{
  const char *origin = pl_document_locate (plate->document, load->id, "radius");
  PlCurve circle = pl_curve_circle (load->point, load->radius, 0, 2 * G_PI, PL_NO_TAG);

  if (load->path_data != NULL)
    return PL_REFUSE (error, pl_document_locate (plate->document, load->id, "path"),
                      _ ("[%s] has both a path and a disc; give either “path”, or “x”, “y” and “radius”"),
                      load->id);
  if (load->radius == 0)
    return PL_REFUSE (error, origin, _ ("[%s] is a pressure on a disc, and needs a radius above zero"),
                      load->id);
  load->extent = PL_EXTENT_DISC;
  load->path = pl_path_new (&circle, 1);
  return TRUE;
}

static gboolean
check_patch (const PlPlate *plate, PlLoad *load, const char *origin, GError **error)
{
  PlVec2 point;

  if (!pl_path_is_closed (load->path))
    return PL_REFUSE (error, origin, _ ("the patch of [%s] is open; end each loop of its path with Z"),
                      load->id);
  if (pl_path_intersects_itself (load->path, &point))
    {
      g_autofree char *place = pl_point_show (point, pl_geometry_get_extent (plate->geometry));

      return PL_REFUSE (error, origin, _ ("the outline of [%s] crosses or touches itself at %s"), load->id,
                        place);
    }
  pl_path_orient (load->path);
  if (!(pl_path_get_area (load->path)
        > MIN_SIZE * pl_geometry_get_extent (plate->geometry) * load->path->length / 4))
    return PL_REFUSE (error, origin,
                      _ ("the patch of [%s] has no area to speak of; use a line load or a point force"),
                      load->id);
  return TRUE;
}

static gboolean
read_path (const PlPlate *plate, PlLoad *load, GError **error)
{
  const PlGeometry *geometry = plate->geometry;
  gboolean is_patch = load->type == PL_LOAD_PRESSURE;
  const char *origin = pl_document_locate (plate->document, load->id, load->path_data != NULL ? "path" : "x");
  if (is_patch && pl_plate_gives_disc (plate, load))
    {
      if (!read_disc (plate, load, error))
        return FALSE;
    }
  else if (load->path_data != NULL)
    {
      load->extent = PL_EXTENT_PATH;
      load->path = pl_plate_parse_path (plate, load->id, load->path_data, error);
      if (load->path == NULL)
        return FALSE;
    }
  else
    {
      double y = pl_geometry_get_centre (geometry).y;

      if (load->type == PL_LOAD_LINE)
        load->path =
            pl_path_new_polyline ((PlVec2[]){ { geometry->low.x, y }, { geometry->high.x, y } }, 2, FALSE);
      return TRUE;
    }

  if (is_patch && !check_patch (plate, load, origin, error))
    return FALSE;
  if (load->path->length < MIN_SIZE * pl_geometry_get_extent (geometry))
    return PL_REFUSE (error, origin, _ ("the line of [%s] has no length to speak of; use a point force"),
                      load->id);

  PlOverlap overlap = pl_geometry_get_overlap (geometry, load->path, is_patch);

  load->overhangs = overlap == PL_PARTLY_ON_PLATE;
  if (overlap != PL_OFF_PLATE)
    return TRUE;
  if (load->extent == PL_EXTENT_PATH)
    return PL_REFUSE (error, origin,
                      _ ("[%s] is off the plate; the numbers of its path are in %s, as [plate] unit says"),
                      load->id, plate->unit_name);
  return PL_REFUSE (error, origin, _ ("[%s] is off the plate"), load->id);
}

gboolean
pl_plate_read_paths (PlPlate *plate, GError **error)
{
  for (int i = 0; i < plate->n_loads; i++)
    if (!read_path (plate, &plate->loads[i], error))
      return FALSE;
  return TRUE;
}
