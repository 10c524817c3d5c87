/* The renderer that paints scenes with OpenGL 3.2 or GLES 3. Its context must be current for every call. */
#pragma once

#include "paint/draw-list.h"

typedef struct PlGlRenderer PlGlRenderer;

PlGlRenderer *pl_gl_renderer_new (GError **error);
void pl_gl_renderer_free (PlGlRenderer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGlRenderer, pl_gl_renderer_free)

/* Paints into the bound framebuffer, which has a depth buffer and is `width` × `height` device pixels, with
 * `scale` of them to a logical pixel. */
void pl_gl_renderer_paint (PlGlRenderer *self, const PlScene *scene, int width, int height, double scale);

/* Paints only the background, for a view that has no scene yet. */
void pl_gl_renderer_clear (const PlPalette *palette);

/* Paints into a new image, with multisampling. */
cairo_surface_t *pl_gl_renderer_paint_band (PlGlRenderer *self, const PlBand *band, GError **error);
