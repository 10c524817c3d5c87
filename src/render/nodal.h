/* A mode from above: its deflection in colour, and its nodal lines. */
#pragma once

#include "analysis/modes.h"
#include "palette.h"
#include "sheet.h"

/* `strength` from 0 to 1 fades both. */
void pl_nodal_draw (cairo_t *cr, const PlSheet *sheet, const PlModes *modes, int index, double strength);

/* The same with its outline, fitted into `box`. */
void pl_nodal_draw_thumbnail (cairo_t *cr, cairo_rectangle_t box, const PlModes *modes, int index,
                              const PlPalette *palette);
