/* The colour bar: the scale of a scene's colours, at the right of its view. */
#pragma once

#include "scene/scene.h"

void pl_colour_bar_draw (cairo_t *cr, const PlScene *scene, double width, double height);

/* The interval between contours: a round number, as a fraction of the colour range. */
double pl_colour_bar_get_contour_step (const PlScene *scene);
