/* The poles in the complex plane, those of the open loop beside those of the closed one, with a table of the
 * latter. */
#pragma once

#include "scene/scene.h"

/* The scene must have poles. The one nearest to the pixel `pointer` is marked, unless that is NaN. */
void pl_pole_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, PlVec2 pointer);
