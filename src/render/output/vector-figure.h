/* Vector figures for print, which need no OpenGL and always have a white background. */
#pragma once

#include "output/surface.h"
#include "progress.h"
#include "scene/scene.h"

#define PL_MAX_SHEET_MODES 48

/* The plots of a scene, or the nodal figure of a mode that has none. */
GBytes *pl_vector_figure_of_plots (const PlScene *scene, PlFormat format, GError **error);

/* One A4 page with the nodal figure and the properties of each mode, up to PL_MAX_SHEET_MODES. */
GBytes *pl_vector_figure_of_modes (const PlModeProperties *properties, const PlPlate *plate, PlFormat format,
                                   gboolean translated, GError **error);
