/* A cairo surface that writes a PNG, SVG or PDF file to memory. */
#pragma once

#include "scene/palette.h"

typedef enum
{
  PL_FORMAT_PNG,
  PL_FORMAT_SVG,
  PL_FORMAT_PDF,
} PlFormat;

/* A context filled with the palette's background. The size is in pixels for PNG, and otherwise in points. */
cairo_t *pl_surface_begin (PlFormat format, int width, int height, const PlPalette *palette);

/* Destroys the context, and returns the bytes of the file. */
GBytes *pl_surface_finish (cairo_t *cr, GError **error);
