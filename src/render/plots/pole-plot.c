#include "plots/pole-plot.h"

#include "model/devices.h"
#include "plots/plot.h"
#include "text/control-captions.h"
#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define TABLE_WIDTH 188
#define TABLE_MARGIN 8
#define MIN_PLOT_WIDTH 330
#define ROW_HEIGHT 16
#define MARK_SIZE 4.0
#define PICK_PIXELS 14
#define MAX_REAL_ROWS 2

#define MIN_RATIO 0.002    /* the axis shows at least this damping of the highest pole */
#define RIGHT_FRACTION 0.2 /* of the left half-plane's width, which the right one has at least */

#define UNSTABLE_COLOUR ((PlColour){ 0.85, 0.18, 0.15 })

typedef enum
{
  MARK_OPEN,
  MARK_PINNED,
  MARK_CLOSED,
  N_MARKS,
} Mark;

static double complex
get_pole (const GArray *poles, guint index)
{
  return g_array_index (poles, double complex, index);
}

static PlVec2
to_pixel (const PlPlot *plot, double complex pole)
{
  return pl_plot_to_pixel (plot, (PlVec2){ creal (pole), cimag (pole) / (2 * G_PI) });
}

/* A fast real pole would crowd all that swing onto the axis, so it may lie outside. */
static void
fit_axes (PlPlot *plot, const GArray *const sets[N_MARKS])
{
  PlVec2 n_ticks = pl_plot_count_ticks (plot->area);
  double left = 0, right = 0, top = 0, real = 0;

  for (Mark mark = 0; mark < N_MARKS; mark++)
    for (guint k = 0; sets[mark] != NULL && k < sets[mark]->len; k++)
      {
        double complex pole = get_pole (sets[mark], k);

        left = fmax (left, cimag (pole) > 0 ? -creal (pole) : 0);
        real = fmax (real, -creal (pole));
        right = fmax (right, creal (pole));
        top = fmax (top, cimag (pole));
      }
  left = fmax (fmax (top > 0 ? left : real, MIN_RATIO * top), fmax (RIGHT_FRACTION * right, G_MINFLOAT));
  plot->x = (PlTitledAxis){ _ ("Growth rate Re s"), "Re s", "rad/s",
                            pl_axis_new (-1.04 * left, 1.04 * fmax (right, RIGHT_FRACTION * left),
                                         n_ticks.x / 1.3, TRUE) };
  plot->y = (PlTitledAxis){ _ ("Im s / 2π"), "f", "Hz",
                            pl_axis_new (0, 1.04 * fmax (top, left) / (2 * G_PI), n_ticks.y, TRUE) };
}

static void
shade_unstable_half (cairo_t *cr, const PlPlot *plot)
{
  double x = to_pixel (plot, 0).x, width = plot->area.x + plot->area.width - x;

  pl_set_colour (cr, UNSTABLE_COLOUR, 0.1);
  cairo_rectangle (cr, x, plot->area.y, width, plot->area.height);
  cairo_fill (cr);
  pl_set_colour (cr, plot->palette->dim, 1);
  pl_text_draw (cr, (PlVec2){ x + width - 3, plot->area.y + plot->area.height - 2 },
                (PlTextStyle){ .size = 12, .anchor = { 1, 1 }, .max_width = width - 6 }, _ ("unstable"));
}

static void
draw_mark (cairo_t *cr, const PlPalette *palette, Mark mark, PlVec2 at, gboolean grows)
{
  pl_set_colour (cr,
                 grows                 ? UNSTABLE_COLOUR
                 : mark == MARK_CLOSED ? palette->series[0]
                 : mark == MARK_PINNED ? palette->series[1]
                                       : palette->dim,
                 1);
  cairo_set_line_width (cr, 1.6);
  cairo_new_path (cr);
  for (int sign = -1; sign <= 1 && mark == MARK_OPEN; sign += 2)
    {
      cairo_move_to (cr, at.x - MARK_SIZE, at.y - sign * MARK_SIZE);
      cairo_line_to (cr, at.x + MARK_SIZE, at.y + sign * MARK_SIZE);
    }
  if (mark != MARK_OPEN)
    cairo_arc (cr, at.x, at.y, MARK_SIZE, 0, 2 * G_PI);
  (mark == MARK_CLOSED ? cairo_fill : cairo_stroke) (cr);
}

/* An arrow head at the end of the real axis. */
static void
draw_outside_mark (cairo_t *cr, const PlPlot *plot)
{
  PlVec2 tip = { plot->area.x, to_pixel (plot, 0).y };

  pl_set_colour (cr, plot->palette->series[0], 1);
  cairo_move_to (cr, tip.x, tip.y);
  cairo_line_to (cr, tip.x + 2.5 * MARK_SIZE, tip.y - MARK_SIZE);
  cairo_line_to (cr, tip.x + 2.5 * MARK_SIZE, tip.y + MARK_SIZE);
  cairo_fill (cr);
}

static void
draw_legend (cairo_t *cr, const PlPlot *plot, const GArray *const sets[N_MARKS])
{
  const char *labels[] = { _ ("Open loop"), _ ("Pinned plate"),
                           sets[MARK_OPEN] != NULL ? _ ("Closed loop") : _ ("This plate") };
  PlVec2 at = { plot->area.x + MARK_SIZE, plot->area.y - 15 };

  for (Mark mark = 0; mark < N_MARKS; mark++)
    if (sets[mark] != NULL)
      {
        draw_mark (cr, plot->palette, mark, at, FALSE);
        pl_set_colour (cr, plot->palette->foreground, 1);
        at.x += 30
                + pl_text_draw (cr, (PlVec2){ at.x + 9, at.y },
                                (PlTextStyle){ .size = 12, .anchor = { 0, 0.5 } }, labels[mark]);
      }
}

