/* The power diagram of a run: from its ports into the kinetic and the strain energy, and out to its losses.
 */
#pragma once

#include "scene/scene.h"

void pl_power_diagram_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box);
