/* Paints scenes with OpenGL 3.2 or GLES 3. Every call needs the painter's context to be current. */
#pragma once

#include "paint/draw-list.h"

typedef struct PlPainter PlPainter;

PlPainter *pl_painter_new (GError **error);
void pl_painter_free (PlPainter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPainter, pl_painter_free)

/* Into the bound framebuffer, which has a depth buffer and is `width` × `height` device pixels,
 * `scale` of them to a logical pixel. */
void pl_painter_paint (PlPainter *self, const PlScene *scene, int width, int height, double scale);

/* Only the background, for a view that has no scene yet. */
void pl_painter_clear (const PlPalette *palette);

/* Into a new image, with smooth edges. */
cairo_surface_t *pl_painter_paint_band (PlPainter *self, const PlBand *band, GError **error);
