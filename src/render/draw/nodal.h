/* The nodal figure of a mode, seen from above: its deflection in colour, and its nodal lines. */
#pragma once

#include "draw/plan-view.h"
#include "scene/scene.h"

/* `intensity`, from 0 to 1, scales the colours and the opacity of the lines. */
void pl_nodal_draw (cairo_t *cr, const PlPlanView *plan_view, const PlPlateModes *modes, int index,
                    double intensity);

/* The figure of a scene's mode or superposition, with its supports, fitted into `box`. */
void pl_nodal_draw_scene (cairo_t *cr, cairo_rectangle_t box, const PlScene *scene);

/* A small figure, stretched if the plate is slender. */
void pl_nodal_draw_thumbnail (cairo_t *cr, cairo_rectangle_t box, const PlPlateModes *modes, int index,
                              const PlPalette *palette);
