/* Vector figures for print, which need no OpenGL. The files have a white background. */
#pragma once

#include "output/surface.h"
#include "progress.h"
#include "scene/scene.h"

#define PL_MAX_SHEET_MODES 48

/* Under a heading, the plots of a scene, or the nodal figure of a mode that has none. The size is in logical
 * pixels, and the colours are the scene's. */
void pl_vector_figure_draw_plots (cairo_t *cr, const PlScene *scene, double width, double height);

/* The same as a file of the size that suits it. */
GBytes *pl_vector_figure_of_plots (const PlScene *scene, PlFormat format, GError **error);

/* One A4 page with the nodal figure and the properties of each mode, up to PL_MAX_SHEET_MODES. */
GBytes *pl_vector_figure_of_modes (const PlModeProperties *properties, const PlPlate *plate, PlFormat format,
                                   gboolean translated, GError **error);
