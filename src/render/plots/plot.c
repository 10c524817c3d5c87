#include "plots/plot.h"

#include "text/numbers.h"
#include "text/text.h"

/* Pixels around the area. */
#define LEFT 66
#define RIGHT 16
#define TOP 12
#define BOTTOM 42

#define LINE_HEIGHT 17
#define KEY_WIDTH 17
#define MIN_NOTE_WIDTH 200
#define KEY_GAP 9
#define LEGEND_SIZE 12
#define MIN_LEGEND_SIZE 10
#define MAX_READ_OUT_LINES 9
#define BAND_INTENSITY 0.62

cairo_rectangle_t
pl_plot_fit_area (cairo_rectangle_t box, int n_legend_lines)
{
  double top = TOP + n_legend_lines * LINE_HEIGHT;

  return (cairo_rectangle_t){ box.x + LEFT, box.y + top, fmax (box.width - LEFT - RIGHT, 1),
                              fmax (box.height - top - BOTTOM, 1) };
}

PlVec2
pl_plot_count_ticks (cairo_rectangle_t area)
{
  return (PlVec2){ area.width / 46, area.height / 22 };
}

/* Points far outside are clamped, since cairo's coordinates are bounded. */
PlVec2
pl_plot_to_pixel (const PlPlot *self, PlVec2 point)
{
  double x = pl_axis_get_fraction (&self->x.axis, point.x), y = pl_axis_get_fraction (&self->y.axis, point.y);

  return (PlVec2){ self->area.x + self->area.width * CLAMP (x, -100, 100),
                   self->area.y + self->area.height * (1 - CLAMP (y, -100, 100)) };
}

double
pl_plot_from_pixel (const PlPlot *self, double pixel)
{
  double fraction = (pixel - self->area.x) / self->area.width;

  return fraction >= 0 && fraction <= 1 ? pl_axis_get_value (&self->x.axis, fraction) : NAN;
}

/* The ticks of a logarithmic axis are uneven, so a label that would begin left of `*label_end` is left
 * out. */
static void
draw_tick (cairo_t *cr, const PlPlot *self, const PlTitledAxis *titled_axis, int index, double *label_end)
{
  const cairo_rectangle_t *area = &self->area;
  double tick = titled_axis->axis.ticks[index];
  gboolean horizontal = titled_axis == &self->x;
  PlVec2 at = pl_plot_to_pixel (self, (PlVec2){ tick, tick });
  g_autofree char *label = pl_axis_format_tick (&titled_axis->axis, index, titled_axis->unit);
  PlTextStyle style = { .size = titled_axis->axis.kind == PL_AXIS_LINEAR || horizontal ? 12 : 11,
                        .anchor = horizontal ? (PlVec2){ 0.5, 0 } : (PlVec2){ 1, 0.5 } };

  pl_set_colour (cr, tick == 0 ? self->palette->dim : self->palette->grid, 1);
  if (horizontal)
    cairo_rectangle (cr, floor (at.x), area->y, 1, area->height);
  else
    cairo_rectangle (cr, area->x, floor (at.y), area->width, 1);
  cairo_fill (cr);
  if (horizontal && titled_axis->axis.kind == PL_AXIS_LOG)
    {
      double half = pl_text_measure (cr, style, label) / 2;

      if (at.x - half < *label_end)
        return;
      *label_end = at.x + half + KEY_GAP;
    }
  pl_set_colour (cr, self->palette->dim, 1);
  pl_text_draw (cr, horizontal ? (PlVec2){ at.x, area->y + area->height + 4 } : (PlVec2){ area->x - 4, at.y },
                style, label);
}

static void
draw_axes (cairo_t *cr, const PlPlot *self)
{
  const cairo_rectangle_t *area = &self->area;
  g_autofree char *x_title = pl_axis_format_title (&self->x.axis, self->x.title, self->x.unit);
  g_autofree char *y_title = pl_axis_format_title (&self->y.axis, self->y.title, self->y.unit);
  PlTextStyle centred = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.5 } };
  double label_end = -INFINITY;

  for (int i = 0; i < self->x.axis.n_ticks; i++)
    draw_tick (cr, self, &self->x, i, &label_end);
  for (int i = 0; i < self->y.axis.n_ticks; i++)
    draw_tick (cr, self, &self->y, i, &label_end);
  pl_set_colour (cr, self->palette->dim, 1);
  cairo_rectangle (cr, floor (area->x), area->y, 1, area->height);
  cairo_fill (cr);

  pl_set_colour (cr, self->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ area->x + area->width / 2, area->y + area->height + 29 }, centred, x_title);
  cairo_save (cr);
  cairo_translate (cr, area->x - LEFT + (self->y.axis.kind == PL_AXIS_LINEAR ? 17 : 9),
                   round (area->y + area->height / 2));
  cairo_rotate (cr, -G_PI_2);
  pl_text_draw (cr, (PlVec2){ 0, 0 }, centred, y_title);
  cairo_restore (cr);
}

