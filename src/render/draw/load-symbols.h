/* Line loads and patches in a plan view. A circle with a cross is a force into the page, and one with a dot a
 * force out of it. */
#pragma once

#include "draw/plan-view.h"
#include "model/plate.h"

/* With its name and its value. `load` must have a path. */
void pl_load_symbol_draw (cairo_t *cr, const PlPlanView *view, const PlPlate *plate, const PlLoad *load);
