/* A data series: one column of a table, plotted against its ascending first column. */
#pragma once

#include "geometry/vec2.h"
#include "plots/axis.h"
#include "scene/palette.h"

typedef enum
{
  PL_STROKE_LINE,
  PL_STROKE_DASHED,
  PL_STROKE_BAND, /* filled down to zero */
} PlStroke;

typedef struct
{
  const char *label;
  const double *numbers; /* row-major; a NaN is a gap */
  int n_rows, n_columns;
  int column;
  int n_below; /* the series is stacked on this many preceding columns */

  PlColour colour;
  PlStroke stroke;
  double width;
} PlDataSeries;

static inline const double *
pl_data_series_get_row (const PlDataSeries *self, int row)
{
  return self->numbers + (gsize) row * self->n_columns;
}

/* Includes the columns that the series is stacked on. */
PlVec2 pl_data_series_get_point (const PlDataSeries *self, int row);

/* The row nearest to `x`, or −1 past the curve's ends. */
int pl_data_series_find_row (const PlDataSeries *self, double x);

/* Extends `range` to include the values up to `x`. */
void pl_data_series_extend_range (const PlDataSeries *self, double x, double range[2]);

/* A new array of the PlVec2 to draw on an axis of `n_pixels`. Min-max decimation: of the rows in one pixel
 * only the lowest and the highest remain, so no peak is lost. A NaN, which breaks the line, is always
 * kept. */
GArray *pl_data_series_decimate (const PlDataSeries *self, const PlAxis *axis, double n_pixels);
