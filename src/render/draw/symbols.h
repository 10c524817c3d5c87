/* The textbook symbols of the supports, seen from above. The symbols differ in shape, not in colour. */
#pragma once

#include "draw/plan-view.h"
#include "model/plate.h"

/* How far a symbol extends from its curve, in pixels. */
#define PL_SYMBOL_SIZE 14

/* Draws an edge and its support in the current colour. */
void pl_symbol_draw (cairo_t *cr, const PlPlanView *plan_view, const PlCurve *curve, int support);

/* The PlSupportType of what a support holds rigidly, which leaves out its springs. */
int pl_symbol_get_rigid_type (const PlSupport *support);

/* Draws every edge of a plate with that part of its support. Short curves in a row share their symbols. */
void pl_symbol_draw_edges (cairo_t *cr, const PlPlanView *plan_view, const PlPlate *plate);

/* A short sample of a support's symbol, for a menu. */
void pl_symbol_draw_sample (cairo_t *cr, double width, double height, int support);
