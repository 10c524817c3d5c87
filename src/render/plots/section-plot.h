/* The cross-section of the plate along the scene's section line. The material fibres differ from the normals
 * of the mid-surface by the shear angle, which thin-plate theory neglects. A plot of the three angles is
 * beside it. */
#pragma once

#include "scene/scene.h"

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_section_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);

/* The columns of the section's table: the distance from A, the three angles along the line, and the
 * deflection. */
typedef enum
{
  PL_SECTION_DISTANCE,
  PL_SECTION_SLOPE,
  PL_SECTION_ROTATION,
  PL_SECTION_SHEAR,
  PL_SECTION_W,
  PL_N_SECTION_COLUMNS,
} PlSectionPlotColumn;

#define PL_N_SECTION_ROWS 161

/* A new table for a snapshot. A row in a hole is NaN. */
double *pl_section_plot_tabulate (const PlFieldSnapshot *snapshot, const PlSectionLine *section_line);
