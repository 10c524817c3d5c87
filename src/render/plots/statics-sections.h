/* Plots of a static scene's quantity along x and along y, through its peak. */
#pragma once

#include "scene/scene.h"

/* Both in one plot; or a plot for each, with the pinned plate's curve too. `pointer_x` is the x of the
 * read-out, or NAN for none. */
void pl_statics_sections_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);
