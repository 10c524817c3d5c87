#include "plots/bode-plot.h"

#include "linalg/dense.h"
#include "plots/plot.h"
#include "text/captions.h"
#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define AMPLITUDE_FRACTION 0.6 /* of the width */
#define MARGIN 6
#define DECADES 5 /* below the highest peak, or more if over CLIPPED_FRACTION of the rows lie lower */
#define CLIPPED_FRACTION 0.1
#define MAX_DECADES 9
#define SNAP_PIXELS 3
#define MODE_NUMBER_SIZE 15

typedef enum
{
  AMPLITUDE,
  PHASE,
} PlotKind;

static PlPlot
lay_out (const PlScene *scene, cairo_rectangle_t box, PlotKind kind)
{
  const PlResponseStudy *response = scene->bode->response;
  double split = floor (AMPLITUDE_FRACTION * box.width);
  cairo_rectangle_t area = pl_plot_fit_area (
      (cairo_rectangle_t){ box.x + MARGIN + kind * split, box.y,
                           kind == PHASE ? box.width - split - 2 * MARGIN : split, box.height },
      2);

  return (PlPlot){ .area = area,
                   .x = { _ ("Frequency"), "f", "Hz",
                          pl_axis_new_log (response->from, response->to, area.width / 50, FALSE) },
                   .palette = scene->palette,
                   .headroom = MODE_NUMBER_SIZE };
}

/* Of the elastic modes, from 0. */
static double
get_natural_frequency (const PlScene *scene, int index)
{
  const PlModes *modes = scene->bode->response->modes;
  int mode = modes->system->n_rigid + index;

  return mode < modes->count ? modes->omegas[mode] / (2 * G_PI) : INFINITY;
}

/* A dotted line for each, under its mode number where there is room. */
static void
mark_natural_frequencies (cairo_t *cr, const PlScene *scene, const PlPlot *plot)
{
  static const double dots[] = { 2, 3 };
  double last = -INFINITY;

  pl_set_colour (cr, scene->palette->dim, 0.9);
  cairo_save (cr);
  cairo_set_dash (cr, dots, 2, 0);
  cairo_set_line_width (cr, 1);
  for (int k = 0; get_natural_frequency (scene, k) <= plot->x.axis.high; k++)
    {
      double x = floor (pl_plot_to_pixel (plot, (PlVec2){ get_natural_frequency (scene, k), 1 }).x) + 0.5;
      g_autofree char *number = g_strdup_printf ("%d", scene->bode->response->modes->system->n_rigid + k + 1);

      if (x < plot->area.x)
        continue;
      cairo_move_to (cr, x, plot->area.y);
      cairo_rel_line_to (cr, 0, plot->area.height);
      cairo_stroke (cr);
      if (x - last < MODE_NUMBER_SIZE)
        continue;
      pl_text_draw (cr, (PlVec2){ x, plot->area.y - 2 }, (PlTextStyle){ .size = 11, .anchor = { 0.5, 1 } },
                    number);
      last = x;
    }
  cairo_restore (cr);
}

static void
draw_cursor (cairo_t *cr, const PlScene *scene, const PlPlot *plot, PlotKind kind)
{
  const PlOperatingShape *operating_shape = scene->operating_shape;
  double x = pl_plot_to_pixel (plot, (PlVec2){ operating_shape->frequency, 1 }).x,
         bottom = plot->area.y + plot->area.height;

  pl_set_colour (cr, scene->palette->foreground, 1);
  cairo_rectangle (cr, round (x) - 1, plot->area.y, 2, plot->area.height);
  cairo_move_to (cr, round (x), bottom - 7);
  cairo_rel_line_to (cr, 6, 9);
  cairo_rel_line_to (cr, -12, 0);
  cairo_fill (cr);
  for (int i = 0; i < plot->n_curves; i++)
    {
      double value = kind == PHASE ? pl_bode_get_phase (operating_shape->deflections[i])
                                   : cabs (operating_shape->deflections[i]);
      int row = pl_data_series_find_row (&plot->curves[i], operating_shape->frequency);

      if (value == -180 && row >= 0 && pl_data_series_get_point (&plot->curves[i], row).y == 180)
        value = 180;

      double y = pl_plot_to_pixel (plot, (PlVec2){ operating_shape->frequency, value }).y;

      pl_set_colour (cr, plot->curves[i].colour, plot->curves[i].n_rows > 0);
      cairo_arc (cr, round (x), CLAMP (y, plot->area.y, bottom), 4.5, 0, 2 * G_PI);
      cairo_fill (cr);
    }
}

