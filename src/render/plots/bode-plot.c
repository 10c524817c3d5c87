#include "plots/bode-plot.h"

#include "linalg/dense.h"
#include "plots/plot.h"
#include "text/captions.h"
#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define AMPLITUDE_SHARE 0.6 /* of the width */
#define MARGIN 6
#define DECADES 5 /* below the highest peak; or more, until only this share of the rows is cut off */
#define CUT_SHARE 0.1
#define MOST_DECADES 9
#define SNAP_PIXELS 3
#define NUMBER_ROOM 15

typedef enum
{
  AMPLITUDE,
  PHASE,
} Side;

static PlPlot
lay_out (const PlScene *scene, cairo_rectangle_t box, Side side)
{
  const PlResponseStudy *response = scene->bode->response;
  double split = floor (AMPLITUDE_SHARE * box.width);
  cairo_rectangle_t area = pl_plot_fit_area (
      (cairo_rectangle_t){ box.x + MARGIN + side * split, box.y,
                           side == PHASE ? box.width - split - 2 * MARGIN : split, box.height },
      2);

  return (PlPlot){ .area = area,
                   .x = { _ ("Frequency"), "f", "Hz",
                          pl_axis_new_log (response->from, response->to, area.width / 50, FALSE) },
                   .palette = scene->palette,
                   .headroom = NUMBER_ROOM };
}

static double
get_natural (const PlScene *scene, int index)
{
  const PlModes *spectrum = scene->bode->response->spectrum;

  return index < spectrum->count ? spectrum->omegas[index] / (2 * G_PI) : INFINITY;
}

/* Each is a dotted line under the number of its mode, where there is room for that. */
static void
mark_naturals (cairo_t *cr, const PlScene *scene, const PlPlot *plot)
{
  static const double dots[] = { 2, 3 };
  double last = -INFINITY;

  pl_set_colour (cr, scene->palette->dim, 0.9);
  cairo_save (cr);
  cairo_set_dash (cr, dots, 2, 0);
  cairo_set_line_width (cr, 1);
  for (int k = 0; get_natural (scene, k) <= plot->x.axis.high; k++)
    {
      double x = floor (pl_plot_to_pixel (plot, (PlVec2){ get_natural (scene, k), 1 }).x) + 0.5;
      g_autofree char *number = g_strdup_printf ("%d", scene->bode->response->system->n_rigid + k + 1);

      if (x < plot->area.x)
        continue;
      cairo_move_to (cr, x, plot->area.y);
      cairo_rel_line_to (cr, 0, plot->area.height);
      cairo_stroke (cr);
      if (x - last < NUMBER_ROOM)
        continue;
      pl_text_draw (cr, (PlVec2){ x, plot->area.y - 2 }, (PlTextStyle){ .size = 11, .anchor = { 0.5, 1 } },
                    number);
      last = x;
    }
  cairo_restore (cr);
}

static void
draw_cursor (cairo_t *cr, const PlScene *scene, const PlPlot *plot, Side side)
{
  const PlOperatingShape *steady = scene->steady;
  double x = pl_plot_to_pixel (plot, (PlVec2){ steady->frequency, 1 }).x,
         bottom = plot->area.y + plot->area.height;

  pl_set_colour (cr, scene->palette->ink, 1);
  cairo_rectangle (cr, round (x) - 1, plot->area.y, 2, plot->area.height);
  cairo_move_to (cr, round (x), bottom - 7);
  cairo_rel_line_to (cr, 6, 9);
  cairo_rel_line_to (cr, -12, 0);
  cairo_fill (cr);
  for (int i = 0; i < plot->n_curves; i++)
    {
      double value =
          side == PHASE ? pl_bode_get_phase (steady->deflections[i]) : cabs (steady->deflections[i]);
      int row = pl_data_series_find_row (&plot->curves[i], steady->frequency);

      if (value == -180 && row >= 0 && pl_data_series_get_point (&plot->curves[i], row).y == 180)
        value = 180;

      double y = pl_plot_to_pixel (plot, (PlVec2){ steady->frequency, value }).y;

      pl_set_colour (cr, plot->curves[i].colour, plot->curves[i].n_rows > 0);
      cairo_arc (cr, round (x), CLAMP (y, plot->area.y, bottom), 4.5, 0, 2 * G_PI);
      cairo_fill (cr);
    }
}

/* Whether there is such a row, and its phase in `column` is exactly against the load. */
static gboolean
is_opposed (const PlBode *bode, int row, int column)
{
  return row >= 0 && row < bode->n_rows && PL_COLUMN (bode->numbers, bode->n_columns, row)[column] == -180;
}

/* With no damping, 180° and −180° are one angle. The least damping would make it 180° on the way up to a
 * resonance, through which the phase then falls. */
