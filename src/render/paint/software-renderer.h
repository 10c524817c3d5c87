/* Paints scenes into cairo images with no OpenGL, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

/* Into a new image. */
cairo_surface_t *pl_software_renderer_paint (const PlBand *band);

/* The same with four samples to a pixel. */
PlOffscreenRenderer pl_software_renderer_get_offscreen (void);
