/* The quantised colours that all frames of a GIF use. The colours are chosen from the first frame, and from
 * what the lit colour map and the plots may show later. */
#pragma once

#include "scene/palette.h"

#define PL_GIF_PALETTE_SIZE 255

typedef struct
{
  guint32 rgb[PL_GIF_PALETTE_SIZE];
  guint8 *nearest; /* for each bin of colours; PL_GIF_PALETTE_SIZE until it is needed */
} PlGifPalette;

PlGifPalette *pl_gif_palette_new (cairo_surface_t *image, const PlPalette *palette);
void pl_gif_palette_free (PlGifPalette *self);

/* The index of the nearest colour. */
guint8 pl_gif_palette_find (PlGifPalette *self, guint32 rgb);
