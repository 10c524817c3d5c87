#include "plot.h"

#include "numbers.h"
#include "text.h"

#include <glib/gi18n.h>

/* Pixels around the curves. */
#define LEFT 66
#define RIGHT 22
#define TOP 30
#define BOTTOM 42

#define LINE_HEIGHT 18
#define MOST_READ_OUT 6
#define LEAST_PERIODS 4

typedef struct
{
  cairo_t *cr;
  const PlPlot *plot;
  cairo_rectangle_t area;
  PlAxis time, value;
} Chart;

static double
value_at (const PlHistory *history, const PlCurve *curve, int row)
{
  const double *numbers = pl_history_get_row (history, row);

  return numbers[curve->column] + (curve->other_column != PL_NO_COLUMN ? numbers[curve->other_column] : 0);
}

static double
to_x (const Chart *chart, double time)
{
  return chart->area.x + chart->area.width * pl_axis_get_share (&chart->time, time);
}

static double
to_y (const Chart *chart, double value)
{
  return chart->area.y + chart->area.height * (1 - pl_axis_get_share (&chart->value, value));
}

static PlPoint
locate (const Chart *chart, const PlCurve *curve, int row)
{
  const PlHistory *history = chart->plot->history;

  return (PlPoint){ to_x (chart, pl_history_get_row (history, row)[PL_COLUMN_TIME]),
                    to_y (chart, value_at (history, curve, row)) };
}

/* A run of many periods begins on a shorter axis, which doubles whenever the curves reach its end. */
static double
fit_time (const PlHistory *history)
{
  double span = history->plan.end;
  double reached =
      history->n_rows > 0 ? pl_history_get_row (history, history->n_rows - 1)[PL_COLUMN_TIME] : 0;

  while (span / 2 >= fmax (reached, LEAST_PERIODS * history->plan.beat))
    span /= 2;
  return span;
}

static PlAxis
fit_values (const PlPlot *plot, double height)
{
  double low = 0, high = 0;

  for (int i = 0; i < plot->n_curves; i++)
    for (int row = 0; row < plot->history->n_rows; row++)
      {
        double value = value_at (plot->history, &plot->curves[i], row);

        low = MIN (low, value);
        high = MAX (high, value);
      }
  return pl_axis_new (low, high, height / 26, TRUE);
}

static void
draw_axes (const Chart *chart)
{
  cairo_t *cr = chart->cr;
  const cairo_rectangle_t *area = &chart->area;
  const PlPalette *palette = chart->plot->palette;
  g_autofree char *time_title = g_strdup_printf (_ ("Time (%ss)"), chart->time.prefix);
  g_autofree char *value_title =
      g_strdup_printf ("%s (%s%s)", chart->plot->title, chart->value.prefix, chart->plot->unit);

  for (int i = 0; i < pl_axis_count_ticks (&chart->time); i++)
    {
      double x = to_x (chart, pl_axis_get_tick (&chart->time, i));
      g_autofree char *label = pl_axis_format_tick (&chart->time, i);

      pl_set_colour (cr, i == 0 ? palette->dim : palette->grid, 1);
      cairo_rectangle (cr, floor (x), area->y, 1, area->height);
      cairo_fill (cr);
      pl_set_colour (cr, palette->dim, 1);
      pl_text_draw (cr, (PlPoint){ x, area->y + area->height + 4 },
                    (PlTextStyle){ .size = 12, .anchor = { 0.5, 0 } }, label);
    }
  for (int i = 0; i < pl_axis_count_ticks (&chart->value); i++)
    {
      double tick = pl_axis_get_tick (&chart->value, i), y = to_y (chart, tick);
      g_autofree char *label = pl_axis_format_tick (&chart->value, i);

      pl_set_colour (cr, tick == 0 ? palette->dim : palette->grid, 1);
      cairo_rectangle (cr, area->x, floor (y), area->width, 1);
      cairo_fill (cr);
      pl_set_colour (cr, palette->dim, 1);
      pl_text_draw (cr, (PlPoint){ area->x - 6, y }, (PlTextStyle){ .size = 12, .anchor = { 1, 0.5 } },
                    label);
    }

  PlTextStyle centred = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.5 } };

  pl_set_colour (cr, palette->ink, 1);
  pl_text_draw (cr, (PlPoint){ area->x + area->width / 2, area->y + area->height + 29 }, centred, time_title);
  cairo_save (cr);
  cairo_translate (cr, area->x - LEFT + 16, round (area->y + area->height / 2));
  cairo_rotate (cr, -G_PI_2);
  pl_text_draw (cr, (PlPoint){ 0, 0 }, centred, value_title);
  cairo_restore (cr);
}

