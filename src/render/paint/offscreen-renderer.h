/* An off-screen renderer: the source of the 3D views in exports, backed by OpenGL or by the software
 * rasteriser. */
#pragma once

#include "paint/draw-list.h"
#include "progress.h"

typedef struct
{
  cairo_surface_t *(*paint) (gpointer data, const PlBand *band, GError **error);
  gpointer data;
  PlProgress progress;
} PlOffscreenRenderer;

/* Draws the 3D view and its overlay into `box` of a context whose units are pixels. A vector file gets the
 * view as one image. Rendering goes band by band, so a large image needs little memory and can be cancelled.
 */
gboolean pl_offscreen_renderer_draw (const PlOffscreenRenderer *self, cairo_t *cr, const PlScene *scene,
                                     cairo_rectangle_t box, double scale, GError **error);
