/* The exported picture: the 3D view, above the strip of modes or the plots of its scene. */
#pragma once

#include "scene.h"

#define PL_FIGURE_WIDTH 1600
#define PL_FIGURE_HEIGHT 1000
#define PL_FIGURE_LEAST_SIDE 64
#define PL_FIGURE_MOST_SIDE 8192

/* The bytes of a PNG file. It needs a current OpenGL context. */
GBytes *pl_figure_render (const PlScene *scene, int width, int height, GError **error);

/* The same for a mode, with the technical drawing in place of the 3D view. It needs no context. */
GBytes *pl_figure_draw (const PlScene *scene, int width, int height, GError **error);

/* The paper's figure of a finished run: its four snapshots on one scale, above its plots. */
GBytes *pl_figure_render_snapshots (const PlScene *scene, int width, int height, GError **error);
