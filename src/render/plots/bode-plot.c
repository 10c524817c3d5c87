#include "plots/bode-plot.h"

#include "linalg/dense.h"
#include "plots/plot.h"
#include "text/captions.h"
#include "text/numbers.h"
#include "text/pair-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define AMPLITUDE_FRACTION 0.6 /* of the width */
#define MARGIN 6
#define DECADES 5 /* below the highest peak, or more if over CLIPPED_FRACTION of the rows lie lower */
#define CLIPPED_FRACTION 0.1
#define MAX_DECADES 9
#define SNAP_PIXELS 3
#define MODE_NUMBER_SIZE 15
#define PHASE_LABEL_WIDTH 52
#define PHASE_SLACK 0.5 /* degrees by which a curve may pass the end of its axis */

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
draw_cursor (cairo_t *cr, const PlPlot *plot, double frequency)
{
  double x = round (pl_plot_to_pixel (plot, (PlVec2){ frequency, 1 }).x);

  pl_set_colour (cr, plot->palette->foreground, 1);
  cairo_rectangle (cr, x - 1, plot->area.y, 2, plot->area.height);
  cairo_move_to (cr, x, plot->area.y + plot->area.height - 7);
  cairo_rel_line_to (cr, 6, 9);
  cairo_rel_line_to (cr, -12, 0);
  cairo_fill (cr);
}

/* A falling curve leaves room at the left of its dot, and below it. */
static void
label_phase (cairo_t *cr, const PlPlot *plot, PlVec2 at, double phase)
{
  g_autofree char *number = pl_format_fixed (round (phase) + 0.0, 0);
  g_autofree char *text = g_strconcat (number, "°", NULL);
  gboolean fits = at.x - plot->area.x > PHASE_LABEL_WIDTH;

  pl_text_draw (cr,
                (PlVec2){ at.x + (fits ? -8 : 8), fmin (at.y + 10, plot->area.y + plot->area.height - 10) },
                (PlTextStyle){ .size = PL_TEXT_SIZE, .bold = TRUE, .anchor = { fits, 0.5 } }, text);
}

/* Marks the operating shape of one plate on its `curves`. */
static void
draw_dots (cairo_t *cr, const PlScene *half, const PlPlot *plot, const PlDataSeries *curves, PlotKind kind)
{
  const PlOperatingShape *shape = half->operating_shape;

  for (int i = 0; i < half->bode->response->n_probes; i++)
    {
      int row = pl_data_series_find_row (&curves[i], shape->frequency);
      double near = row >= 0 ? pl_data_series_get_point (&curves[i], row).y : 0;
      double value = kind == PHASE ? pl_bode_unwrap_phase (half->bode, shape->deflections[i], near)
                                   : cabs (shape->deflections[i]);
      PlVec2 at = pl_plot_to_pixel (plot, (PlVec2){ shape->frequency, value });

      pl_set_colour (cr, curves[i].colour, curves[i].n_rows > 0);
      cairo_arc (cr, round (at.x), CLAMP (at.y, plot->area.y, plot->area.y + plot->area.height), 4.5, 0,
                 2 * G_PI);
      cairo_fill (cr);
      if (kind == PHASE && plot->n_curves == 1 && curves[i].n_rows > 0 && !shape->resonant
          && half->layout != PL_LAYOUT_CLASSIC)
        label_phase (cr, plot, at, value);
    }
}

/* From 0° to −180° at least, with ticks at whole quarter turns. */
static PlAxis
fit_phases (const double range[2], double n_ticks)
{
  double low = fmin (range[0] + PHASE_SLACK, -180), high = fmax (range[1] - PHASE_SLACK, 0), step = 90;

  while (ceil (high / step) - floor (low / step) > fmax (n_ticks, 2))
    step *= 2;
  return pl_axis_new_stepped (floor (low / step) * step, ceil (high / step) * step, step);
}

static double
find_low_amplitude (const PlBode *bode)
{
  g_autofree double *amplitudes = pl_dense_new (bode->n_rows, 1);

  for (int row = 0; row < bode->n_rows; row++)
    for (int column = 1; column < bode->n_columns; column += 2)
      amplitudes[row] = fmax (amplitudes[row], PL_COLUMN (bode->numbers, bode->n_columns, row)[column]);

  return pl_vector_find_quantile (bode->n_rows, amplitudes, CLIPPED_FRACTION);
}

