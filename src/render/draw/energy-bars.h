/* How the energy of a run is shared among the modes at this moment, as a small chart at the left of its view.
 */
#pragma once

#include "scene/scene.h"

void pl_energy_bars_draw (cairo_t *cr, const PlScene *scene, double width, double height);
