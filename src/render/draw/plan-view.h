/* A plan view: the transform that draws the plate from above on a cairo context. */
#pragma once

#include "geometry/geometry.h"
#include "geometry/path.h"

#include <cairo.h>

/* From metres with y up to pixels with y down. */
typedef struct
{
  PlVec2 origin; /* the pixel of the plate's origin */
  double scale;  /* pixels for each metre */
} PlPlanView;

/* The largest view of the outline within `box`, centred. */
PlPlanView pl_plan_view_fit (const PlGeometry *geometry, cairo_rectangle_t box);

PlVec2 pl_plan_view_to_pixel (const PlPlanView *self, PlVec2 point);
PlVec2 pl_plan_view_to_point (const PlPlanView *self, PlVec2 pixel);

/* These add to the current path. A curve is traced `offset` pixels outside itself. */
void pl_plan_view_trace_curve (const PlPlanView *self, cairo_t *cr, const PlCurve *curve, double offset);
void pl_plan_view_trace_outline (const PlPlanView *self, cairo_t *cr, const PlGeometry *geometry);
void pl_plan_view_trace_path (const PlPlanView *self, cairo_t *cr, const PlPath *path);

/* The pixel that is `offset` pixels outside a curve, and `tangential_offset` pixels further along it. */
PlVec2 pl_plan_view_beside_curve (const PlPlanView *self, const PlCurve *curve, double along, double offset,
                                  double tangential_offset);
