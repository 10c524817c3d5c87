#include "formats/svg-shapes.h"

#include "curves/curve-edits.h"
#include "formats/linework.h"
#include "geometry/path-data.h"

static void
append (GArray *curves, PlCurve curve)
{
  if (curve.length > 0)
    g_array_append_val (curves, curve);
}

static gboolean
get_pair (const xmlNode *element, const char *x, const char *y, PlVec2 viewport, PlVec2 *pair)
{
  return pl_svg_get_length (element, x, viewport.x, &pair->x)
         && pl_svg_get_length (element, y, viewport.y, &pair->y);
}

/* Either stands for the other if that is missing. */
static gboolean
get_radii (const xmlNode *element, PlVec2 viewport, PlVec2 *radii)
{
  PlVec2 given = { -1, -1 };
  gboolean is_read = get_pair (element, "rx", "ry", viewport, &given);

  *radii = (PlVec2){ fmax (given.x < 0 ? given.y : given.x, 0), fmax (given.y < 0 ? given.x : given.y, 0) };
  return is_read;
}

static gboolean
list_path (const xmlNode *element, G_GNUC_UNUSED PlVec2 viewport, GArray *curves)
{
  g_autofree char *data = pl_svg_get_attribute (element, "d");

  return data == NULL || *data == '\0' || g_str_equal (data, "none")
         || pl_path_read_curves (data, PL_MAX_DRAWING_CURVES, curves);
}

static gboolean
list_line (const xmlNode *element, PlVec2 viewport, GArray *curves)
{
  PlVec2 from = { 0, 0 }, to = { 0, 0 };

  if (!get_pair (element, "x1", "y1", viewport, &from) || !get_pair (element, "x2", "y2", viewport, &to))
    return FALSE;
  append (curves, pl_curve_line (from, to, PL_NO_TAG));
  return TRUE;
}

static gboolean
list_polyline (const xmlNode *element, G_GNUC_UNUSED PlVec2 viewport, GArray *curves)
{
  g_autofree char *points = pl_svg_get_attribute (element, "points");
  g_autofree char *data = g_strconcat ("M ", points, pl_svg_is (element, "polygon") ? " Z" : "", NULL);

  return points == NULL || *points == '\0' || pl_path_read_curves (data, PL_MAX_DRAWING_CURVES, curves);
}

static gboolean
list_ellipse (const xmlNode *element, PlVec2 viewport, GArray *curves)
{
  PlVec2 centre = { 0, 0 }, radii = { 0, 0 };
  gboolean is_circle = pl_svg_is (element, "circle");

  if (!get_pair (element, "cx", "cy", viewport, &centre)
      || !(is_circle ? pl_svg_get_length (element, "r", pl_vec2_norm (viewport) / G_SQRT2, &radii.x)
                     : get_radii (element, viewport, &radii)))
    return FALSE;
  radii.y = is_circle ? radii.x : radii.y;
  if (radii.x > 0 && radii.y > 0)
    append (curves, pl_curve_arc (centre, radii, (PlVec2){ 1, 0 }, 0, 2 * G_PI, PL_NO_TAG));
  return TRUE;
}

static gboolean
list_rectangle (const xmlNode *element, PlVec2 viewport, GArray *curves)
{
  static const PlVec2 corners[] = { { 1, 1 }, { 0, 1 }, { 0, 0 }, { 1, 0 } };
  PlVec2 low = { 0, 0 }, size = { 0, 0 }, radii;
  PlCurve arcs[4];

  if (!get_pair (element, "x", "y", viewport, &low) || !get_pair (element, "width", "height", viewport, &size)
      || !get_radii (element, viewport, &radii))
    return FALSE;
  if (size.x <= 0 || size.y <= 0)
    return TRUE;
  radii = radii.x * radii.y > 0 ? (PlVec2){ fmin (radii.x, size.x / 2), fmin (radii.y, size.y / 2) }
                                : (PlVec2){ 0, 0 };
  for (int k = 0; k < 4; k++)
    arcs[k] = pl_curve_arc ((PlVec2){ low.x + radii.x + corners[k].x * (size.x - 2 * radii.x),
                                      low.y + radii.y + corners[k].y * (size.y - 2 * radii.y) },
                            radii, (PlVec2){ 1, 0 }, k * G_PI / 2, G_PI / 2, PL_NO_TAG);
  for (int k = 0; k < 4; k++)
    {
      append (curves, arcs[k]);
      append (curves, pl_curve_line (arcs[k].to, arcs[(k + 1) % 4].from, PL_NO_TAG));
    }
  return TRUE;
}

typedef struct
{
  const char *name;
  gboolean (*list) (const xmlNode *element, PlVec2 viewport, GArray *curves);
} Shape;

static const Shape *
find_shape (const xmlNode *node)
{
  static const Shape shapes[] = {
    { "path", list_path },        { "line", list_line },      { "polyline", list_polyline },
    { "polygon", list_polyline }, { "circle", list_ellipse }, { "ellipse", list_ellipse },
    { "rect", list_rectangle },
  };

  for (gsize k = 0; k < G_N_ELEMENTS (shapes); k++)
    if (pl_svg_is (node, shapes[k].name))
      return &shapes[k];
  return NULL;
}

gboolean
pl_svg_is_shape (const xmlNode *node)
{
  return find_shape (node) != NULL;
}

gboolean
pl_svg_list_curves (const xmlNode *element, PlVec2 viewport, GArray *curves)
{
  return find_shape (element)->list (element, viewport, curves);
}

void
pl_svg_close_subpaths (GArray *curves)
{
  g_autoptr (GArray) open = g_array_copy (curves);
  int n = (int) open->len;

  g_array_set_size (curves, 0);
  for (int k = 0, first = 0; k < n; k++)
    {
      PlVec2 end = pl_loop_at (open, k)->to, start = pl_loop_at (open, first)->from;

      append (curves, *pl_loop_at (open, k));
      if (k == n - 1 || pl_vec2_distance (end, start) == 0
          || pl_vec2_distance (end, pl_loop_at (open, k + 1)->from) > 0)
        {
          append (curves, pl_curve_line (end, start, PL_NO_TAG));
          first = k + 1;
        }
    }
}
