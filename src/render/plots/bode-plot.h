/* The Bode plot of a frequency response: amplitude and phase at the probes, side by side, with the natural
 * frequencies and the driving frequency marked. A pinned plate's curves are dashed. */
#pragma once

#include "scene/scene.h"

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_bode_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);

/* The frequency at `pixel`, in the plot where a drag began at `start_x`. Snaps to a natural frequency. */
double pl_bode_plot_pick (const PlScene *scene, cairo_rectangle_t box, double start_x, double pixel);
