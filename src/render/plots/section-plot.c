#include "plots/section-plot.h"

#include "linalg/dense.h"
#include "plots/plot.h"
#include "plots/section-supports.h"
#include "scene/viewports.h"
#include "text/numbers.h"
#include "text/pair-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

/* As fractions of the width. */
#define ELEVATION_FRACTION 0.45
#define DETAIL_FRACTION 0.21
#define PAIR_FRACTION 0.33 /* for each of two elevations */
#define MARGIN 34
#define TITLE_HEIGHT 26
#define FIBRE_SPACING 30
#define MIN_FIBRE_HALF_LENGTH 22 /* in pixels, so that the rotation shows on a thin plate too */
#define FIBRE_OVERHANG 9
/* The steepest slope as drawn: its maximum, its minimum if the elevation can be narrowed, and its value in
 * the detail view. */
#define MAX_SLOPE 0.7
#define MIN_SLOPE 0.35
#define DETAIL_SLOPE 0.8

/* From a row of the table to pixels. The angles are magnified as much as the deflection, so normals stay
 * normal. */
typedef struct
{
  PlVec2 origin;
  double scale, magnification, half_thickness;
} Elevation;

static const double *
get_row (const double *table, int index)
{
  return PL_COLUMN (table, PL_N_SECTION_COLUMNS, index);
}

static double
find_max_norm (const double *table, PlSectionPlotColumn column)
{
  double largest = 0;

  for (int i = 0; i < PL_N_SECTION_ROWS; i++)
    largest = fmax (largest, fabs (get_row (table, i)[column]));
  return largest;
}

/* The pixel `height` pixels up from the mid-surface, along a line rotated by the angle in `column`. */
static PlVec2
to_pixel (const Elevation *view, const double *row, PlSectionPlotColumn column, double height)
{
  PlVec2 middle = { view->origin.x + view->scale * row[PL_SECTION_DISTANCE],
                    view->origin.y - view->scale * view->magnification * row[PL_SECTION_W] };

  return pl_vec2_add_scaled (middle, pl_vec2_normalise ((PlVec2){ -view->magnification * row[column], -1 }),
                             height);
}

static void
line_to (cairo_t *cr, PlVec2 pixel)
{
  cairo_line_to (cr, pixel.x, pixel.y);
}

/* The rows from `first` up to `end` are one piece of material. */
static void
draw_segment (cairo_t *cr, const PlPalette *palette, const Elevation *view, const double *table, int first,
              int end)
{
  for (int i = first; i < end; i++)
    line_to (cr, to_pixel (view, get_row (table, i), PL_SECTION_ROTATION, view->half_thickness));
  for (int i = end - 1; i >= first; i--)
    line_to (cr, to_pixel (view, get_row (table, i), PL_SECTION_ROTATION, -view->half_thickness));
  cairo_close_path (cr);
  pl_set_colour (cr, palette->grid, 1);
  cairo_fill_preserve (cr);
  pl_set_colour (cr, palette->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);

  for (int i = first; i < end; i++)
    line_to (cr, to_pixel (view, get_row (table, i), PL_SECTION_ROTATION, 0));
  pl_set_colour (cr, palette->foreground, 1);
  cairo_stroke (cr);
}

static void
draw_fibre (cairo_t *cr, const PlPalette *palette, const Elevation *view, const double *row)
{
  static const double dashes[] = { 4, 2 };
  double half = fmax (view->half_thickness + FIBRE_OVERHANG, MIN_FIBRE_HALF_LENGTH);

  line_to (cr, to_pixel (view, row, PL_SECTION_ROTATION, half));
  line_to (cr, to_pixel (view, row, PL_SECTION_ROTATION, -half));
  line_to (cr, to_pixel (view, row, PL_SECTION_SLOPE, -half));
  line_to (cr, to_pixel (view, row, PL_SECTION_SLOPE, half));
  pl_set_colour (cr, palette->series[1], 0.75);
  cairo_fill (cr);

  for (int normal = 0; normal < 2; normal++)
    {
      line_to (cr, to_pixel (view, row, normal ? PL_SECTION_SLOPE : PL_SECTION_ROTATION, half));
      line_to (cr, to_pixel (view, row, normal ? PL_SECTION_SLOPE : PL_SECTION_ROTATION, -half));
      pl_set_colour (cr, normal ? palette->foreground : palette->series[0], 1);
      cairo_set_dash (cr, dashes, normal ? 2 : 0, 0);
      cairo_set_line_width (cr, normal ? 1 : 2);
      cairo_stroke (cr);
    }
  cairo_set_dash (cr, NULL, 0, 0);
}

