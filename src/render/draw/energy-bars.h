/* A bar chart of a run's energy in each mode at the scene's time, at the left of its view. */
#pragma once

#include "scene/scene.h"

void pl_energy_bars_draw (cairo_t *cr, const PlScene *scene, double width, double height);
