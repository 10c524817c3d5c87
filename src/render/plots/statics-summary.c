#include "plots/statics-summary.h"

#include "plots/plot.h"
#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define MARGIN 14
#define QUANTITIES_WIDTH 268
#define REACTIONS_WIDTH 196
#define MIN_PLOT_WIDTH 180
#define N_LINES (PL_N_TABULATED_FIELDS + 1)
#define MAX_LINE_HEIGHT 30
#define DIGITS 4
#define MIN_SECTION_LENGTH 0.3 /* of the plate's size */
#define N_SECTION_POINTS 161

/* A column of labelled values, filled from the top. */
typedef struct
{
  cairo_t *cr;
  const PlPalette *palette;
  cairo_rectangle_t line;
  GString *text; /* receives the lines if `cr` is NULL */
} Table;

static cairo_rectangle_t
get_first_line (cairo_rectangle_t box)
{
  return (cairo_rectangle_t){ box.x + MARGIN, box.y + 8, QUANTITIES_WIDTH,
                              fmin (floor ((box.height - 14) / N_LINES), MAX_LINE_HEIGHT) };
}

/* A line with no value is a heading. */
static void
draw_line (Table *table, const char *label, const char *value)
{
  cairo_rectangle_t *line = &table->line;
  PlTextStyle style = { .size = PL_TEXT_SIZE, .bold = value == NULL, .anchor = { 1, 0.5 } };
  double middle = line->y + line->height / 2;

  pl_set_colour (table->cr, table->palette->foreground, 1);
  style.max_width = line->width - 18
                    - pl_text_draw (table->cr, (PlVec2){ line->x + line->width - 6, middle }, style,
                                    value != NULL ? value : "");
  style.anchor.x = 0;
  pl_set_colour (table->cr, value != NULL ? table->palette->dim : table->palette->foreground, 1);
  pl_text_draw (table->cr, (PlVec2){ line->x + 6, middle }, style, label);
  line->y += line->height;
}

static void
add_line (Table *table, const char *label, const char *value)
{
  if (table->cr == NULL)
    g_string_append_printf (table->text, "%s: %s\n", label, value != NULL ? value : "");
  else
    draw_line (table, label, value);
}

static void
add_value (Table *table, const char *label, double value, const char *unit)
{
  g_autofree char *text = pl_format_si (value, unit, DIGITS);

  add_line (table, label, text);
}

static void
list_quantities (Table *table, const PlScene *scene)
{
  add_line (table, _ ("Largest values"), NULL);
  for (int k = 0; k < PL_N_TABULATED_FIELDS; k++)
    {
      const PlFieldQuantity *quantity = pl_field_quantity_get (k);
      g_autofree char *label = g_strdup_printf ("%s %s%s", _ (pl_field_keyword (k)->label), quantity->symbol,
                                                pl_static_study_is_singular (scene->statics, k) ? " *" : "");

      if (k == scene->view.quantity && table->cr != NULL)
        {
          pl_set_colour (table->cr, table->palette->accent, 0.18);
          pl_add_rounded_box (table->cr, table->line, 5);
          cairo_fill (table->cr);
        }
      add_value (table, label, pl_static_study_get_largest (scene->statics, k), quantity->unit);
    }
}

static void
list_moments (Table *table, const PlStaticStudy *statics)
{
  const PlPlate *plate = statics->plate;
  double extent = pl_geometry_get_extent (plate->geometry);

  for (int e = 0; e < plate->n_edges; e++)
    if (pl_plate_constrains (plate, e, PL_NORMAL_ROTATION))
      {
        g_autofree char *label = g_strdup_printf (_ ("%s moment"), _ (pl_plate_get_edge (plate, e)->label));

        add_value (table, label,
                   extent * pl_static_study_drop_noise (statics, statics->reactions.moments[e] / extent),
                   "N·m");
      }
}

static void
list_reactions (Table *table, const PlStaticStudy *statics)
{
  const PlPlate *plate = statics->plate;
  int n_lines = 2 + pl_plate_count_constraining (plate, PL_DEFLECTION);
  int n_moments = pl_plate_count_constraining (plate, PL_NORMAL_ROTATION);

  add_line (table, _ ("Reactions, towards +w"), NULL);
  for (int e = 0; e < plate->n_edges; e++)
    if (pl_plate_constrains (plate, e, PL_DEFLECTION))
      add_value (table, _ (pl_plate_get_edge (plate, e)->label),
                 pl_static_study_drop_noise (statics, statics->reactions.forces[e]), "N");
  add_value (table, _ ("Total load"), pl_static_study_drop_noise (statics, statics->reactions.load), "N");

  /* The moments must leave room for a heading and a probe. */
  if (n_lines + n_moments + 2 <= N_LINES)
    {
      list_moments (table, statics);
      n_lines += n_moments;
    }

  add_line (table, _ ("Deflection at the probes"), NULL);
  for (int i = 0; i < statics->n_probes && ++n_lines < N_LINES; i++)
    if (n_lines == N_LINES - 1 && i + 1 < statics->n_probes)
      add_line (table, _ ("The rest are in the CSV"), "");
    else
      {
        double w = pl_static_study_evaluate (statics, PL_FIELD_W, statics->probes[i].point);

        add_value (table, statics->probes[i].name,
                   fabs (w) > 1e-9 * fabs (statics->extrema[PL_FIELD_W].value) ? w : 0, "m");
      }
}

