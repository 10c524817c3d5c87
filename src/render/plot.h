/* Curves against time, with titled axes, a legend and a read-out. */
#pragma once

#include "analysis/history.h"
#include "palette.h"

#define PL_NO_COLUMN (-1)

/* One column of a history, or the sum of two. */
typedef struct
{
  const char *label;
  int column, other_column;
  PlColour colour;
  double line_width;
} PlCurve;

typedef struct
{
  const char *title, *unit;
  const PlHistory *history;
  const PlCurve *curves;
  int n_curves;
  const PlPalette *palette;
} PlPlot;

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_plot_draw (cairo_t *cr, const PlPlot *plot, cairo_rectangle_t box, double pointer);
