#include "plots/sweep-plot.h"

#include "plots/plot.h"
#include "text/text.h"

#include <glib/gi18n.h>

/* The axis ends at this many times the highest Mindlin frequency, however far thin-plate theory diverges. */
#define MAX_FREQUENCY_RATIO 1.35
#define DEGENERACY_TOLERANCE 1e-4

static PlTitledAxis
make_x_axis (const PlSweep *sweep, double n_ticks)
{
  PlAxis axis = pl_axis_new (sweep->request.from, sweep->request.to, n_ticks, FALSE);

  if (sweep->request.variable == PL_VARY_THICKNESS)
    return (PlTitledAxis){ _ ("Thickness"), "h", "m", axis };
  if (sweep->plate->geometry->n_loops > 1)
    return (PlTitledAxis){ _ ("Inner radius / radius"), "r/R", "", axis };
  return (PlTitledAxis){ _ ("Height / width"), _ ("ratio"), "", axis };
}

static void
mark_plate (cairo_t *cr, const PlPlot *plot, double value)
{
  double x = pl_plot_to_pixel (plot, (PlVec2){ value, 0 }).x;
  gboolean on_left = x < plot->area.x + plot->area.width / 2;

  if (!(value >= plot->x.axis.low && value <= plot->x.axis.high))
    return;
  pl_set_colour (cr, plot->palette->accent, 1);
  cairo_rectangle (cr, round (x) - 1, plot->area.y, 2, plot->area.height);
  cairo_fill (cr);
  pl_text_draw (cr, (PlVec2){ x + (on_left ? 5 : -5), plot->area.y },
                (PlTextStyle){ .size = 12, .bold = TRUE, .anchor = { !on_left, 0 } }, _ ("This plate"));
}

void
pl_sweep_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  const PlSweep *sweep = scene->sweep;
  int n_modes = sweep->request.n_modes;
  g_autoptr (GStringChunk) labels = g_string_chunk_new (64);
  g_autofree PlDataSeries *curves = g_new0 (PlDataSeries, 2 * (gsize) n_modes);
  double thick[2] = { 0, 0 }, thin[2] = { 0, 0 };

  for (int k = 0; k < 2 * n_modes; k++)
    {
      g_autofree char *label = g_strdup_printf (
          k < n_modes ? _ ("Mode %d") : _ ("Mode %d by thin-plate theory"), sweep->n_rigid + k % n_modes + 1);

      curves[k] = (PlDataSeries){ k <= n_modes ? g_string_chunk_insert (labels, label) : NULL,
                                  sweep->numbers,
                                  sweep->n_rows,
                                  sweep->n_columns,
                                  1 + k,
                                  0,
                                  scene->palette->series[k % n_modes % PL_N_SERIES],
                                  k < n_modes ? PL_STROKE_LINE : PL_STROKE_DASHED,
                                  k < n_modes ? 2 : 1.2 };
      /* The second of two degenerate modes is wider, to show from under the first. */
      if (k > 0 && k < n_modes && sweep->n_rows > 0
          && fabs (sweep->numbers[1 + k] / sweep->numbers[k] - 1) < DEGENERACY_TOLERANCE
          && sweep->request.variable == PL_VARY_THICKNESS)
        curves[k].width = 5;
      pl_data_series_extend_range (&curves[k], INFINITY, k < n_modes ? thick : thin);
    }

  cairo_rectangle_t area = pl_plot_fit_area (box, box.width < 760 ? 2 : 1);
  PlVec2 n_ticks = pl_plot_count_ticks (area);
  PlPlot plot = {
    .area = area,
    .x = make_x_axis (sweep, n_ticks.x / 1.5),
    .y = { .title = _ ("Frequency"),
           .unit = "Hz",
           .axis =
               pl_axis_new (0, CLAMP (thin[1], thick[1], MAX_FREQUENCY_RATIO * thick[1]), n_ticks.y, TRUE) },
    .curves = curves,
    .n_curves = 2 * n_modes,
    .is_live = !pl_sweep_is_complete (sweep),
    .palette = scene->palette,
  };
  const char *first_thin = curves[n_modes].label;

  /* One entry of the legend stands for all the dashed curves. */
  curves[n_modes].label = _ ("Thin-plate theory");
  pl_plot_draw (cr, &plot, box.y);
  mark_plate (cr, &plot, pl_variable_get (sweep->request.variable, scene->plate));
  curves[n_modes].label = first_thin;
  pl_plot_draw_read_out (cr, &plot, pointer_x);
}
