/* Where exports get their 3D views, from OpenGL or from the rasteriser. */
#pragma once

#include "paint/draw-list.h"
#include "progress.h"

typedef struct
{
  cairo_surface_t *(*paint) (gpointer data, const PlBand *band, GError **error);
  gpointer data;
  PlProgress progress;
} PlOffscreenRenderer;

/* Puts a view into `box` of a context whose units are pixels, with its overlay. It goes a band at a time, so
 * a large one needs little memory and can be cancelled. */
gboolean pl_offscreen_renderer_draw (const PlOffscreenRenderer *self, cairo_t *cr, const PlScene *scene,
                                     cairo_rectangle_t box, double scale, GError **error);