static int
find_max_shear_row (const double *table)
{
  int best = 0;

  for (int i = 1; i < PL_N_SECTION_ROWS; i++)
    if (isnan (get_row (table, best)[PL_SECTION_SHEAR])
        || fabs (get_row (table, i)[PL_SECTION_SHEAR])
               > fabs (get_row (table, best)[PL_SECTION_SHEAR]) * (1 + 1e-3))
      best = i;
  return best;
}

/* The detail view: one fibre, enlarged, on a short piece of the mid-surface. */
static void
draw_detail (cairo_t *cr, const PlPalette *palette, const double *row, cairo_rectangle_t box,
             double max_slope)
{
  double radius = fmin (box.width, box.height) / 2 - 2, half = 0.8 * radius;
  Elevation view = { { box.x + box.width / 2, box.y + box.height / 2 },
                     0,
                     max_slope > 0 ? DETAIL_SLOPE / max_slope : 0,
                     half - FIBRE_OVERHANG };
  PlVec2 normal = pl_vec2_sub (to_pixel (&view, row, PL_SECTION_SLOPE, 1), view.origin);
  double side = row[PL_SECTION_SHEAR] >= 0 ? 1 : -1;

  pl_set_colour (cr, palette->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_arc (cr, view.origin.x, view.origin.y, radius, 0, 2 * G_PI);
  cairo_stroke (cr);
  pl_set_colour (cr, palette->foreground, 1);
  line_to (cr, pl_vec2_add_scaled (view.origin, pl_vec2_perp (normal), radius));
  line_to (cr, pl_vec2_add_scaled (view.origin, pl_vec2_perp (normal), -radius));
  cairo_stroke (cr);
  draw_fibre (cr, palette, &view, row);

  pl_set_colour (cr, palette->series[0], 1);
  pl_text_draw (
      cr,
      pl_vec2_add_scaled (to_pixel (&view, row, PL_SECTION_ROTATION, 0.65 * half), (PlVec2){ side, 0 }, 8),
      (PlTextStyle){ .size = 12, .bold = TRUE, .anchor = { side < 0, 0.5 } }, _ ("fibre"));
  pl_set_colour (cr, palette->foreground, 1);
  pl_text_draw (
      cr, pl_vec2_add_scaled (to_pixel (&view, row, PL_SECTION_SLOPE, -0.65 * half), (PlVec2){ side, 0 }, 8),
      (PlTextStyle){ .size = 12, .anchor = { side < 0, 0.5 } }, _ ("normal"));
  pl_set_colour (cr, palette->series[1], 1);
  pl_text_draw (
      cr, pl_vec2_add_scaled (to_pixel (&view, row, PL_SECTION_SLOPE, 0.8 * half), (PlVec2){ side, 0 }, -10),
      (PlTextStyle){ .size = 15, .bold = TRUE, .anchor = { 0.5, 0.6 } }, "γ");
}

static void
draw_supports (cairo_t *cr, const PlScene *scene, const Elevation *view, const double *table, double floor)
{
  g_autoptr (GArray) supports = pl_section_supports_list (scene->plate, &scene->section_line);

  for (guint k = 0; k < supports->len; k++)
    {
      const PlSectionSupport *support = &g_array_index (supports, PlSectionSupport, k);
      double row[PL_N_SECTION_COLUMNS] = { support->distance }, nearest = INFINITY;

      for (int i = 0; i < PL_N_SECTION_ROWS; i++)
        {
          const double *other = get_row (table, i);

          if (!isnan (other[PL_SECTION_W]) && fabs (other[PL_SECTION_DISTANCE] - support->distance) < nearest)
            {
              nearest = fabs (other[PL_SECTION_DISTANCE] - support->distance);
              row[PL_SECTION_W] = other[PL_SECTION_W];
              row[PL_SECTION_ROTATION] = other[PL_SECTION_ROTATION];
            }
        }
      pl_section_support_draw (cr, scene->palette, support,
                               to_pixel (view, row, PL_SECTION_ROTATION, -view->half_thickness),
                               to_pixel (view, row, PL_SECTION_ROTATION, view->half_thickness), floor);
    }
}

/* `max_deflection` and `max_slope` set the scales. A ring marks `marked_row`. */
static void
draw_elevation (cairo_t *cr, const PlScene *scene, const double *table, cairo_rectangle_t box,
                double max_deflection, double max_slope, int marked_row)
{
  double length = get_row (table, PL_N_SECTION_ROWS - 1)[PL_SECTION_DISTANCE];
  double half_height =
      scene->plate->thickness / 2 + MIN_SLOPE * max_deflection / fmax (max_slope, G_MINDOUBLE);
  Elevation view = { .scale = fmin ((box.width - 2 * MARGIN) / length,
                                    (box.height / 2 - MIN_FIBRE_HALF_LENGTH) / half_height) };

  view.origin = (PlVec2){ box.x + (box.width - view.scale * length) / 2, box.y + box.height / 2 };
  view.half_thickness = view.scale * scene->plate->thickness / 2;

  double available = box.height / 2 - fmax (view.half_thickness + FIBRE_OVERHANG, MIN_FIBRE_HALF_LENGTH) - 2;
  int n_fibres = (int) CLAMP (view.scale * length / FIBRE_SPACING, 2, 40);

  view.magnification =
      max_slope > 0 ? fmin (available / (view.scale * max_deflection), MAX_SLOPE / max_slope) : 0;
  for (int first = 0, end = 0; first < PL_N_SECTION_ROWS; first = ++end)
    {
      while (end < PL_N_SECTION_ROWS && !isnan (get_row (table, end)[PL_SECTION_W]))
        end++;
      draw_segment (cr, scene->palette, &view, table, first, end);
    }
  for (int k = 0; k <= n_fibres; k++)
    if (!isnan (get_row (table, k * (PL_N_SECTION_ROWS - 1) / n_fibres)[PL_SECTION_W]))
      draw_fibre (cr, scene->palette, &view, get_row (table, k * (PL_N_SECTION_ROWS - 1) / n_fibres));
  if (!pl_plate_is_mapped (scene->plate))
    draw_supports (cr, scene, &view, table, box.y + box.height - 4);

  PlVec2 ring = to_pixel (&view, get_row (table, marked_row), PL_SECTION_ROTATION, 0);

  pl_set_colour (cr, scene->palette->foreground, 1);
  cairo_arc (cr, ring.x, ring.y, 8, 0, 2 * G_PI);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  for (int k = 0; k < 2; k++)
    pl_text_draw (cr,
                  (PlVec2){ view.origin.x + (k == 0 ? -MARGIN + 12 : view.scale * length + MARGIN - 12),
                            view.origin.y },
                  (PlTextStyle){ .size = 15, .bold = TRUE, .anchor = { 0.5, 0.5 } }, k == 0 ? "A" : "B");
}

static void
draw_angles (cairo_t *cr, const PlScene *scene, double *table, cairo_rectangle_t box, double max_slope,
             double pointer_x)
{
  const PlPalette *palette = scene->palette;
  gboolean has_absolute_scale = pl_scene_has_absolute_scale (scene);
  double factor = has_absolute_scale || max_slope == 0 ? 1 : 100 / max_slope;
  const PlDataSeries curves[] = {
    { "γ", table, PL_N_SECTION_ROWS, PL_N_SECTION_COLUMNS, PL_SECTION_SHEAR, 0, palette->series[1],
      PL_STROKE_LINE, 2 },
    { C_ ("a line at right angles", "Normal"), table, PL_N_SECTION_ROWS, PL_N_SECTION_COLUMNS,
      PL_SECTION_SLOPE, 0, palette->foreground, PL_STROKE_DASHED, 1.4 },
    { _ ("Fibre"), table, PL_N_SECTION_ROWS, PL_N_SECTION_COLUMNS, PL_SECTION_ROTATION, 0, palette->series[0],
      PL_STROKE_LINE, 2 },
  };
  cairo_rectangle_t area = pl_plot_fit_area (box, 1);
  PlVec2 n_ticks = pl_plot_count_ticks (area);
  PlPlot plot = {
    .area = area,
    .x = { _ ("Distance from A"), "s", "m",
           pl_axis_new (0, get_row (table, PL_N_SECTION_ROWS - 1)[PL_SECTION_DISTANCE], n_ticks.x, FALSE) },
    .y = { .title = has_absolute_scale ? _ ("Tilt") : _ ("Tilt / peak"),
           .unit = has_absolute_scale ? "rad" : "%",
           .axis = pl_axis_new (-factor * max_slope, factor * max_slope, fmax (n_ticks.y, 4), TRUE) },
    .curves = curves,
    .n_curves = G_N_ELEMENTS (curves),
    .palette = palette,
  };

  for (int i = 0; i < PL_N_SECTION_ROWS; i++)
    pl_vector_scale (PL_SECTION_W - PL_SECTION_SLOPE, factor,
                     PL_COLUMN (table, PL_N_SECTION_COLUMNS, i) + PL_SECTION_SLOPE);
  pl_plot_draw (cr, &plot, box.y);
  pl_plot_draw_read_out (cr, &plot, pointer_x);
}

/* One plate's table, and the scales to draw it at. */
typedef struct
{
  double *table;
  double max_deflection, max_slope;
  double shear_ratio; /* the largest shear angle over the steepest slope; NaN if there is hardly a slope */
  int marked_row;
} Section;

/* The scales come from the crest of a standing wave, or from the whole of a run, so that they stay
 * constant. */
static Section
cut_section (const PlScene *scene)
{
  gboolean is_standing = pl_scene_is_standing_wave (scene);
  g_autofree double *crest = pl_section_plot_tabulate (
      is_standing ? scene->harmonic_field->peak_snapshot : scene->snapshot, &scene->section_line);
  double slope = find_max_norm (crest, PL_SECTION_SLOPE),
         extent = pl_geometry_get_extent (scene->plate->geometry);
  double min_deflection =
      (is_standing || scene->kind == PL_SCENE_STATIC ? 1e-3 : 1) * scene->max_displacement;
  double max_slope =
      fmax (fmax (slope, find_max_norm (crest, PL_SECTION_ROTATION)), G_PI * min_deflection / extent);

  return (Section){ pl_section_plot_tabulate (scene->snapshot, &scene->section_line),
                    fmax (find_max_norm (crest, PL_SECTION_W), min_deflection), max_slope,
                    slope > 0.1 * max_slope ? find_max_norm (crest, PL_SECTION_SHEAR) / slope : NAN,
                    find_max_shear_row (crest) };
}

static double
get_length (const Section *section)
{
  return get_row (section->table, PL_N_SECTION_ROWS - 1)[PL_SECTION_DISTANCE];
}

static void
draw_title (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, const char *title)
{
  pl_set_colour (cr, scene->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ box.x + 18, box.y + 6 },
                (PlTextStyle){ .size = PL_TEXT_SIZE, .bold = TRUE, .max_width = box.width - 18 }, title);
}

