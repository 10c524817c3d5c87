/* The plot of a parameter sweep: each natural frequency beside the dashed curve of thin-plate theory or of
 * the pinned plate, with the scene's plates marked. */
#pragma once

#include "scene/scene.h"

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_sweep_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);
