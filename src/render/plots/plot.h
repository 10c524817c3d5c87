/* A line plot: curves between titled axes, with a legend and a read-out. */
#pragma once

#include "plots/data-series.h"

/* An axis with its labels. */
typedef struct
{
  const char *title, *symbol, *unit;
  PlAxis axis;
} PlTitledAxis;

typedef struct
{
  cairo_rectangle_t area; /* within the axes */
  PlTitledAxis x, y;
  const PlDataSeries *curves; /* the first is drawn on top */
  int n_curves;
  gboolean is_live; /* the lines end in dots */
  const PlPalette *palette;
  double headroom;  /* above the area, which the legend leaves clear */
  const char *note; /* after the legend, if there is room; nullable */
} PlPlot;

/* The area that leaves room in `box` for the titles and for `n_legend_lines` of legend. */
cairo_rectangle_t pl_plot_fit_area (cairo_rectangle_t box, int n_legend_lines);

/* How many ticks an area has room for. */
PlVec2 pl_plot_count_ticks (cairo_rectangle_t area);

PlVec2 pl_plot_to_pixel (const PlPlot *self, PlVec2 point);

/* The x at a pixel, or NaN outside the area. */
double pl_plot_from_pixel (const PlPlot *self, double pixel);

/* The legend fills the room up to `top`. */
void pl_plot_draw (cairo_t *cr, const PlPlot *self, double top);

/* The values at the pixel `pointer`, if that is within the area. */
void pl_plot_draw_read_out (cairo_t *cr, const PlPlot *self, double pointer_x);
