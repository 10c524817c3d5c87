/* The quantised colours that all frames of a GIF use, and the dithering that mixes the others from them. The
 * colours are chosen from the first frame, and from what the lit colour map and the plots may show later. */
#pragma once

#include "scene/palette.h"

#define PL_GIF_PALETTE_SIZE 255

typedef struct PlDitherPattern PlDitherPattern;

typedef struct
{
  guint32 rgb[PL_GIF_PALETTE_SIZE];
  PlDitherPattern *patterns; /* a cache, by a hash of the colour */
} PlGifPalette;

/* `image` is opaque. */
PlGifPalette *pl_gif_palette_new (cairo_surface_t *image, const PlPalette *palette);
void pl_gif_palette_free (PlGifPalette *self);

/* The index to show at a pixel. The dithering is ordered, so what stands still does not flicker. */
guint8 pl_gif_palette_dither (PlGifPalette *self, guint32 rgb, int x, int y);
