#include "views/viewport.h"

#include "draw/drawing.h"

/* A fitted plate fills this fraction of the area, so that there is room to draw a larger one. */
#define FIT_FRACTION 0.88
#define MIN_PLATE_PIXELS 90
#define ZOOM_STEP 1.15

/* Relative to the fitted scale: about the centre, and about a pixel. */
#define MAX_ZOOM 2
#define MAX_CLOSE_ZOOM 20

static cairo_rectangle_t
get_available_box (const PlViewport *self, double fraction)
{
  double width = gtk_widget_get_width (self->area), height = gtk_widget_get_height (self->area);
  PlVec2 available = { fraction * (width - 2 * PL_DRAWING_MARGIN),
                       fraction * (height - 2 * PL_DRAWING_MARGIN) };

  return (cairo_rectangle_t){ (width - available.x) / 2, (height - available.y) / 2 - 8, available.x,
                              available.y };
}

void
pl_viewport_keep (PlViewport *self, const PlGeometry *geometry)
{
  g_clear_pointer (&self->fitted, pl_geometry_unref);
  self->fitted = pl_geometry_ref (geometry);
}

void
pl_viewport_fit (PlViewport *self, const PlGeometry *geometry)
{
  pl_viewport_keep (self, geometry);
  self->plan_view = pl_plan_view_fit (self->fitted, get_available_box (self, FIT_FRACTION));
  self->grid_origin = self->plan_view.origin;
}

gboolean
pl_viewport_is_for (const PlViewport *self, const PlGeometry *geometry)
{
  return self->fitted != NULL && pl_vec2_distance (self->fitted->low, geometry->low) == 0
         && pl_vec2_distance (self->fitted->high, geometry->high) == 0;
}

gboolean
pl_viewport_shows_plate (const PlViewport *self)
{
  PlVec2 low = pl_plan_view_to_pixel (&self->plan_view, self->fitted->low),
         high = pl_plan_view_to_pixel (&self->plan_view, self->fitted->high);
  cairo_rectangle_t available = get_available_box (self, 1);
  double slack = PL_DRAWING_MARGIN / 2.0;

  return low.x >= available.x && high.x <= available.x + available.width + slack
         && high.y >= available.y - slack && low.y <= available.y + available.height + 8
         && pl_geometry_get_extent (self->fitted) * self->plan_view.scale >= MIN_PLATE_PIXELS;
}

void
pl_viewport_zoom (PlViewport *self, double steps, PlVec2 pixel)
{
  gboolean is_close = !isnan (pixel.x);
  PlVec2 low = self->fitted->low, high = self->fitted->high;
  PlVec2 point =
      is_close ? pl_plan_view_to_point (&self->plan_view, pixel) : pl_geometry_get_centre (self->fitted);
  double fitted = pl_plan_view_fit (self->fitted, get_available_box (self, 1)).scale;

  point = (PlVec2){ CLAMP (point.x, low.x, high.x), CLAMP (point.y, low.y, high.y) };
  pixel = pl_plan_view_to_pixel (&self->plan_view, point);
  self->plan_view.scale = CLAMP (self->plan_view.scale * pow (ZOOM_STEP, steps), fitted / 10,
                                 fitted * (is_close ? MAX_CLOSE_ZOOM : MAX_ZOOM));
  self->plan_view.origin = pl_vec2_add_scaled (pixel, (PlVec2){ -point.x, point.y }, self->plan_view.scale);
  self->grid_origin = self->plan_view.origin;
}
