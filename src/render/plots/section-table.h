/* The values of a snapshot along a section line. */
#pragma once

#include "post/field-snapshot.h"
#include "scene/section-line.h"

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

/* A new table for a snapshot. A row off the plate is NaN, and every gap has one however narrow it is. */
double *pl_section_plot_tabulate (const PlFieldSnapshot *snapshot, const PlSectionLine *section_line);
