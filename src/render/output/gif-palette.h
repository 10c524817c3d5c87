/* The few colours that all the pictures of an animation share. They are chosen from its first picture, and
 * from what the lit colour map and the plots may show later. */
#pragma once

#include "scene/palette.h"

#define PL_N_INKS 255

typedef struct
{
  guint32 rgb[PL_N_INKS];
  guint8 *nearest; /* for each bin of colours; PL_N_INKS until it is needed */
} PlInks;

PlInks *pl_inks_new (cairo_surface_t *image, const PlPalette *palette);
void pl_inks_free (PlInks *self);

/* The index of the nearest. */
guint8 pl_inks_find (PlInks *self, guint32 rgb);
