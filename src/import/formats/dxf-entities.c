#include "formats/dxf-entities.h"

#include "curves/curve-edits.h"
#include "curves/spline.h"

#define IS_CLOSED 1
#define POLYLINE_IS_3D 8

/* A plane or a line that slopes by less than this is level. */
#define MAX_SLOPE 1e-3

/* Files give 2π to as few as six digits. */
#define ANGLE_TOLERANCE 1e-5

static PlVec2
to_plan (PlDxfPoint point)
{
  return (PlVec2){ point.x, point.y };
}

/* By the format's arbitrary axis algorithm, x is reversed in a plane that faces down. Lines, ellipses,
 * splines and 3D polylines are in the block's own coordinates. */
gboolean
pl_dxf_get_frame (const PlDxfRecord *entity, PlAffine *frame)
{
  *frame = PL_AFFINE_IDENTITY;
  if (entity->kind == PL_DXF_LINE || entity->kind == PL_DXF_SPLINE
      || (entity->kind == PL_DXF_POLYLINE && (entity->flags & POLYLINE_IS_3D) != 0))
    return TRUE;
  if (entity->kind != PL_DXF_ELLIPSE && entity->normal.z < 0)
    *frame = pl_affine_scaling (-1, 1);
  return pl_vec2_norm (to_plan (entity->normal)) <= MAX_SLOPE * fabs (entity->normal.z);
}

static gboolean
slopes (PlDxfPoint a, PlDxfPoint b)
{
  return fabs (a.z - b.z) > MAX_SLOPE * pl_vec2_distance (to_plan (a), to_plan (b));
}

static gboolean
any_slopes (const GArray *points)
{
  for (guint k = 1; points != NULL && k < points->len; k++)
    if (slopes (g_array_index (points, PlDxfPoint, 0), g_array_index (points, PlDxfPoint, k)))
      return TRUE;
  return FALSE;
}

gboolean
pl_dxf_has_depth (const PlDxfRecord *entity)
{
  return entity->kind == PL_DXF_LINE ? slopes (entity->point, entity->vector)
                                     : any_slopes (entity->points) || any_slopes (entity->fit_points);
}

/* Anticlockwise, and a whole turn between angles that differ by whole turns. */
static double
get_sweep (double first, double last)
{
  double sweep = last - first - 2 * G_PI * floor ((last - first) / (2 * G_PI));

  return fabs (remainder (sweep, 2 * G_PI)) < ANGLE_TOLERANCE && fabs (last - first) > G_PI ? 2 * G_PI
                                                                                            : sweep;
}

static PlCurve
make_arc (const PlDxfRecord *entity)
{
  double first = entity->angles[0] * G_PI / 180, last = entity->angles[1] * G_PI / 180;

  return pl_curve_circle (to_plan (entity->point), fabs (entity->radius), fmod (first, 2 * G_PI),
                          get_sweep (first, last), PL_NO_TAG);
}

static PlCurve
make_ellipse (const PlDxfRecord *entity)
{
  PlVec2 major = to_plan (entity->vector);
  PlAffine map = {
    major, pl_vec2_scale (pl_vec2_perp (major), entity->normal.z < 0 ? -entity->radius : entity->radius),
    to_plan (entity->point)
  };
  double sweep = get_sweep (entity->angles[0], entity->angles[1]);
  PlCurve arc = pl_curve_circle ((PlVec2){ 0, 0 }, 1, fmod (entity->angles[0], 2 * G_PI),
                                 sweep > 0 ? sweep : 2 * G_PI, PL_NO_TAG);

  return pl_affine_map_curve (&map, &arc);
}

/* A bulge is the tangent of a quarter of the sweep. */
static void
list_polyline (const PlDxfRecord *entity, GArray *curves)
{
  int n = (int) entity->points->len;

  for (int k = 0; k < ((entity->flags & IS_CLOSED) != 0 ? n : n - 1); k++)
    {
      PlDxfPoint from = g_array_index (entity->points, PlDxfPoint, k);
      PlDxfPoint to = g_array_index (entity->points, PlDxfPoint, (k + 1) % n);
      PlCurve curve = pl_curve_through (to_plan (from), to_plan (to), 4 * atan (from.w));

      g_array_append_val (curves, curve);
    }
}

/* The control points define it, if it has any. */
static gboolean
list_spline (const PlDxfRecord *entity, GArray *curves)
{
  int n_controls = (int) entity->points->len, n_points = (int) entity->fit_points->len;
  g_autofree PlControlPoint *controls = g_new0 (PlControlPoint, n_controls);
  g_autofree PlVec2 *points = g_new0 (PlVec2, n_points);

  for (int k = 0; k < n_controls; k++)
    controls[k] = (PlControlPoint){ to_plan (g_array_index (entity->points, PlDxfPoint, k)),
                                    g_array_index (entity->points, PlDxfPoint, k).w };
  for (int k = 0; k < n_points; k++)
    points[k] = to_plan (g_array_index (entity->fit_points, PlDxfPoint, k));
  if (n_controls > 0)
    return pl_spline_convert (entity->degree, controls, n_controls, (const double *) entity->knots->data,
                              (int) entity->knots->len, PL_MAX_DRAWING_CURVES, curves);
  pl_spline_interpolate (points, n_points, (entity->flags & IS_CLOSED) != 0,
                         (PlVec2[]){ to_plan (entity->tangents[0]), to_plan (entity->tangents[1]) }, curves);
  return TRUE;
}

gboolean
pl_dxf_list_curves (const PlDxfRecord *entity, GArray *curves)
{
  if (entity->kind == PL_DXF_SPLINE)
    return list_spline (entity, curves);
  if (entity->kind == PL_DXF_POLYLINE)
    list_polyline (entity, curves);
  else
    {
      PlCurve curve = entity->kind == PL_DXF_ARC ? make_arc (entity)
                      : entity->kind == PL_DXF_ELLIPSE
                          ? make_ellipse (entity)
                          : pl_curve_line (to_plan (entity->point), to_plan (entity->vector), PL_NO_TAG);

      g_array_append_val (curves, curve);
    }
  return TRUE;
}
