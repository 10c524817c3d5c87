/* The exported raster figure: the 3D view above its panel. */
#pragma once

#include "paint/offscreen-renderer.h"

#define PL_FIGURE_WIDTH 1600
#define PL_FIGURE_HEIGHT 1000
#define PL_FIGURE_MIN_SIDE 64
#define PL_FIGURE_MAX_SIDE 8192

/* Draws onto a context of `width` × `height` pixels. */
gboolean pl_figure_compose (cairo_t *cr, const PlOffscreenRenderer *renderer, const PlScene *scene, int width,
                            int height, GError **error);

/* This function and the next two return the bytes of a PNG file. */
GBytes *pl_figure_render (const PlOffscreenRenderer *renderer, const PlScene *scene, int width, int height,
                          GError **error);

/* For a mode, with the technical drawing in place of the 3D view. */
GBytes *pl_figure_draw (const PlScene *scene, int width, int height, GError **error);

/* The paper's figure of a finished run: its four snapshots on one scale, above its plots. */
GBytes *pl_figure_render_snapshots (const PlOffscreenRenderer *renderer, const PlScene *scene, int width,
                                    int height, GError **error);

/* Parses "1600x1000". */
gboolean pl_figure_parse_size (const char *text, int *width, int *height, GError **error);
