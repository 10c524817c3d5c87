/* The scale of a scene's colours, at the right of its view. */
#pragma once

#include "scene/scene.h"

void pl_colour_bar_draw (cairo_t *cr, const PlScene *scene, double width, double height);

/* The round distance between two contours, as a share of the range. */
double pl_colour_bar_get_contour_step (const PlScene *scene);
