#include "paint/offscreen-renderer.h"

#include "draw/overlay.h"

#define BAND_PIXELS (1 << 19)

static gboolean
paint_bands (const PlOffscreenRenderer *self, cairo_t *cr, const PlScene *scene, cairo_rectangle_t box,
             double scale, GError **error)
{
  PlBand band = { scene, (int) box.width, (int) box.height, scale, 0, 0 };

  for (; band.top < band.height; band.top += band.n_rows)
    {
      band.n_rows = MIN (BAND_PIXELS / band.width, band.height - band.top);

      cairo_surface_t *image = pl_progress_report (&self->progress, band.top / box.height, error)
                                   ? self->paint (self->data, &band, error)
                                   : NULL;

      if (image == NULL)
        return FALSE;
      cairo_set_source_surface (cr, image, box.x, box.y + band.top);
      cairo_paint (cr);
      cairo_surface_destroy (image);
    }
  return TRUE;
}

/* A viewer would show the seams between bands. */
static gboolean
paint_whole (const PlOffscreenRenderer *self, cairo_t *cr, const PlScene *scene, cairo_rectangle_t box,
             double scale, GError **error)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) box.width, (int) box.height);
  cairo_t *own = cairo_create (image);
  gboolean painted =
      paint_bands (self, own, scene, (cairo_rectangle_t){ 0, 0, box.width, box.height }, scale, error);

  cairo_destroy (own);
  cairo_set_source_surface (cr, image, box.x, box.y);
  cairo_paint (cr);
  cairo_surface_destroy (image);
  return painted;
}

gboolean
pl_offscreen_renderer_draw (const PlOffscreenRenderer *self, cairo_t *cr, const PlScene *scene,
                            cairo_rectangle_t box, double scale, GError **error)
{
  gboolean is_raster = cairo_surface_get_type (cairo_get_target (cr)) == CAIRO_SURFACE_TYPE_IMAGE;

  if (!(is_raster ? paint_bands : paint_whole) (self, cr, scene, box, scale, error))
    return FALSE;

  cairo_save (cr);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_clip (cr);
  cairo_translate (cr, box.x, box.y);
  cairo_scale (cr, scale, scale);
  pl_overlay_draw (cr, scene, box.width / scale, box.height / scale);
  cairo_restore (cr);
  return TRUE;
}
