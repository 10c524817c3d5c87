/* The two plots of a response, side by side: the amplitude and the phase at the probes, with the natural
 * frequencies and the scene's own marked. */
#pragma once

#include "scene/scene.h"

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_bode_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);

/* The frequency at `pixel` in the plot that a drag began in at the x `from`. It snaps to a natural one. */
double pl_bode_plot_pick (const PlScene *scene, cairo_rectangle_t box, double start_x, double pixel);
