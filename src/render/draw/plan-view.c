#include "draw/plan-view.h"

#define ROUND_SEGMENTS 180

PlPlanView
pl_plan_view_fit (const PlOutline *outline, cairo_rectangle_t box)
{
  PlVec2 size = pl_vec2_sub (outline->high, outline->low), centre = pl_outline_get_centre (outline);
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
pl_plan_view_beside_edge (const PlPlanView *self, const PlEdge *edge, double along, double offset,
                          double tangential_offset)
{
  PlVec2 point = pl_edge_get_point (edge, along), normal = pl_edge_get_normal (edge, point);

  point = pl_vec2_add_scaled (point, normal, offset / self->scale);
  return pl_plan_view_to_pixel (
      self, pl_vec2_add_scaled (point, pl_vec2_perp (normal), tangential_offset / self->scale));
}

static void
append_edge (const PlPlanView *self, cairo_t *cr, const PlEdge *edge, double offset)
{
  int n = edge->radius != 0 ? ROUND_SEGMENTS : 1;

  for (int k = 0; k <= n; k++)
    {
      PlVec2 pixel = pl_plan_view_beside_edge (self, edge, (double) k / n, offset, 0);

      cairo_line_to (cr, pixel.x, pixel.y);
    }
}

void
pl_plan_view_trace_edge (const PlPlanView *self, cairo_t *cr, const PlEdge *edge, double offset)
{
  cairo_new_sub_path (cr);
  append_edge (self, cr, edge, offset);
}

/* A hole's edge runs the other way round, so the winding rule leaves it open. */
void
pl_plan_view_trace_outline (const PlPlanView *self, cairo_t *cr, const PlOutline *outline)
{
  PlVec2 low = pl_plan_view_to_pixel (self, outline->low), high = pl_plan_view_to_pixel (self, outline->high);

  if (outline->edges[0].radius == 0)
    cairo_rectangle (cr, low.x, high.y, high.x - low.x, low.y - high.y);
  for (int e = 0; e < outline->n_edges && outline->edges[e].radius != 0; e++)
    {
      pl_plan_view_trace_edge (self, cr, &outline->edges[e], 0);
      cairo_close_path (cr);
    }
}
