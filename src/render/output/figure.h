/* An exported figure: the plate above its panel, or either of them alone. */
#pragma once

#include "output/surface.h"
#include "paint/offscreen-renderer.h"

#define PL_SLIDE_WIDTH 1920
#define PL_SLIDE_HEIGHT 1080
#define PL_FIGURE_MIN_SIDE 64
#define PL_FIGURE_MAX_SIDE 8192

typedef enum
{
  PL_CONTENT_ALL,
  PL_CONTENT_PLATE,
  PL_CONTENT_PLOTS,     /* or the nodal figure of a mode that has none */
  PL_CONTENT_SNAPSHOTS, /* the paper's figure of a finished run: four instants on one scale, above its plots
                         */
} PlFigureContent;

typedef enum
{
  PL_BACKGROUND_LIGHT,
  PL_BACKGROUND_DARK,
  PL_BACKGROUND_TRANSPARENT,
  PL_BACKGROUND_TRANSPARENT_DARK, /* with light text, for a dark slide */
} PlBackground;

const PlKeyword *pl_background_keyword (int background);
const PlPalette *pl_background_get_palette (PlBackground background);

typedef struct
{
  PlFormat format;
  int width, height; /* in pixels, of which a vector file has two to a point */
  PlFigureContent content;
} PlFigure;

/* Draws onto a context whose units are the figure's pixels. A scene of the Draw page gives the technical
 * drawing in place of the 3D view. */
gboolean pl_figure_compose (const PlFigure *self, cairo_t *cr, const PlOffscreenRenderer *renderer,
                            const PlScene *scene, GError **error);

/* The bytes of a PNG, SVG or PDF file. */
GBytes *pl_figure_render (const PlFigure *self, const PlOffscreenRenderer *renderer, const PlScene *scene,
                          GError **error);

/* Parses "1600x1000". */
gboolean pl_figure_parse_size (const char *text, int *width, int *height, GError **error);
