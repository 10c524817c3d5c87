#include "plots/history-plots.h"

#include "plots/plot.h"
#include "text/captions.h"

#include <glib/gi18n.h>

#define MIN_PERIODS 4
#define SIDE_FRACTION 0.29 /* of the width, for each of the outer plots */

/* The energy axis ends at this many times the input energy, however far an unstable integrator diverges. */
#define MAX_ENERGY_RATIO 3

/* As fractions of the input energy: round-off, and the smallest range of the balance axis. */
#define ROUND_OFF 1e-11
#define MIN_BALANCE 1e-14

enum
{
  DEFLECTION,
  ENERGY,
  BALANCE,
  N_PLOTS,
};

typedef struct
{
  const PlScene *scene;
  GArray *curves[N_PLOTS];
  GStringChunk *labels;
} HistoryPlots;

static PlDataSeries *
add_curve (GArray *curves, const PlTimeHistory *history, const char *label, int column, PlColour colour)
{
  PlDataSeries curve = { label,
                         (const double *) history->numbers->data,
                         history->n_rows,
                         history->n_columns,
                         column,
                         0,
                         colour,
                         PL_STROKE_LINE,
                         1.8 };

  g_array_append_val (curves, curve);
  return &g_array_index (curves, PlDataSeries, curves->len - 1);
}

static void
add_energies (GArray *curves, const PlTimeHistory *history, const PlPalette *palette)
{
  const PlPlate *plate = history->plate;
  int n_gravity_loads = 0;
  const struct
  {
    const char *label;
    PlColour colour;
  } bands[] = { { _ ("Translation"), palette->series[4] },
                { C_ ("a kind of energy", "Rotation"), palette->series[1] },
                { _ ("Bending"), palette->series[5] },
                { _ ("Shear"), palette->series[0] } };

  for (int i = 0; i < plate->n_loads; i++)
    n_gravity_loads += plate->loads[i].type == PL_LOAD_GRAVITY;

  /* Gravity that varies in time does work of its own. The line is wide, to show beside an H that equals it.
   */
  if (plate->n_loads > n_gravity_loads || history->load_events->len > 0
      || (n_gravity_loads > 0 && pl_time_history_get_peak (history, PL_HISTORY_SUPPLIED) > 0))
    add_curve (curves, history, _ ("Supplied"), PL_HISTORY_SUPPLIED, palette->series[2])->width = 3.6;
  if (pl_plate_is_damped (plate))
    add_curve (curves, history, _ ("Dissipated"), PL_HISTORY_DISSIPATED, palette->series[3]);
  if (n_gravity_loads > 0)
    add_curve (curves, history, _ ("Potential"), PL_HISTORY_POTENTIAL, palette->dim);

  for (int k = 0; k < (int) G_N_ELEMENTS (bands); k++)
    {
      PlDataSeries *band =
          add_curve (curves, history, bands[k].label, PL_HISTORY_TRANSLATION + k, bands[k].colour);

      band->stroke = PL_STROKE_BAND;
      band->n_below = k;
    }
}

static const PlTimeHistory *
get_kept_run (const PlScene *scene, int index)
{
  return scene->kept_runs != NULL && index < (int) scene->kept_runs->len ? scene->kept_runs->pdata[index]
                                                                         : NULL;
}

/* The kept runs are named beside the balance, where they differ most, and only numbered elsewhere. */
static void
add_kept_run (HistoryPlots *self, int index)
{
  static const int columns[] = { PL_HISTORY_PROBES, PL_HISTORY_HAMILTONIAN, PL_HISTORY_BALANCE };

  const PlTimeHistory *history = get_kept_run (self->scene, index);
  g_autofree char *run = pl_caption_run (self->scene, history);
  g_autofree char *name = g_strdup_printf ("%d %s", index + 1, run);
  g_autofree char *number = g_strdup_printf ("%d", index + 1);

  for (int k = 0; k < N_PLOTS; k++)
    add_curve (self->curves[k], history, g_string_chunk_insert (self->labels, k == BALANCE ? name : number),
               columns[k], self->scene->palette->series[1 + index])
        ->stroke = PL_STROKE_DASHED;
}

static void
list_curves (HistoryPlots *self)
{
  const PlTimeHistory *history = self->scene->history;
  const PlPalette *palette = self->scene->palette;
  g_autofree char *run = pl_caption_run (self->scene, history);

  for (int i = 0; i < history->n_probes; i++)
    {
      g_autofree char *label = pl_caption_probe (self->scene, i);

      add_curve (self->curves[DEFLECTION], history, g_string_chunk_insert (self->labels, label),
                 PL_HISTORY_PROBES + i, palette->series[i % PL_N_SERIES]);
    }
  add_curve (self->curves[ENERGY], history, "H", PL_HISTORY_HAMILTONIAN, palette->foreground);
  add_curve (self->curves[BALANCE], history, g_string_chunk_insert (self->labels, run), PL_HISTORY_BALANCE,
             palette->foreground)
      ->width = 1.4;
  for (int i = 0; get_kept_run (self->scene, i) != NULL; i++)
    add_kept_run (self, i);
  add_energies (self->curves[ENERGY], history, palette);
}

static double
get_last_time (const PlTimeHistory *history)
{
  return history->n_rows > 0 ? pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME] : 0;
}

/* A run of many periods begins on a shorter axis, which doubles whenever the curves reach its end. The axis
 * of a run that blew up early shrinks to fit it. */