static void
draw_legend (const Chart *chart)
{
  const PlPlot *plot = chart->plot;
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0, 0.5 }, .max_width = 150 };
  PlPoint at = { chart->area.x, chart->area.y - TOP / 2.0 };

  for (int i = 0; i < plot->n_curves; i++)
    {
      const PlCurve *curve = &plot->curves[i];
      gboolean fits = at.x + 18 + pl_text_measure (chart->cr, style, curve->label)
                      <= chart->area.x + chart->area.width + RIGHT;

      pl_set_colour (chart->cr, plot->palette->ink, 1);
      if (!fits)
        {
          pl_text_draw (chart->cr, at, style, "…");
          return;
        }

      double width = pl_text_draw (chart->cr, (PlPoint){ at.x + 18, at.y }, style, curve->label);

      pl_set_colour (chart->cr, curve->colour, 1);
      cairo_rectangle (chart->cr, at.x, at.y - 1, 14, 3);
      cairo_fill (chart->cr);
      at.x += width + 28;
    }
}

/* Of the rows that share a pixel, only the lowest and the highest are drawn, so no peak is lost. */
static void
draw_curve (const Chart *chart, const PlCurve *curve)
{
  const PlHistory *history = chart->plot->history;
  int stride = (int) ceil (history->plate->samples / chart->area.width);

  for (int first = 0; first < history->n_rows; first += stride)
    {
      int lowest = first, highest = first;

      for (int row = first + 1; row < MIN (first + stride, history->n_rows); row++)
        {
          lowest = value_at (history, curve, row) < value_at (history, curve, lowest) ? row : lowest;
          highest = value_at (history, curve, row) > value_at (history, curve, highest) ? row : highest;
        }

      PlPoint earlier = locate (chart, curve, MIN (lowest, highest)),
              later = locate (chart, curve, MAX (lowest, highest));

      cairo_line_to (chart->cr, earlier.x, earlier.y);
      cairo_line_to (chart->cr, later.x, later.y);
    }
  pl_set_colour (chart->cr, curve->colour, 1);
  cairo_set_line_width (chart->cr, curve->line_width);
  cairo_set_line_join (chart->cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (chart->cr);
}

static void
draw_dots (const Chart *chart, int row)
{
  for (int i = chart->plot->n_curves - 1; i >= 0; i--)
    {
      PlPoint at = locate (chart, &chart->plot->curves[i], row);

      pl_set_colour (chart->cr, chart->plot->curves[i].colour, 1);
      cairo_arc (chart->cr, at.x, at.y, 3, 0, 2 * G_PI);
      cairo_fill (chart->cr);
    }
}

static void
draw_read_out (const Chart *chart, int row)
{
  const PlPlot *plot = chart->plot;
  double time = pl_history_get_row (plot->history, row)[PL_COLUMN_TIME], x = to_x (chart, time);
  int n_lines = MIN (plot->n_curves, MOST_READ_OUT);
  g_autofree char *when = pl_format_si (time, "s", 4);
  g_autoptr (GString) text = g_string_new (NULL);
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0, 0.5 } };

  g_string_printf (text, "t = %s", when);
  for (int i = 0; i < n_lines; i++)
    {
      g_autofree char *value = pl_format_si (value_at (plot->history, &plot->curves[i], row), plot->unit, 5);

      g_string_append_printf (text, "\n%s: %s", plot->curves[i].label, value);
    }

  double width = pl_text_measure (chart->cr, style, text->str) + 16;
  double left = x > chart->area.x + chart->area.width / 2 ? x - width - 8 : x + 8;
  cairo_rectangle_t box = { left, chart->area.y + 2, width, (n_lines + 1) * LINE_HEIGHT + 8 };

  pl_set_colour (chart->cr, plot->palette->dim, 1);
  cairo_rectangle (chart->cr, floor (x), chart->area.y, 1, chart->area.height);
  cairo_fill (chart->cr);
  draw_dots (chart, row);
  pl_set_colour (chart->cr, plot->palette->ink, 0.88);
  pl_add_rounded_box (chart->cr, box, 6);
  cairo_fill (chart->cr);
  pl_set_colour (chart->cr, plot->palette->background, 1);
  pl_text_draw (chart->cr, (PlPoint){ box.x + 8, box.y + box.height / 2 }, style, text->str);
}

void
pl_plot_draw (cairo_t *cr, const PlPlot *plot, cairo_rectangle_t box, double pointer)
{
  const PlHistory *history = plot->history;
  cairo_rectangle_t area = { box.x + LEFT, box.y + TOP, fmax (box.width - LEFT - RIGHT, 1),
                             fmax (box.height - TOP - BOTTOM, 1) };
  Chart chart = { cr, plot, area, pl_axis_new (0, fit_time (history), area.width / 50, FALSE),
                  fit_values (plot, area.height) };
  double pointed_row = round ((pointer - area.x) / area.width * history->plate->samples);

  draw_axes (&chart);
  draw_legend (&chart);
  for (int i = plot->n_curves - 1; i >= 0; i--)
    draw_curve (&chart, &plot->curves[i]);
  if (history->n_rows > 0)
    draw_dots (&chart, history->n_rows - 1);
  if (pointed_row >= 0 && pointed_row < history->n_rows)
    draw_read_out (&chart, (int) pointed_row);
}
