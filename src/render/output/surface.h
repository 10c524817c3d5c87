/* A cairo surface that writes a PNG, SVG or PDF file to memory. */
#pragma once

#include "scene/palette.h"

typedef enum
{
  PL_FORMAT_PNG,
  PL_FORMAT_SVG,
  PL_FORMAT_PDF,
  PL_FORMAT_GIF, /* whose frames are drawn as those of a PNG */
} PlFormat;

static inline gboolean
pl_format_is_vector (PlFormat format)
{
  return format == PL_FORMAT_SVG || format == PL_FORMAT_PDF;
}

/* A context filled with the palette's background. The size is in pixels for PNG, and otherwise in points. */
cairo_t *pl_surface_begin (PlFormat format, int width, int height, const PlPalette *palette);

/* Destroys the context, and returns the bytes of the file. */
GBytes *pl_surface_finish (cairo_t *cr, GError **error);