static double
fit_time_span (const PlScene *scene)
{
  const PlTimeGrid *time_grid = &scene->history->time_grid;
  double span = time_grid->end, reached = get_last_time (scene->history);
  double min_span = scene->history->blew_up ? time_grid->step : MIN_PERIODS * time_grid->reference_period;

  for (int i = 0; get_kept_run (scene, i) != NULL; i++)
    reached = fmax (reached, get_last_time (get_kept_run (scene, i)));
  while (span / 2 >= fmax (reached, min_span))
    span /= 2;
  return span;
}

/* The largest input energy (initial, supplied and potential) among the runs shown. */
static double
find_input_energy (const PlScene *scene)
{
  double input_energy = 0;
  const PlTimeHistory *history = scene->history;

  for (int i = 0; history != NULL; history = get_kept_run (scene, i++))
    if (history->n_rows > 0)
      input_energy = fmax (input_energy, pl_time_history_get_row (history, 0)[PL_HISTORY_HAMILTONIAN]
                                             + pl_time_history_get_peak (history, PL_HISTORY_SUPPLIED)
                                             + pl_time_history_get_peak (history, PL_HISTORY_POTENTIAL));
  return input_energy;
}

/* The balances of two integrators may be ten decades apart, so only a logarithm shows both. */
static PlAxis
fit_y_axis (const HistoryPlots *self, int kind, const PlPlot *plot, double input_energy)
{
  double range[2] = { 0, 0 }, n_ticks = pl_plot_count_ticks (plot->area).y;

  for (int i = 0; i < plot->n_curves; i++)
    pl_data_series_extend_range (&plot->curves[i], plot->x.axis.high, range);
  if (kind == ENERGY && input_energy > 0)
    range[1] = fmin (range[1], MAX_ENERGY_RATIO * input_energy);
  if (kind == BALANCE && get_kept_run (self->scene, 0) != NULL && input_energy > 0)
    return pl_axis_new_signed_log (ROUND_OFF * input_energy,
                                   CLAMP (fmax (-range[0], range[1]), 1e-6 * input_energy, input_energy),
                                   n_ticks + 1);
  if (kind == BALANCE)
    range[1] = fmax (range[1], range[0] + MIN_BALANCE * input_energy);
  return pl_axis_new (range[0], range[1], n_ticks, TRUE);
}

static cairo_rectangle_t
get_box (cairo_rectangle_t all, int kind)
{
  double side = floor (SIDE_FRACTION * all.width), middle = floor ((1 - 2 * SIDE_FRACTION) * all.width);

  return (cairo_rectangle_t){ all.x + (kind > DEFLECTION) * side + (kind > ENERGY) * middle, all.y,
                              kind == ENERGY ? middle : side, all.height };
}

double
pl_history_plots_pick (const PlScene *scene, cairo_rectangle_t box, double start_x, double pixel)
{
  int kind = (start_x >= get_box (box, ENERGY).x) + (start_x >= get_box (box, BALANCE).x);
  cairo_rectangle_t area = pl_plot_fit_area (get_box (box, kind), 2);

  return CLAMP ((pixel - area.x) / area.width * fit_time_span (scene), 0, get_last_time (scene->history));
}

/* Marks the time that the 3D view shows. */
static void
draw_cursor (cairo_t *cr, const PlPlot *plot, double time)
{
  double x = round (pl_plot_to_pixel (plot, (PlVec2){ time, 0 }).x), top = plot->area.y;

  pl_set_colour (cr, plot->palette->accent, 1);
  cairo_rectangle (cr, x - 1, top, 2, plot->area.height);
  cairo_move_to (cr, x - 5, top - 4);
  cairo_line_to (cr, x + 5, top - 4);
  cairo_line_to (cr, x, top + 4);
  cairo_fill (cr);
}

void
pl_history_plots_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  const PlTitledAxis y_axes[] = { { .title = _ ("Deflection"), .unit = "m" },
                                  { .title = _ ("Energy"), .unit = "J" },
                                  { .title = _ ("Balance"), .unit = "J" } };
  g_autoptr (GStringChunk) labels = g_string_chunk_new (64);
  HistoryPlots self = { .scene = scene, .labels = labels };
  gboolean is_rewound =
      scene->snapshot->time < get_last_time (scene->history) - scene->history->time_grid.step / 2;
  double span = fit_time_span (scene), input_energy = find_input_energy (scene);
  PlPlot plots[N_PLOTS];

  for (int k = 0; k < N_PLOTS; k++)
    self.curves[k] = g_array_new (FALSE, FALSE, sizeof (PlDataSeries));
  list_curves (&self);
  for (int k = 0; k < N_PLOTS; k++)
    {
      cairo_rectangle_t area = pl_plot_fit_area (get_box (box, k), 2);

      plots[k] =
          (PlPlot){ area,
                    { _ ("Time"), "t", "s", pl_axis_new (0, span, pl_plot_count_ticks (area).x, FALSE) },
                    y_axes[k],
                    (const PlDataSeries *) self.curves[k]->data,
                    (int) self.curves[k]->len,
                    !is_rewound,
                    scene->palette,
                    0,
                    NULL };
      plots[k].y.axis = fit_y_axis (&self, k, &plots[k], input_energy);
      pl_plot_draw (cr, &plots[k], box.y);
      if (is_rewound)
        draw_cursor (cr, &plots[k], scene->snapshot->time);
    }
  for (int k = 0; k < N_PLOTS; k++)
    {
      pl_plot_draw_read_out (cr, &plots[k], pointer_x);
      g_array_unref (self.curves[k]);
    }
}
