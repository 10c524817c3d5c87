/* A mode from above: its deflection in colour, and its nodal lines. */
#pragma once

#include "draw/plan-view.h"
#include "scene/scene.h"

/* `strength` from 0 to 1 fades both. */
void pl_nodal_draw (cairo_t *cr, const PlPlanView *sheet, const PlPlateModes *modes, int index,
                    double strength);

/* The same for the mode or the mix of a scene, with its outline, fitted into `box`. */
void pl_nodal_draw_scene (cairo_t *cr, cairo_rectangle_t box, const PlScene *scene);

/* Small, and widened if it is slender. */
void pl_nodal_draw_thumbnail (cairo_t *cr, cairo_rectangle_t box, const PlPlateModes *modes, int index,
                              const PlPalette *palette);
