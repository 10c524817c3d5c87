/* A writer of looping GIFs, one frame at a time; the only caller of giflib. */
#pragma once

#include "scene/palette.h"

typedef struct PlGif PlGif;

PlGif *pl_gif_new (int centiseconds, const PlPalette *palette);
void pl_gif_free (PlGif *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGif, pl_gif_free)

/* Each frame is an image of the same size. With a transparent palette it has an alpha channel. */
gboolean pl_gif_add (PlGif *self, cairo_surface_t *image, GError **error);

/* Needs at least one frame. */
GBytes *pl_gif_finish (PlGif *self);
