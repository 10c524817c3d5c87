/* A file's worth of drawing, in any of its formats. */
#pragma once

#include "scene/palette.h"

typedef enum
{
  PL_FORMAT_PNG,
  PL_FORMAT_SVG,
  PL_FORMAT_PDF,
} PlFormat;

/* A context on a page of the palette's background. Its size is in pixels, or else in points. */
cairo_t *pl_surface_begin (PlFormat format, int width, int height, const PlPalette *palette);

/* Destroys the context, and returns the bytes of the file. */
GBytes *pl_surface_finish (cairo_t *cr, GError **error);