/* Whether the row exists and its phase in `column` is exactly −180°. */
static gboolean
is_antiphase (const PlBode *bode, int row, int column)
{
  return row >= 0 && row < bode->n_rows && PL_COLUMN (bode->numbers, bode->n_columns, row)[column] == -180;
}

/* With no damping, 180° and −180° are one angle. Any damping would make it 180° on the way up to a resonance,
 * through which the phase then falls. */
static gboolean
has_phase_lead (const PlBode *bode, int row, int column)
{
  int before = is_antiphase (bode, row - 1, column) ? row - 1 : row;
  int after = is_antiphase (bode, row + 1, column) ? row + 1 : row;
  const double *amplitudes = bode->numbers + column - 1;

  return is_antiphase (bode, row, column)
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
          double phase = has_phase_lead (bode, row, column) ? 180 : *number;

          *number = fabs (phase - last) > 270 ? NAN : phase;
          last = phase;
        }
    }
  return numbers;
}

/* The height of an undamped peak depends on the sampling, and must not push the rest of the curves off the
 * plot. */
static PlAxis
fit_amplitudes (const PlScene *scene, const double range[2], double n_ticks)
{
  const PlBode *bode = scene->bode;
  g_autofree double *amplitudes = pl_dense_new (bode->n_rows, 1);

  for (int row = 0; row < bode->n_rows; row++)
    for (int column = 1; column < bode->n_columns; column += 2)
      amplitudes[row] = fmax (amplitudes[row], PL_COLUMN (bode->numbers, bode->n_columns, row)[column]);

  double quantile = pl_vector_find_quantile (bode->n_rows, amplitudes, CLIPPED_FRACTION);
  double low = CLAMP (quantile, range[1] * pow (10, -MAX_DECADES), range[1] * pow (10, -DECADES));

  return pl_axis_new_log (fmax (range[0], low), range[1], n_ticks, TRUE);
}

static void
draw_plot (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, PlotKind kind, double pointer_x)
{
  const PlBode *bode = scene->bode;
  PlPlot plot = lay_out (scene, box, kind);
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
      pl_data_series_extend_range (&curves[i], INFINITY, range);
      curves[i].column += (int) kind;

      /* Round-off has no phase. */
      curves[i].n_rows *= kind == AMPLITUDE || !pl_scene_probe_is_on_node (scene, i);
    }
  plot.curves = curves;
  plot.n_curves = bode->response->n_probes;
  plot.note = kind == AMPLITUDE ? _ ("Dotted: the natural frequencies, by mode") : NULL;
  if (kind == PHASE)
    plot.y = (PlTitledAxis){ .title = _ ("Phase"), .unit = "°", .axis = pl_axis_new_stepped (-180, 180, 90) };
  else
    plot.y = (PlTitledAxis){ .title = _ ("Amplitude"),
                             .unit = "m",
                             .axis = fit_amplitudes (scene, range, pl_plot_count_ticks (plot.area).y) };

  pl_plot_draw (cr, &plot, box.y);
  mark_natural_frequencies (cr, scene, &plot);
  draw_cursor (cr, scene, &plot, kind);
  pl_plot_draw_read_out (cr, &plot, pointer_x);
}

void
pl_bode_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  draw_plot (cr, scene, box, AMPLITUDE, pointer_x);
  draw_plot (cr, scene, box, PHASE, pointer_x);
}

double
pl_bode_plot_pick (const PlScene *scene, cairo_rectangle_t box, double start_x, double pixel)
{
  PlPlot plot = lay_out (scene, box, start_x > box.x + AMPLITUDE_FRACTION * box.width ? PHASE : AMPLITUDE);
  const PlAxis *axis = &plot.x.axis;
  double fraction = (pixel - plot.area.x) / plot.area.width, min_distance = SNAP_PIXELS / plot.area.width;
  double frequency = pl_axis_get_value (axis, CLAMP (fraction, 0, 1));

  for (int k = 0; get_natural_frequency (scene, k) <= axis->high; k++)
    {
      double distance = fabs (pl_axis_get_fraction (axis, get_natural_frequency (scene, k)) - fraction);

      if (distance < min_distance)
        {
          min_distance = distance;
          frequency = get_natural_frequency (scene, k);
        }
    }
  return CLAMP (frequency, axis->low, axis->high);
}
