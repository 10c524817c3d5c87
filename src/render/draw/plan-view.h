/* The plate seen from above, on a cairo context. */
#pragma once

#include "model/shapes/shape.h"

#include <cairo.h>

/* From metres with y up to pixels with y down. */
typedef struct
{
  PlVec2 origin; /* the pixel of the plate's origin */
  double scale;  /* pixels for each metre */
} PlSheet;

/* The largest view of the outline within `box`, centred. */
PlSheet pl_sheet_fit (const PlOutline *outline, cairo_rectangle_t box);

PlVec2 pl_sheet_to_pixel (const PlSheet *self, PlVec2 point);
PlVec2 pl_sheet_to_point (const PlSheet *self, PlVec2 pixel);

/* These add to the current path. The first follows an edge at `offset` pixels outside it. */
void pl_sheet_trace_edge (const PlSheet *self, cairo_t *cr, const PlEdge *edge, double offset);
void pl_sheet_trace_outline (const PlSheet *self, cairo_t *cr, const PlOutline *outline);

/* The pixel `offset` pixels outside an edge, and `ahead` pixels further along it. */
PlVec2 pl_sheet_beside_edge (const PlSheet *self, const PlEdge *edge, double along, double offset,
                             double ahead);
