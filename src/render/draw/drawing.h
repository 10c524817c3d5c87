/* The technical drawing of a plate on a grid, with its supports, dimensions, line loads and patches. */
#pragma once

#include "draw/plan-view.h"
#include "post/plate-modes.h"
#include "scene/palette.h"

/* The pixels that the supports and the labels need around the plate. */
#define PL_DRAWING_MARGIN 76

typedef struct
{
  const PlPlate *plate;
  const PlPlateModes *modes; /* of the same plate or of the one before, shown faintly; nullable */
  int mode;
  PlPlanView plan_view;
  PlVec2 grid_origin; /* a pixel where two heavy grid lines cross */
  const PlPalette *palette;
  int highlighted_edge;    /* the tag of an edge or a local support */
  gboolean shows_mesh;     /* the mesh of `modes` */
  const PlPlate *pinned;   /* whose outline is shown too; nullable */
  cairo_surface_t *figure; /* of the mode, as pl_drawing_record_mode gave it; nullable */
} PlDrawing;

/* The spacing of the grid lines: a round number, in metres. */
double pl_drawing_get_grid_spacing (const PlPlanView *plan_view);

/* A new surface with the figure of its mode. That takes long to sample, so a view may keep it between frames.
 */
cairo_surface_t *pl_drawing_record_mode (const PlDrawing *drawing);

void pl_drawing_draw (cairo_t *cr, const PlDrawing *drawing, double width, double height);
void pl_drawing_draw_handle (cairo_t *cr, PlVec2 pixel, gboolean highlighted, const PlPalette *palette);
void pl_drawing_draw_load_handle (cairo_t *cr, PlVec2 pixel, gboolean highlighted);
