#include "plots/history-plots.h"

#include "model/devices.h"
#include "plots/plot.h"
#include "text/captions.h"
#include "text/pair-captions.h"
#include "text/plate-names.h"

#include <glib/gi18n.h>

#define MIN_PERIODS 4
#define MAX_RUNS (PL_MAX_KEPT_RUNS + 2)

/* Of the width: each of the outer plots of three, and the first of two. */
#define SIDE_FRACTION 0.29
#define FIRST_FRACTION 0.42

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
  const PlTimeHistory *runs[MAX_RUNS]; /* the scene's own, the pinned plate's, and the kept ones */
  int n_runs;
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
  if (plate->n_loads > n_gravity_loads || history->load_events->len > 0 || pl_plate_has_active_device (plate)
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

static HistoryPlots
list_runs (const PlScene *scene)
{
  HistoryPlots self = { .scene = scene, .runs = { scene->history }, .n_runs = 1 };

  if (pl_scene_get_pinned_result (scene) != NULL)
    self.runs[self.n_runs++] = scene->pinned->history;
  for (guint i = 0; scene->kept_runs != NULL && i < MIN (scene->kept_runs->len, PL_MAX_KEPT_RUNS); i++)
    self.runs[self.n_runs++] = scene->kept_runs->pdata[i];
  return self;
}

/* Runs of one plate differ only in how they were touched, so they are numbered. */
static GStrv
name_runs (const HistoryPlots *self)
{
  const PlPlate *plates[MAX_RUNS];
  gboolean has_pinned = pl_scene_get_pinned_result (self->scene) != NULL;
  GStrv labels = g_new0 (char *, MAX_RUNS + 1);

  for (int i = 0; i < self->n_runs; i++)
    plates[i] = self->runs[i]->plate;

  g_auto (GStrv) pair = has_pinned && self->n_runs == 2 ? pl_caption_pair_names (self->scene) : NULL;
  g_auto (GStrv) names = pair == NULL ? pl_name_plates (plates, self->n_runs) : NULL;

  for (int i = 0; i < self->n_runs; i++)
    {
      const char *name = pair != NULL    ? pair[1 - i]
                         : names != NULL ? names[i]
                                         : pl_caption_integrator (plates[i]);

      if (!g_strv_contains ((const char *const *) labels, name))
        labels[i] = g_strdup (name);
      else if (has_pinned && i == 1)
        labels[i] = g_strdup_printf (_ ("%s, pinned"), name);
      else
        labels[i] = g_strdup_printf (_ ("%s, trace %d"), name, i - has_pinned);
    }
  return labels;
}

static const char *
keep_label (HistoryPlots *self, char *label)
{
  const char *kept = g_string_chunk_insert (self->labels, label);

  g_free (label);
  return kept;
}

/* Of a kept run only the first probe is shown. */
static void
add_compared_run (HistoryPlots *self, int index, const char *name)
{
  const PlTimeHistory *history = self->runs[index];
  const PlScene *pinned = index == 1 ? pl_scene_get_pinned_result (self->scene) : NULL;
  const PlColour *series = self->scene->palette->series;
  gboolean is_by_probe = pinned != NULL && self->runs[0]->n_probes > 1;
  const char *label = keep_label (self, g_strdup (name));

  for (int i = 0; i < (pinned != NULL ? history->n_probes : 1); i++)
    add_curve (self->curves[DEFLECTION], history,
               pinned != NULL ? keep_label (self, pl_caption_probe_of (pinned, i, name)) : label,
               PL_HISTORY_PROBES + i, series[(is_by_probe ? i : index + i) % PL_N_SERIES])
        ->stroke = PL_STROKE_DASHED;
  add_curve (self->curves[ENERGY], history, label, PL_HISTORY_HAMILTONIAN, series[index])->stroke =
      PL_STROKE_DASHED;
  add_curve (self->curves[BALANCE], history, label, PL_HISTORY_BALANCE, series[index])->stroke =
      PL_STROKE_DASHED;
}

static void
list_curves (HistoryPlots *self)
{
  const PlScene *scene = self->scene;
  const PlPalette *palette = scene->palette;
  g_auto (GStrv) names = name_runs (self);
  gboolean is_alone = self->n_runs == 1, is_classic = scene->layout == PL_LAYOUT_CLASSIC;
  const char *name = keep_label (self, g_strdup (names[0]));
  const char *energy = !is_alone ? name : is_classic ? "H" : _ ("Energy H: kinetic + strain");
  const char *balance =
      !is_alone || is_classic ? name : keep_label (self, g_strdup_printf (_ ("Numerical error (%s)"), name));
  PlColour colour = pl_scene_get_pinned_result (scene) != NULL ? palette->series[0] : palette->foreground;

  for (int i = 0; i < scene->history->n_probes; i++)
    add_curve (
        self->curves[DEFLECTION], scene->history,
        keep_label (self, is_alone ? pl_caption_probe (scene, i) : pl_caption_probe_of (scene, i, name)),
        PL_HISTORY_PROBES + i, palette->series[i % PL_N_SERIES]);
  add_curve (self->curves[ENERGY], scene->history, energy, PL_HISTORY_HAMILTONIAN, colour);
  add_curve (self->curves[BALANCE], scene->history, balance, PL_HISTORY_BALANCE, colour)->width = 1.4;
  for (int i = 1; i < self->n_runs; i++)
    add_compared_run (self, i, names[i]);
  if (pl_scene_get_pinned_result (scene) == NULL)
    add_energies (self->curves[ENERGY], scene->history, palette);
}

static double
get_last_time (const PlTimeHistory *history)
{
  return history->n_rows > 0 ? pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME] : 0;
}

