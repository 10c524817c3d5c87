/* A mode from above: its deflection in colour, and its nodal lines. */
#pragma once

#include "draw/plan-view.h"
#include "scene/scene.h"

/* `intensity` from 0 to 1 fades both. */
void pl_nodal_draw (cairo_t *cr, const PlPlanView *plan_view, const PlPlateModes *modes, int index,
                    double intensity);

/* The same for the mode or the mix of a scene, with its outline, fitted into `box`. */
void pl_nodal_draw_scene (cairo_t *cr, cairo_rectangle_t box, const PlScene *scene);

/* Small, and widened if it is slender. */
void pl_nodal_draw_thumbnail (cairo_t *cr, cairo_rectangle_t box, const PlPlateModes *modes, int index,
                              const PlPalette *palette);
