#include "widgets/canvas.h"

#include "state/signals.h"
#include "widgets/common.h"

/* A presentation is drawn as if its screen had this many rows. */
#define PRESENTATION_HEIGHT 540.0

const PlPalette *
pl_get_palette (void)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  return (adw_style_manager_get_high_contrast (style) ? pl_palette_get_high_contrast
                                                      : pl_palette_get) (adw_style_manager_get_dark (style));
}

void
pl_connect_palette_changed (GCallback handler, gpointer listener)
{
  pl_connect (adw_style_manager_get_default (), "notify::dark", handler, listener);
  pl_connect (adw_style_manager_get_default (), "notify::high-contrast", handler, listener);
}

double
pl_get_zoom (GtkWidget *widget)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (widget));

  if (!pl_is_presenting (widget))
    return 1;
  return CLAMP (gdk_surface_get_height (gtk_native_get_surface (GTK_NATIVE (window))) / PRESENTATION_HEIGHT,
                1.25, 3);
}

cairo_rectangle_t
pl_get_box (GtkWidget *widget)
{
  PlVec2 corner = pl_get_pixel (widget, gtk_widget_get_width (widget), gtk_widget_get_height (widget));

  return (cairo_rectangle_t){ 0, 0, corner.x, corner.y };
}

PlVec2
pl_get_pixel (GtkWidget *widget, double x, double y)
{
  return (PlVec2){ x / pl_get_zoom (widget), y / pl_get_zoom (widget) };
}

cairo_rectangle_t
pl_begin_drawing (GtkDrawingArea *area, cairo_t *cr)
{
  cairo_scale (cr, pl_get_zoom (GTK_WIDGET (area)), pl_get_zoom (GTK_WIDGET (area)));
  return pl_get_box (GTK_WIDGET (area));
}