static cairo_rectangle_t
get_elevation_box (cairo_rectangle_t box, double fraction)
{
  return (cairo_rectangle_t){ box.x + 4, box.y + TITLE_HEIGHT, fraction * box.width - 4,
                              box.height - TITLE_HEIGHT - 4 };
}

static void
draw_alone (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  Section section = cut_section (scene);
  g_autofree double *table = section.table;
  double split = floor ((ELEVATION_FRACTION + DETAIL_FRACTION) * box.width);
  cairo_rectangle_t elevation_box = get_elevation_box (box, ELEVATION_FRACTION);
  g_autofree char *percent =
      isnan (section.shear_ratio) ? NULL : pl_format_number (100 * section.shear_ratio, 2);
  g_autofree char *title =
      percent != NULL
          ? g_strdup_printf (_ ("Section A–B: the shear angle γ reaches %s%% of the steepest slope"), percent)
          : g_strdup (_ ("Section A–B"));

  draw_title (cr, scene, (cairo_rectangle_t){ box.x, box.y, split, box.height }, title);
  if (get_length (&section) <= 0)
    return;
  draw_elevation (cr, scene, table, elevation_box, section.max_deflection, section.max_slope,
                  section.marked_row);
  draw_detail (cr, scene->palette, get_row (table, section.marked_row),
               (cairo_rectangle_t){ elevation_box.x + elevation_box.width, elevation_box.y,
                                    DETAIL_FRACTION * box.width, elevation_box.height },
               section.max_slope);
  draw_angles (cr, scene, table, (cairo_rectangle_t){ box.x + split, box.y, box.width - split, box.height },
               section.max_slope, pointer_x);
}

