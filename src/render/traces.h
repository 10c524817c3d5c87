/* The two plots of a run, side by side: the deflection at the probes, and the energy. */
#pragma once

#include "analysis/history.h"
#include "palette.h"

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_traces_draw (cairo_t *cr, const PlHistory *history, const PlPalette *palette, cairo_rectangle_t box,
                     double pointer);
