#include "plots/statics-sections.h"

#include "plots/plot.h"
#include "text/body-captions.h"
#include "text/numbers.h"
#include "text/pair-captions.h"

#include <glib/gi18n.h>

#define MIN_SECTION_LENGTH 0.3 /* of the plate's size */
#define MAX_OFFSET 2           /* of its size: further from the origin, distances count from its own side */
#define N_SECTION_POINTS 161
#define MIN_PLOT_WIDTH 230

/* The quantity's peak; or the middle, where a section through the peak would only graze a round plate. */
static PlVec2
choose_section_point (const PlScene *scene, gboolean along_y)
{
  const PlGeometry *geometry = scene->statics->plate->geometry;
  PlVec2 peak = pl_scene_find_peak (scene), middle = pl_vec2_lerp (geometry->low, geometry->high, 0.5);
  PlVec2 half_size = pl_vec2_sub (geometry->high, middle);
  PlVec2 test = along_y ? (PlVec2){ peak.x, middle.y + MIN_SECTION_LENGTH * half_size.y }
                        : (PlVec2){ middle.x + MIN_SECTION_LENGTH * half_size.x, peak.y };
  PlSectionLine line = { peak, { !along_y, along_y } };

  if (pl_shape_get (scene->statics->plate->shape) == &pl_shape_outline)
    return pl_section_line_get_length (&line, geometry) > MIN_SECTION_LENGTH * geometry->narrowest
               ? peak
               : pl_geometry_find_interior_point (geometry, peak);
  return pl_geometry_contains (geometry, test) || pl_geometry_is_in_hole (geometry, test) ? peak : middle;
}

static gboolean
is_far_from_origin (const PlGeometry *geometry)
{
  return pl_vec2_norm (pl_geometry_get_centre (geometry)) > MAX_OFFSET * pl_geometry_get_extent (geometry);
}

/* Rows of (coordinate less `origin`, quantity) across the whole plate. */
static double *
sample_section (const PlScene *scene, gboolean along_y, double origin)
{
  const PlGeometry *geometry = scene->statics->plate->geometry;
  double *numbers = g_new0 (double, 2 * (gsize) N_SECTION_POINTS);
  gboolean is_round_off = pl_static_study_get_largest (scene->statics, scene->view.quantity) == 0;
  PlVec2 point = choose_section_point (scene, along_y);

  for (gsize i = 0; i < N_SECTION_POINTS; i++)
    {
      PlVec2 across = pl_vec2_lerp (geometry->low, geometry->high, (double) i / (N_SECTION_POINTS - 1));

      numbers[2 * i] = *(along_y ? &point.y : &point.x) = along_y ? across.y : across.x;
      numbers[2 * i] -= origin;
      if (!pl_geometry_contains (geometry, point))
        numbers[2 * i + 1] = NAN;
      else if (!is_round_off)
        numbers[2 * i + 1] = pl_static_study_evaluate (scene->statics, scene->view.quantity, point);
    }
  return numbers;
}

static char *
name_section (const PlScene *scene, gboolean along_y)
{
  PlVec2 point = choose_section_point (scene, along_y);
  double coordinate = along_y ? point.x : point.y;
  g_autofree char *length =
      pl_format_si (fabs (coordinate) > 1e-6 * scene->statics->plate->geometry->narrowest ? coordinate : 0,
                    "m", pl_count_coordinate_digits (scene->statics->plate->geometry, coordinate, 3));

  if (pl_plate_is_beam (scene->statics->plate))
    return g_strdup (_ ("Along the beam"));
  return g_strconcat (along_y ? _ ("Along y, at x = ") : _ ("Along x, at y = "), length, NULL);
}

/* The first is solid, and the second dashed. */
typedef struct
{
  const PlScene *scene;
  gboolean along_y;
  const char *label;
} Section;

static void
draw_plot (cairo_t *cr, const PlScene *scene, const Section sections[2], int count, cairo_rectangle_t box,
           double pointer_x)
{
  const PlFieldQuantity *quantity = pl_field_quantity_get (scene->view.quantity);
  gboolean is_mixed = count > 1 && sections[0].along_y != sections[1].along_y;
  const char *coordinate = is_mixed ? _ ("x or y") : sections[0].along_y ? "y" : "x";
  cairo_rectangle_t area = pl_plot_fit_area (box, box.width < 440 ? 2 : 1);
  PlVec2 n_ticks = pl_plot_count_ticks (area);
  double span[2] = { INFINITY, -INFINITY }, range[2] = { 0, 0 }, *tables[2];
  PlDataSeries curves[2];
  gboolean is_shifted = FALSE;

  for (int k = 0; k < count; k++)
    is_shifted |= is_far_from_origin (sections[k].scene->statics->plate->geometry);
  for (int k = 0; k < count; k++)
    {
      const PlGeometry *geometry = sections[k].scene->statics->plate->geometry;
      double low = sections[k].along_y ? geometry->low.y : geometry->low.x, origin = is_shifted ? low : 0;

      tables[k] = sample_section (sections[k].scene, sections[k].along_y, origin);
      curves[k] = (PlDataSeries){ sections[k].label,
                                  tables[k],
                                  N_SECTION_POINTS,
                                  2,
                                  1,
                                  0,
                                  scene->palette->series[k],
                                  k == 0 ? PL_STROKE_LINE : PL_STROKE_DASHED,
                                  2 };
      span[0] = fmin (span[0], low - origin);
      span[1] = fmax (span[1], (sections[k].along_y ? geometry->high.y : geometry->high.x) - origin);
      pl_data_series_extend_range (&curves[k], INFINITY, range);
    }

  PlPlot plot = {
    .area = area,
    .x = { is_shifted ? _ ("Distance across the plate") : coordinate, is_shifted ? "s" : coordinate, "m",
           pl_axis_new (span[0], span[1], n_ticks.x, FALSE) },
    .y = { .title = quantity->symbol,
           .unit = quantity->unit,
           .axis = pl_axis_new (range[0], range[1], n_ticks.y, TRUE) },
    .curves = curves,
    .n_curves = count,
    .palette = scene->palette,
  };

  pl_plot_draw (cr, &plot, box.y);
  pl_plot_draw_read_out (cr, &plot, pointer_x);
  for (int k = 0; k < count; k++)
    g_free (tables[k]);
}

static void
draw_pair (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  g_auto (GStrv) names = pl_caption_pair_names (scene);
  int n_plots = pl_plate_is_beam (scene->plate) || pl_plate_is_beam (scene->pinned->plate)
                        || box.width < 2 * MIN_PLOT_WIDTH
                    ? 1
                    : 2;

  box.width = floor (box.width / n_plots);
  for (int along_y = 0; along_y < n_plots; along_y++, box.x += box.width)
    draw_plot (cr, scene, (Section[]){ { scene, along_y, names[1] }, { scene->pinned, along_y, names[0] } },
               2, box, pointer_x);
}

static void
draw_alone (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  g_autofree char *x_name = name_section (scene, FALSE);
  g_autofree char *y_name = name_section (scene, TRUE);

  draw_plot (cr, scene, (Section[]){ { scene, FALSE, x_name }, { scene, TRUE, y_name } },
             pl_plate_is_beam (scene->statics->plate) ? 1 : 2, box, pointer_x);
}

void
pl_statics_sections_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  (pl_scene_get_pinned_result (scene) != NULL ? draw_pair : draw_alone) (cr, scene, box, pointer_x);
}