/* The index of the pole at a pixel, or −1. */
static int
pick (const PlPlot *plot, const GArray *poles, PlVec2 pointer)
{
  double least = PICK_PIXELS;
  int nearest = -1;

  for (guint k = 0; k < poles->len; k++)
    if (pl_vec2_distance (to_pixel (plot, get_pole (poles, k)), pointer) < least)
      {
        least = pl_vec2_distance (to_pixel (plot, get_pole (poles, k)), pointer);
        nearest = (int) k;
      }
  return nearest;
}

static void
draw_row (cairo_t *cr, double y, cairo_rectangle_t box, const char *const cells[2], gboolean is_bold)
{
  PlTextStyle style = { .size = 12, .bold = is_bold, .anchor = { 1, 0.5 }, .max_width = box.width / 2 - 6 };

  for (int k = 0; k < 2; k++)
    pl_text_draw (cr, (PlVec2){ box.x + (k + 1) * box.width / 2 - 4, y }, style, cells[k]);
}

/* The indices of the poles in the table. An edge damper has dozens of real ones, which would fill it. */
static GArray *
list_rows (const GArray *poles, int picked, int *picked_row)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (int));

  *picked_row = -1;
  for (int k = 0, n_real = 0; k < (int) poles->len; k++)
    {
      double complex pole = get_pole (poles, k);

      if (cimag (pole) == 0 && creal (pole) < 0 && ++n_real > MAX_REAL_ROWS)
        continue;
      if (k == picked)
        *picked_row = (int) rows->len;
      g_array_append_val (rows, k);
    }
  return rows;
}

static void
draw_table (cairo_t *cr, const PlPalette *palette, const GArray *poles, cairo_rectangle_t box, int picked)
{
  int picked_row;
  g_autoptr (GArray) rows = list_rows (poles, picked, &picked_row);
  int count = (int) fmin (rows->len, box.height / ROW_HEIGHT - 1.5), first = MAX (picked_row + 1 - count, 0);

  pl_set_colour (cr, palette->foreground, 1);
  draw_row (cr, box.y + 13, box, (const char *[]){ _ ("Frequency"), _ ("Damping") }, TRUE);
  for (int k = first; k < first + count; k++)
    {
      double complex pole = get_pole (poles, g_array_index (rows, int, k));
      g_autofree char *frequency =
          cimag (pole) == 0 ? g_strdup (_ ("Real pole")) : pl_format_frequency (cabs (pole) / (2 * G_PI), 4);
      g_autofree char *ratio = cimag (pole) == 0
                                   ? pl_caption_growth_rate (pole)
                                   : pl_caption_damping_ratio (pl_pole_get_damping_ratio (pole));

      pl_set_colour (cr,
                     creal (pole) > 0  ? UNSTABLE_COLOUR
                     : k == picked_row ? palette->accent
                                       : palette->foreground,
                     1);
      draw_row (cr, box.y + 15 + (k - first + 1) * ROW_HEIGHT, box, (const char *[]){ frequency, ratio },
                k == picked_row || creal (pole) > 0);
    }
}

static void
draw_read_out (cairo_t *cr, const PlPlot *plot, double complex pole)
{
  g_autofree char *text = pl_caption_pole (pole);
  PlVec2 at = to_pixel (plot, pole);
  PlTextStyle style = { .size = 12, .anchor = { 0, 0.5 } };
  double width = pl_text_measure (cr, style, text) + 16;
  cairo_rectangle_t box = { at.x - width - 10 > plot->area.x ? at.x - width - 10 : at.x + 10, at.y - 12,
                            width, 24 };

  pl_set_colour (cr, plot->palette->foreground, 0.88);
  pl_add_rounded_box (cr, box, 6);
  cairo_fill (cr);
  pl_set_colour (cr, plot->palette->background, 1);
  pl_text_draw (cr, (PlVec2){ box.x + 8, at.y }, style, text);
}

void
pl_pole_plot_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, PlVec2 pointer)
{
  const PlPoleStudy *study = scene->poles, *pinned = scene->pinned != NULL ? scene->pinned->poles : NULL;
  const GArray *const sets[] = { pl_plate_count_devices (study->plate) > 0 ? study->open : NULL,
                                 pinned != NULL ? pinned->closed : NULL, study->closed };
  double table_width = box.width >= MIN_PLOT_WIDTH + TABLE_WIDTH ? TABLE_WIDTH : 0;
  PlPlot plot = { .area = pl_plot_fit_area (
                      (cairo_rectangle_t){ box.x, box.y, box.width - table_width, box.height }, 1),
                  .palette = scene->palette };

  fit_axes (&plot, sets);
  shade_unstable_half (cr, &plot);
  pl_plot_draw (cr, &plot, box.y);
  draw_legend (cr, &plot, sets);
  for (Mark mark = 0; mark < N_MARKS; mark++)
    for (guint k = 0; sets[mark] != NULL && k < sets[mark]->len; k++)
      if (creal (get_pole (sets[mark], k)) >= plot.x.axis.low)
        draw_mark (cr, plot.palette, mark, to_pixel (&plot, get_pole (sets[mark], k)),
                   creal (get_pole (sets[mark], k)) > 0);
      else if (mark == MARK_CLOSED)
        draw_outside_mark (cr, &plot);

  int picked = pick (&plot, study->closed, pointer);

  if (table_width > 0)
    draw_table (
        cr, plot.palette, study->closed,
        (cairo_rectangle_t){ box.x + box.width - table_width, box.y, table_width - TABLE_MARGIN, box.height },
        picked);
  if (picked >= 0)
    draw_read_out (cr, &plot, get_pole (study->closed, picked));
}
