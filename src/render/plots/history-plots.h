/* The time-history plots of a run, side by side: the deflection at the probes, the energies, and the energy
 * balance if the view asks for it. The pinned plate's run and the kept runs are overlaid. */
#pragma once

#include "scene/scene.h"

#define PL_MAX_KEPT_RUNS 4

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_history_plots_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);

/* The time at `pixel`, in the plot where a drag began at `start_x`. Clamped to the recorded times. */
double pl_history_plots_pick (const PlScene *scene, cairo_rectangle_t box, double start_x, double pixel);