static gboolean
leads (const PlBode *bode, int row, int column)
{
  int before = is_opposed (bode, row - 1, column) ? row - 1 : row;
  int after = is_opposed (bode, row + 1, column) ? row + 1 : row;
  const double *amplitudes = bode->numbers + column - 1;

  return is_opposed (bode, row, column)
         && *PL_COLUMN (amplitudes, bode->n_columns, after)
                > *PL_COLUMN (amplitudes, bode->n_columns, before);
}

/* The rows to draw. A phase that wraps from −180° to 180° has not passed the angles between, so its line
 * breaks there. */
static double *
prepare_phases (const PlBode *bode)
{
  double *numbers = g_memdup2 (bode->numbers, sizeof (double) * bode->n_rows * bode->n_columns);

  for (int column = 2; column < bode->n_columns; column += 2)
    {
      double last = NAN;

      for (int row = 0; row < bode->n_rows; row++)
        {
          double *number = PL_COLUMN (numbers, bode->n_columns, row) + column;
          double phase = leads (bode, row, column) ? 180 : *number;

          *number = fabs (phase - last) > 270 ? NAN : phase;
          last = phase;
        }
    }
  return numbers;
}

/* Undamped peaks are as high as the rows are close, and must not push the rest of the curves off the plot. */
static PlAxis
fit_amplitudes (const PlScene *scene, const double range[2], double n_ticks)
{
  const PlBode *bode = scene->bode;
  g_autofree double *sizes = pl_dense_new (bode->n_rows, 1);

  for (int row = 0; row < bode->n_rows; row++)
    for (int column = 1; column < bode->n_columns; column += 2)
      sizes[row] = fmax (sizes[row], PL_COLUMN (bode->numbers, bode->n_columns, row)[column]);

  double cut = pl_vector_find_quantile (bode->n_rows, sizes, CUT_SHARE);
  double low = CLAMP (cut, range[1] * pow (10, -MOST_DECADES), range[1] * pow (10, -DECADES));

  return pl_axis_new_log (fmax (range[0], low), range[1], n_ticks, TRUE);
}

static void
draw_side (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, Side side, double pointer)
{
  const PlBode *bode = scene->bode;
  PlPlot plot = lay_out (scene, box, side);
  g_autofree PlDataSeries *curves = g_new0 (PlDataSeries, bode->response->n_probes);
  g_auto (GStrv) labels = g_new0 (char *, bode->response->n_probes + 1);
  g_autofree double *numbers = prepare_phases (bode);
  double range[2] = { INFINITY, 0 };

  for (int i = 0; i < bode->response->n_probes; i++)
    {
      labels[i] = pl_caption_probe (scene, i);
      curves[i] = (PlDataSeries){ .label = labels[i],
                                  .numbers = numbers,
                                  .n_rows = bode->n_rows,
                                  .n_columns = bode->n_columns,
                                  .column = 1 + 2 * i,
                                  .colour = scene->palette->series[i % PL_N_SERIES],
                                  .width = 1.8 };
      pl_data_series_widen (&curves[i], INFINITY, range);
      curves[i].column += (int) side;

      /* Round-off has no phase. */
      curves[i].n_rows *= side == AMPLITUDE || !pl_scene_probe_is_still (scene, i);
    }
  plot.curves = curves;
  plot.n_curves = bode->response->n_probes;
  plot.note = side == AMPLITUDE ? _ ("Dotted: the natural frequencies, by mode") : NULL;
  if (side == PHASE)
    plot.y = (PlTitledAxis){ .title = _ ("Phase"), .unit = "°", .axis = pl_axis_new_stepped (-180, 180, 90) };
  else
    plot.y = (PlTitledAxis){ .title = _ ("Amplitude"),
                             .unit = "m",
                             .axis = fit_amplitudes (scene, range, pl_plot_count_ticks (plot.area).y) };

  pl_plot_draw (cr, &plot, box.y);
  mark_naturals (cr, scene, &plot);
  draw_cursor (cr, scene, &plot, side);
  pl_plot_draw_read_out (cr, &plot, pointer);
}

void
pl_bode_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer)
{
  draw_side (cr, scene, box, AMPLITUDE, pointer);
  draw_side (cr, scene, box, PHASE, pointer);
}

double
pl_bode_plot_pick (const PlScene *scene, cairo_rectangle_t box, double from, double pixel)
{
  PlPlot plot = lay_out (scene, box, from > box.x + AMPLITUDE_SHARE * box.width ? PHASE : AMPLITUDE);
  const PlAxis *axis = &plot.x.axis;
  double share = (pixel - plot.area.x) / plot.area.width, least = SNAP_PIXELS / plot.area.width;
  double frequency = pl_axis_get_value (axis, CLAMP (share, 0, 1));

  for (int k = 0; get_natural (scene, k) <= axis->high; k++)
    {
      double distance = fabs (pl_axis_get_fraction (axis, get_natural (scene, k)) - share);

      if (distance < least)
        {
          least = distance;
          frequency = get_natural (scene, k);
        }
    }
  return CLAMP (frequency, axis->low, axis->high);
}
