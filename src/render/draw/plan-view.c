#include "draw/plan-view.h"

#define ROUND_SEGMENTS 180

/* Cairo's fixed-point coordinates overflow not far beyond this. */
#define MAX_PIXEL 1e6

PlPlanView
pl_plan_view_fit (const PlGeometry *geometry, cairo_rectangle_t box)
{
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low), centre = pl_geometry_get_centre (geometry);
  double scale = fmin (fmax (box.width, 1) / size.x, fmax (box.height, 1) / size.y);

  return (PlPlanView){
    { box.x + box.width / 2 - scale * centre.x, box.y + box.height / 2 + scale * centre.y }, scale
  };
}

PlVec2
pl_plan_view_to_pixel (const PlPlanView *self, PlVec2 point)
{
  return pl_vec2_add_scaled (self->origin, (PlVec2){ point.x, -point.y }, self->scale);
}

PlVec2
pl_plan_view_to_point (const PlPlanView *self, PlVec2 pixel)
{
  return (PlVec2){ (pixel.x - self->origin.x) / self->scale, (self->origin.y - pixel.y) / self->scale };
}

PlVec2
pl_plan_view_beside_curve (const PlPlanView *self, const PlCurve *curve, double along, double offset,
                           double tangential_offset)
{
  PlVec2 point = pl_curve_get_point (curve, along);
  PlVec2 normal = curve->kind == PL_CURVE_BEZIER
                      ? pl_vec2_scale (pl_vec2_perp (pl_curve_get_tangent (curve, along)), -1)
                      : pl_curve_get_normal (curve, point);

  point = pl_vec2_add_scaled (point, normal, offset / self->scale);
  return pl_plan_view_to_pixel (
      self, pl_vec2_add_scaled (point, pl_vec2_perp (normal), tangential_offset / self->scale));
}

static void
append_curve (const PlPlanView *self, cairo_t *cr, const PlCurve *curve, double offset)
{
  int n = curve->kind == PL_CURVE_LINE     ? 1
          : curve->kind == PL_CURVE_BEZIER ? (int) CLAMP (curve->length * self->scale / 3, 2, ROUND_SEGMENTS)
                                           : ROUND_SEGMENTS;

  for (int k = 0; k <= n; k++)
    {
      PlVec2 pixel = pl_plan_view_beside_curve (self, curve, (double) k / n, offset, 0);

      cairo_line_to (cr, pixel.x, pixel.y);
    }
}

void
pl_plan_view_trace_curve (const PlPlanView *self, cairo_t *cr, const PlCurve *curve, double offset)
{
  cairo_new_sub_path (cr);
  append_curve (self, cr, curve, offset);
}

/* A hole's loop runs the other way round, so the winding rule leaves it open. */
void
pl_plan_view_trace_outline (const PlPlanView *self, cairo_t *cr, const PlGeometry *geometry)
{
  for (const PlLoop *loop = geometry->loops; loop < geometry->loops + geometry->n_loops; loop++)
    {
      cairo_new_sub_path (cr);
      for (int k = 0; k < loop->n_curves; k++)
        append_curve (self, cr, &geometry->curves[loop->first + k], 0);
      cairo_close_path (cr);
    }
}

void
pl_plan_view_trace_path (const PlPlanView *self, cairo_t *cr, const PlPath *path)
{
  for (const PlSubpath *subpath = path->subpaths; subpath < path->subpaths + path->n_subpaths; subpath++)
    {
      cairo_new_sub_path (cr);
      for (const PlCurve *curve = path->curves + subpath->first;
           curve < path->curves + subpath->first + subpath->n_curves; curve++)
        for (int k = 0, n = curve->kind != PL_CURVE_LINE ? ROUND_SEGMENTS : 1; k <= n; k++)
          {
            PlVec2 pixel = pl_plan_view_to_pixel (self, pl_curve_get_point (curve, (double) k / n));

            cairo_line_to (cr, CLAMP (pixel.x, -MAX_PIXEL, MAX_PIXEL),
                           CLAMP (pixel.y, -MAX_PIXEL, MAX_PIXEL));
          }
      if (subpath->is_closed)
        cairo_close_path (cr);
    }
}
