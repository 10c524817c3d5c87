/* The panel below a scene's 3D view: the section, the sweep, the poles or the power, or else the page's plots
 * or the strip of modes. */
#pragma once

#include "scene/scene.h"

#define PL_NO_POINTER ((PlVec2){ NAN, NAN })

/* In logical pixels, in an exported picture. */
double pl_panel_get_height (const PlScene *scene);

/* Whether the panel is the strip of modes. */
gboolean pl_panel_is_strip (const PlScene *scene);

/* `pointer` is where the plots are read out, or PL_NO_POINTER. */
void pl_panel_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, PlVec2 pointer);
