/* The software renderer: a rasteriser that paints scenes into cairo images with no OpenGL, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

/* Paints into a new image. Only this renderer can leave the background transparent. */
cairo_surface_t *pl_software_renderer_paint (const PlBand *band);

/* An off-screen renderer with four samples per pixel. */
PlOffscreenRenderer pl_software_renderer_get_offscreen (void);