/* Each plate's shear angle is scaled to its own steepest slope. */
static void
draw_shear_angles (cairo_t *cr, const PlPalette *palette, Section sections[2], char **names,
                   cairo_rectangle_t box, double pointer_x)
{
  cairo_rectangle_t area = pl_plot_fit_area (box, 1);
  PlVec2 n_ticks = pl_plot_count_ticks (area);
  PlDataSeries curves[2];
  double top = 0;

  for (int k = 0; k < 2; k++)
    {
      for (int i = 0; i < PL_N_SECTION_ROWS; i++)
        PL_COLUMN (sections[k].table, PL_N_SECTION_COLUMNS, i)
      [PL_SECTION_SHEAR] *= 100 / sections[k].max_slope;
      curves[k] = (PlDataSeries){ names[k],
                                  sections[k].table,
                                  PL_N_SECTION_ROWS,
                                  PL_N_SECTION_COLUMNS,
                                  PL_SECTION_SHEAR,
                                  0,
                                  palette->series[1 - k],
                                  k == 0 ? PL_STROKE_DASHED : PL_STROKE_LINE,
                                  2 };
      top = fmax (top, isnan (sections[k].shear_ratio) ? 100 : 100 * fmin (sections[k].shear_ratio, 2));
    }

  PlPlot plot = {
    .area = area,
    .x = { _ ("Distance from A"), "s", "m",
           pl_axis_new (0, fmax (get_length (&sections[0]), get_length (&sections[1])), n_ticks.x, FALSE) },
    .y = { .title = _ ("γ / peak slope"),
           .unit = "%",
           .axis = pl_axis_new (-top, top, fmax (n_ticks.y, 4), TRUE) },
    .curves = curves,
    .n_curves = 2,
    .palette = palette,
  };

  pl_plot_draw (cr, &plot, box.y);
  pl_plot_draw_read_out (cr, &plot, pointer_x);
}