/* Strokes or fills the current path. A band is paler than a line, and opaque. */
static void
paint_path (cairo_t *cr, const PlPlot *self, const PlDataSeries *curve)
{
  static const double dashes[] = { 6, 3 };

  if (curve->stroke == PL_STROKE_BAND)
    {
      pl_set_colour (cr, pl_colour_mix (self->palette->background, curve->colour, BAND_INTENSITY), 1);
      cairo_fill (cr);
      return;
    }
  pl_set_colour (cr, curve->colour, 1);
  cairo_set_dash (cr, dashes, curve->stroke == PL_STROKE_DASHED ? 2 : 0, 0);
  cairo_set_line_width (cr, curve->width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
draw_key (cairo_t *cr, const PlPlot *self, const PlDataSeries *curve, PlVec2 at)
{
  if (curve->stroke == PL_STROKE_BAND)
    cairo_rectangle (cr, at.x + 2, at.y - 5, 11, 11);
  else
    {
      cairo_move_to (cr, at.x - 1, at.y + 0.5);
      cairo_line_to (cr, at.x + KEY_WIDTH - 3, at.y + 0.5);
    }
  paint_path (cr, self, curve);
}

static double
measure_bands (cairo_t *cr, const PlPlot *self, PlTextStyle style)
{
  double width = 0;

  for (const PlDataSeries *curve = self->curves; curve < self->curves + self->n_curves; curve++)
    if (curve->label != NULL && curve->stroke == PL_STROKE_BAND)
      width += KEY_WIDTH + pl_text_measure (cr, style, curve->label) + KEY_GAP;
  return width - KEY_GAP;
}

/* Where the legend begins: over the tick labels, or further out and in smaller type if the bands need it. */
static double
fit_legend (cairo_t *cr, const PlPlot *self, PlTextStyle *style, double right)
{
  double min_left = self->area.x - LEFT + 2, left = right - measure_bands (cr, self, *style);

  while (left < min_left && style->size > MIN_LEGEND_SIZE)
    {
      style->size--;
      left = right - measure_bands (cr, self, *style);
    }
  return CLAMP (floor (left), min_left, self->area.x - 24);
}

/* The bands get a line of their own if there is room. Returns the x where the last line ends. */
static double
draw_legend (cairo_t *cr, const PlPlot *self, double top)
{
  PlTextStyle style = { .size = LEGEND_SIZE, .anchor = { 0, 0.5 }, .max_width = 190 };
  double right = self->area.x + self->area.width + RIGHT, left = fit_legend (cr, self, &style, right);
  PlVec2 at = { left, round (top + 4 + LINE_HEIGHT / 2.0) };

  for (const PlDataSeries *curve = self->curves; curve < self->curves + self->n_curves; curve++)
    {
      if (curve->label == NULL)
        continue;

      double width = KEY_WIDTH + pl_text_measure (cr, style, curve->label);
      gboolean has_more = at.y + 1.5 * LINE_HEIGHT < self->area.y - self->headroom;
      gboolean first_band =
          curve->stroke == PL_STROKE_BAND && curve > self->curves && curve[-1].stroke != PL_STROKE_BAND;

      if (has_more && at.x > left && (at.x + width > right || first_band))
        at = (PlVec2){ left, at.y + LINE_HEIGHT };
      pl_set_colour (cr, self->palette->foreground, 1);
      if (at.x + width > right)
        {
          pl_text_draw (cr, (PlVec2){ at.x - 6, at.y }, style, "…");
          return right;
        }
      pl_text_draw (cr, (PlVec2){ at.x + KEY_WIDTH, at.y }, style, curve->label);
      draw_key (cr, self, curve, at);
      at.x += width + KEY_GAP;
    }
  return at.x;
}

static void
draw_curve (cairo_t *cr, const PlPlot *self, const PlDataSeries *curve)
{
  g_autoptr (GArray) points = pl_data_series_decimate (curve, &self->x.axis, self->area.width);

  if (curve->stroke == PL_STROKE_BAND && points->len > 0)
    {
      PlVec2 first = { g_array_index (points, PlVec2, 0).x, 0 },
             last = { g_array_index (points, PlVec2, points->len - 1).x, 0 };

      g_array_prepend_val (points, first);
      g_array_append_val (points, last);
    }
  for (guint i = 0; i < points->len; i++)
    {
      PlVec2 at = pl_plot_to_pixel (self, g_array_index (points, PlVec2, i));

      if (isnan (at.y))
        cairo_new_sub_path (cr);
      else
        cairo_line_to (cr, at.x, at.y);
    }
  paint_path (cr, self, curve);
}

static void
draw_dot (cairo_t *cr, const PlPlot *self, const PlDataSeries *curve, int row)
{
  PlVec2 at = pl_plot_to_pixel (self, pl_data_series_get_point (curve, row));

  if (curve->stroke == PL_STROKE_BAND
      || !(fabs (at.y - self->area.y - self->area.height / 2) <= self->area.height / 2 + 1))
    return;
  pl_set_colour (cr, curve->colour, 1);
  cairo_arc (cr, at.x, at.y, 3, 0, 2 * G_PI);
  cairo_fill (cr);
}

/* The tallest band is drawn first, and each lower one over it. */
void
pl_plot_draw (cairo_t *cr, const PlPlot *self, double top)
{
  draw_axes (cr, self);
  double end = draw_legend (cr, self, top), right = self->area.x + self->area.width;

  pl_set_colour (cr, self->palette->dim, 1);
  if (self->note != NULL && right - end > MIN_NOTE_WIDTH)
    pl_text_draw (cr, (PlVec2){ right, top + 12 },
                  (PlTextStyle){ .size = 12, .anchor = { 1, 0.5 }, .max_width = right - end }, self->note);

  cairo_save (cr);
  cairo_rectangle (cr, self->area.x, self->area.y - 2, self->area.width + 1, self->area.height + 4);
  cairo_clip (cr);
  for (int i = self->n_curves - 1; i >= 0; i--)
    draw_curve (cr, self, &self->curves[i]);
  cairo_restore (cr);

  for (int i = self->n_curves - 1; i >= 0 && self->is_live; i--)
    if (self->curves[i].stroke == PL_STROKE_LINE && self->curves[i].n_rows > 0)
      draw_dot (cr, self, &self->curves[i], self->curves[i].n_rows - 1);
}

/* Marks each curve at `x`, and returns the lines that give their values. */
static GString *
read_curves (cairo_t *cr, const PlPlot *self, double x, int *n_lines)
{
  GString *text = g_string_new (NULL);

  for (const PlDataSeries *curve = self->curves; curve < self->curves + self->n_curves; curve++)
    {
      int row = pl_data_series_find_row (curve, x);

      if (row < 0 || curve->label == NULL || isnan (pl_data_series_get_row (curve, row)[curve->column])
          || *n_lines > MAX_READ_OUT_LINES)
        continue;

      g_autofree char *abscissa = pl_format_si (*pl_data_series_get_row (curve, row), self->x.unit, 4);
      g_autofree char *value =
          pl_format_si (pl_data_series_get_row (curve, row)[curve->column], self->y.unit, 5);

      if (text->len == 0)
        g_string_printf (text, "%s = %s", self->x.symbol, abscissa);
      g_string_append_printf (text, "\n%s: %s", curve->label, value);
      draw_dot (cr, self, curve, row);
      ++*n_lines;
    }
  return text;
}

void
pl_plot_draw_read_out (cairo_t *cr, const PlPlot *self, double pointer_x)
{
  int n_lines = 1;
  g_autoptr (GString) text = read_curves (cr, self, pl_plot_from_pixel (self, pointer_x), &n_lines);
  PlTextStyle style = { .size = 12, .anchor = { 0, 0.5 } };

  if (text->len == 0)
    return;

  double width = pl_text_measure (cr, style, text->str) + 16, height = n_lines * LINE_HEIGHT + 8;
  double left = pointer_x > self->area.x + self->area.width / 2 ? pointer_x - width - 8 : pointer_x + 8;
  cairo_rectangle_t box = { left,
                            fmin (self->area.y + 2, self->area.y + self->area.height + BOTTOM - 2 - height),
                            width, height };

  pl_set_colour (cr, self->palette->dim, 1);
  cairo_rectangle (cr, floor (pointer_x), self->area.y, 1, self->area.height);
  cairo_fill (cr);
  pl_set_colour (cr, self->palette->foreground, 0.88);
  pl_add_rounded_box (cr, box, 6);
  cairo_fill (cr);
  pl_set_colour (cr, self->palette->background, 1);
  pl_text_draw (cr, (PlVec2){ box.x + 8, box.y + box.height / 2 }, style, text->str);
}