/* The quantity's peak; or the middle, where a section through the peak would only graze a round plate. */
static PlVec2
choose_section_point (const PlScene *scene, gboolean along_y)
{
  const PlGeometry *geometry = scene->statics->plate->geometry;
  PlVec2 peak = pl_scene_find_peak (scene), middle = pl_vec2_lerp (geometry->low, geometry->high, 0.5);
  PlVec2 half_size = pl_vec2_sub (geometry->high, middle);
  PlVec2 test = along_y ? (PlVec2){ peak.x, middle.y + MIN_SECTION_LENGTH * half_size.y }
                        : (PlVec2){ middle.x + MIN_SECTION_LENGTH * half_size.x, peak.y };

  return pl_geometry_contains (geometry, test) || pl_geometry_is_in_hole (geometry, test) ? peak : middle;
}

/* Rows of (coordinate, quantity) across the whole plate. */
static double *
sample_section (const PlScene *scene, gboolean along_y)
{
  const PlGeometry *geometry = scene->statics->plate->geometry;
  double *numbers = g_new0 (double, 2 * (gsize) N_SECTION_POINTS);
  gboolean is_round_off = pl_static_study_get_largest (scene->statics, scene->view.quantity) == 0;

  for (gsize i = 0; i < N_SECTION_POINTS; i++)
    {
      PlVec2 across = pl_vec2_lerp (geometry->low, geometry->high, (double) i / (N_SECTION_POINTS - 1));
      PlVec2 point = choose_section_point (scene, along_y);

      numbers[2 * i] = *(along_y ? &point.y : &point.x) = along_y ? across.y : across.x;
      if (!pl_geometry_contains (geometry, point))
        numbers[2 * i + 1] = NAN;
      else if (!is_round_off)
        numbers[2 * i + 1] = pl_static_study_evaluate (scene->statics, scene->view.quantity, point);
    }
  return numbers;
}

static char *
name_section (const char *prefix, double coordinate, const PlGeometry *geometry)
{
  g_autofree char *length =
      pl_format_si (fabs (coordinate) > 1e-6 * geometry->narrowest ? coordinate : 0, "m", 3);

  return g_strconcat (prefix, length, NULL);
}

static void
draw_sections (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  const PlGeometry *geometry = scene->statics->plate->geometry;
  const PlFieldQuantity *quantity = pl_field_quantity_get (scene->view.quantity);
  gboolean is_beam = pl_plate_is_beam (scene->statics->plate);
  g_autofree double *along_x = sample_section (scene, FALSE);
  g_autofree double *along_y = sample_section (scene, TRUE);
  g_autofree char *x_name =
      name_section (_ ("Along x, at y = "), choose_section_point (scene, FALSE).y, geometry);
  g_autofree char *y_name =
      name_section (_ ("Along y, at x = "), choose_section_point (scene, TRUE).x, geometry);
  const PlDataSeries curves[] = {
    { is_beam ? _ ("Along the beam") : x_name, along_x, N_SECTION_POINTS, 2, 1, 0, scene->palette->series[0],
      PL_STROKE_LINE, 2 },
    { y_name, along_y, N_SECTION_POINTS, 2, 1, 0, scene->palette->series[1], PL_STROKE_DASHED, 2 },
  };
  cairo_rectangle_t area = pl_plot_fit_area (box, box.width < 440 ? 2 : 1);
  PlVec2 n_ticks = pl_plot_count_ticks (area);
  PlAxis x_axis = is_beam ? pl_axis_new (geometry->low.x, geometry->high.x, n_ticks.x, FALSE)
                          : pl_axis_new (fmin (geometry->low.x, geometry->low.y),
                                         fmax (geometry->high.x, geometry->high.y), n_ticks.x, FALSE);
  PlPlot plot = { area,
                  { is_beam ? "x" : _ ("x or y"), is_beam ? "x" : _ ("x or y"), "m", x_axis },
                  { .title = quantity->symbol, .unit = quantity->unit },
                  curves,
                  is_beam ? 1 : 2,
                  FALSE,
                  scene->palette,
                  0,
                  NULL };
  double range[2] = { 0, 0 };

  for (int i = 0; i < plot.n_curves; i++)
    pl_data_series_extend_range (&curves[i], INFINITY, range);
  plot.y.axis = pl_axis_new (range[0], range[1], n_ticks.y, TRUE);
  pl_plot_draw (cr, &plot, box.y);
  pl_plot_draw_read_out (cr, &plot, pointer_x);
}

void
pl_statics_summary_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  Table quantities = { cr, scene->palette, get_first_line (box), NULL }, reactions = quantities;
  double used = 2 * MARGIN + QUANTITIES_WIDTH + REACTIONS_WIDTH;

  reactions.line.x += QUANTITIES_WIDTH + MARGIN;
  reactions.line.width = REACTIONS_WIDTH;
  list_quantities (&quantities, scene);
  list_reactions (&reactions, scene->statics);
  if (box.width - used > MIN_PLOT_WIDTH)
    draw_sections (cr, scene, (cairo_rectangle_t){ box.x + used, box.y, box.width - used - 6, box.height },
                   pointer_x);
}

char *
pl_statics_summary_describe (const PlScene *scene)
{
  Table table = { .text = g_string_new (NULL) };

  list_quantities (&table, scene);
  list_reactions (&table, scene->statics);
  return g_string_free (table.text, FALSE);
}

int
pl_statics_summary_pick (cairo_rectangle_t box, PlVec2 pixel)
{
  cairo_rectangle_t line = get_first_line (box);
  double row = floor ((pixel.y - line.y) / line.height) - 1;

  return pixel.x < line.x + line.width && row >= 0 && row < PL_N_TABULATED_FIELDS ? (int) row : -1;
}
