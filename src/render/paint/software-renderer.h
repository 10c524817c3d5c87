/* Paints scenes into cairo images with no OpenGL, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

/* Into a new image. */
cairo_surface_t *pl_raster_paint (const PlBand *band);

/* The same with four samples to a pixel. */
PlEasel pl_raster_get_easel (void);