/* The height of an undamped peak depends on the sampling, and must not push the rest of the curves off the
 * plot. */
static PlAxis
fit_amplitudes (const PlScene *scene, const double range[2], double n_ticks)
{
  const PlScene *pinned = pl_scene_get_pinned_result (scene);
  double quantile =
      fmin (find_low_amplitude (scene->bode), pinned != NULL ? find_low_amplitude (pinned->bode) : INFINITY);
  double low = CLAMP (quantile, range[1] * pow (10, -MAX_DECADES), range[1] * pow (10, -DECADES));

  return pl_axis_new_log (fmax (range[0], low), range[1], n_ticks, TRUE);
}

/* A curve for each probe of one plate. `memory` takes what they point to. */
static void
add_curves (GArray *curves, const PlScene *half, const char *name, PlotKind kind, GPtrArray *memory)
{
  const PlBode *bode = half->bode;
  double *numbers = kind == PHASE ? pl_bode_unwrap_phases (bode) : NULL;

  g_ptr_array_add (memory, numbers);
  for (int i = 0; i < bode->response->n_probes; i++)
    {
      char *label = name != NULL ? pl_caption_probe_of (half, i, name) : pl_caption_probe (half, i);

      /* Round-off has no phase. */
      PlDataSeries curve = { .label = label,
                             .numbers = kind == PHASE ? numbers : bode->numbers,
                             .n_rows =
                                 kind == PHASE && pl_scene_probe_is_on_node (half, i) ? 0 : bode->n_rows,
                             .n_columns = bode->n_columns,
                             .column = 1 + 2 * i + (int) kind,
                             .width = 1.8 };

      g_ptr_array_add (memory, label);
      g_array_append_val (curves, curve);
    }
}

static void
draw_plot (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, PlotKind kind, double pointer_x)
{
  const PlScene *pinned = pl_scene_get_pinned_result (scene);
  PlPlot plot = lay_out (scene, box, kind);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (PlDataSeries));
  g_autoptr (GPtrArray) memory = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) names = pinned != NULL ? pl_caption_pair_names (scene) : NULL;
  g_autofree char *note = pinned != NULL ? g_strdup_printf (_ ("Dotted: the modes of “%s”"), names[1])
                                         : g_strdup (scene->plate->n_actuators > 0
                                                         ? _ ("Dotted: the modes without feedback")
                                                         : _ ("Dotted: the natural frequencies, by mode"));
  int n_own = scene->bode->response->n_probes;
  double range[2] = { INFINITY, 0 }, n_ticks = pl_plot_count_ticks (plot.area).y;

  add_curves (list, scene, pinned != NULL ? names[1] : NULL, kind, memory);
  if (pinned != NULL)
    add_curves (list, pinned, names[0], kind, memory);
  for (int i = 0; i < (int) list->len; i++)
    {
      PlDataSeries *curve = &g_array_index (list, PlDataSeries, i);

      curve->colour = scene->palette->series[(i >= n_own && n_own > 1 ? i - n_own : i) % PL_N_SERIES];
      curve->stroke = i < n_own ? PL_STROKE_LINE : PL_STROKE_DASHED;
      pl_data_series_extend_range (curve, INFINITY, range);
    }
  plot.curves = (const PlDataSeries *) list->data;
  plot.n_curves = (int) list->len;
  plot.note = kind == AMPLITUDE ? note : NULL;
  plot.y = kind == PHASE
               ? (PlTitledAxis){ .title = _ ("Phase"), .unit = "°", .axis = fit_phases (range, n_ticks) }
               : (PlTitledAxis){ .title = _ ("Amplitude"),
                                 .unit = "m",
                                 .axis = fit_amplitudes (scene, range, n_ticks) };
  pl_plot_draw (cr, &plot, box.y);
  mark_natural_frequencies (cr, scene, &plot);
  draw_cursor (cr, &plot, scene->operating_shape->frequency);
  if (pinned != NULL)
    draw_dots (cr, pinned, &plot, plot.curves + n_own, kind);
  draw_dots (cr, scene, &plot, plot.curves, kind);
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
