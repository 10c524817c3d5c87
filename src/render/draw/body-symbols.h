/* The textbook symbols of walls, posts, bolts, springs and masses, seen from above. They differ in shape:
 *
 *   simple post   a triangle          simple wall   two dashed lines     spring            a zigzag
 *   clamped post  a hatched square    clamped wall  a hatched band       rotation spring   a spiral
 *   guided post   a collar            guided wall   a band of rails      mass              a quartered circle
 *   bolt          a hexagon
 */
#pragma once

#include "draw/plan-view.h"
#include "model/plate.h"

/* How far the symbol of a post or a mass extends from its point, in pixels at a scale of 1. */
#define PL_BODY_SYMBOL_RADIUS 9

/* Draws them in the current colour, on a rim of white or black that sets them off from any ground. `scale` is
 * 1 on the Draw page. Along an edge it draws only the springs: the rigid part of that support is for
 * pl_symbol_draw_edges, or for pl_symbol_draw with the type that pl_symbol_get_rigid_type gives. */
void pl_body_symbols_draw (cairo_t *cr, const PlPlanView *plan_view, const PlPlate *plate, double scale);

/* Only those within the plate, for a thumbnail whose pixels are multiplied by `stretch`. A support on a part
 * of an edge is a heavy line. */
void pl_body_symbols_draw_inner (cairo_t *cr, const PlPlanView *plan_view, const PlPlate *plate, double scale,
                                 PlVec2 stretch);

/* Whether a hole is a bolt: a clamped circle, which is small beside the plate. */
gboolean pl_hole_is_bolt (const PlHole *hole, const PlPlate *plate);