static void
draw_pair (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  g_auto (GStrv) names = pl_caption_pair_names (scene);
  double width = floor (PAIR_FRACTION * box.width);
  PlScene halves[2];
  Section sections[2];

  pl_scene_split (scene, halves);
  for (int k = 0; k < 2; k++)
    {
      cairo_rectangle_t own = { box.x + k * width, box.y, width, box.height };

      sections[k] = cut_section (&halves[k]);

      g_autofree char *percent =
          isnan (sections[k].shear_ratio) ? NULL : pl_format_number (100 * sections[k].shear_ratio, 2);
      g_autofree char *title =
          percent != NULL ? g_strdup_printf (_ ("%s: γ reaches %s%% of the slope"), names[k], percent)
                          : g_strdup (names[k]);

      draw_title (cr, scene, own, title);
      if (get_length (&sections[k]) > 0)
        draw_elevation (cr, &halves[k], sections[k].table, get_elevation_box (own, 1),
                        sections[k].max_deflection, sections[k].max_slope, sections[k].marked_row);
    }
  draw_shear_angles (cr, scene->palette, sections, names,
                     (cairo_rectangle_t){ box.x + 2 * width, box.y, box.width - 2 * width, box.height },
                     pointer_x);
  g_free (sections[0].table);
  g_free (sections[1].table);
}

void
pl_section_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  (pl_scene_get_pinned_result (scene) != NULL ? draw_pair : draw_alone) (cr, scene, box, pointer_x);
}