/* A run of many periods begins on a shorter axis, which doubles whenever the curves reach its end. The axis
 * of a run that blew up early shrinks to fit it. */
static double
fit_time_span (const HistoryPlots *self)
{
  const PlTimeGrid *time_grid = &self->runs[0]->time_grid;
  double span = time_grid->end, reached = 0;
  double min_span = self->runs[0]->blew_up ? time_grid->step : MIN_PERIODS * time_grid->reference_period;

  for (int i = 0; i < self->n_runs; i++)
    reached = fmax (reached, get_last_time (self->runs[i]));
  while (span / 2 >= fmax (reached, min_span))
    span /= 2;
  return span;
}

/* A run that diverges must not flatten the deflection of one that does not. */
static double
limit_deflection (const HistoryPlots *self)
{
  double largest = 0;

  for (const PlTimeHistory *const *run = self->runs; run < self->runs + self->n_runs; run++)
    if (pl_time_history_get_relative_balance (*run) < 1)
      for (int i = 0; i < (*run)->n_probes; i++)
        largest = fmax (largest, pl_time_history_get_peak (*run, PL_HISTORY_PROBES + i));
  return largest > 0 ? MAX_ENERGY_RATIO * largest : INFINITY;
}

/* The balances of two integrators may be ten decades apart, so only a logarithm shows both. */
static PlAxis
fit_y_axis (const HistoryPlots *self, int kind, const PlPlot *plot)
{
  double range[2] = { 0, 0 }, n_ticks = pl_plot_count_ticks (plot->area).y, input_energy = 0;

  for (int i = 0; i < self->n_runs; i++)
    input_energy = fmax (input_energy, pl_time_history_get_input_energy (self->runs[i]));
  for (int i = 0; i < plot->n_curves; i++)
    pl_data_series_extend_range (&plot->curves[i], plot->x.axis.high, range);
  if (kind == DEFLECTION && self->n_runs > 1)
    {
      double limit = limit_deflection (self);

      range[0] = fmax (range[0], -limit);
      range[1] = fmin (range[1], limit);
    }
  if (kind == ENERGY && input_energy > 0)
    range[1] = fmin (range[1], MAX_ENERGY_RATIO * input_energy);
  if (kind == BALANCE && self->n_runs > 1 && input_energy > 0)
    return pl_axis_new_signed_log (ROUND_OFF * input_energy,
                                   CLAMP (fmax (-range[0], range[1]), 1e-6 * input_energy, input_energy),
                                   n_ticks + 1);
  if (kind == BALANCE)
    range[1] = fmax (range[1], range[0] + MIN_BALANCE * input_energy);
  return pl_axis_new (range[0], range[1], n_ticks, TRUE);
}

static int
count_plots (const PlScene *scene)
{
  return scene->view.balance ? N_PLOTS : BALANCE;
}

static cairo_rectangle_t
get_box (const PlScene *scene, cairo_rectangle_t all, int kind)
{
  double side = floor ((scene->view.balance ? SIDE_FRACTION : FIRST_FRACTION) * all.width);
  double middle = scene->view.balance ? floor ((1 - 2 * SIDE_FRACTION) * all.width) : all.width - side;

  return (cairo_rectangle_t){ all.x + (kind > DEFLECTION) * side + (kind > ENERGY) * middle, all.y,
                              kind == ENERGY ? middle : side, all.height };
}

double
pl_history_plots_pick (const PlScene *scene, cairo_rectangle_t box, double start_x, double pixel)
{
  HistoryPlots self = list_runs (scene);
  int kind = count_plots (scene) - 1;

  while (kind > 0 && start_x < get_box (scene, box, kind).x)
    kind--;

  cairo_rectangle_t area = pl_plot_fit_area (get_box (scene, box, kind), 2);

  return CLAMP ((pixel - area.x) / area.width * fit_time_span (&self), 0, get_last_time (scene->history));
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
  const PlTitledAxis y_axes[] = {
    { .title = _ ("Deflection"), .unit = "m" },
    { .title = pl_scene_get_pinned_result (scene) != NULL ? _ ("Energy H") : _ ("Energy"), .unit = "J" },
    { .title = _ ("Balance"), .unit = "J" },
  };
  g_autoptr (GStringChunk) labels = g_string_chunk_new (64);
  HistoryPlots self = list_runs (scene);
  gboolean is_rewound =
      scene->snapshot->time < get_last_time (scene->history) - scene->history->time_grid.step / 2;
  double span = fit_time_span (&self);
  int n_plots = count_plots (scene);
  PlPlot plots[N_PLOTS];

  self.labels = labels;
  for (int k = 0; k < N_PLOTS; k++)
    self.curves[k] = g_array_new (FALSE, FALSE, sizeof (PlDataSeries));
  list_curves (&self);
  for (int k = 0; k < n_plots; k++)
    {
      cairo_rectangle_t area = pl_plot_fit_area (get_box (scene, box, k), 2);

      plots[k] = (PlPlot){
        .area = area,
        .x = { _ ("Time"), "t", "s", pl_axis_new (0, span, pl_plot_count_ticks (area).x, FALSE) },
        .y = y_axes[k],
        .curves = (const PlDataSeries *) self.curves[k]->data,
        .n_curves = (int) self.curves[k]->len,
        .is_live = !is_rewound,
        .palette = scene->palette,
      };
      plots[k].y.axis = fit_y_axis (&self, k, &plots[k]);
      pl_plot_draw (cr, &plots[k], box.y);
      if (is_rewound)
        draw_cursor (cr, &plots[k], scene->snapshot->time);
    }
  for (int k = 0; k < n_plots; k++)
    pl_plot_draw_read_out (cr, &plots[k], pointer_x);
  for (int k = 0; k < N_PLOTS; k++)
    g_array_unref (self.curves[k]);
}
