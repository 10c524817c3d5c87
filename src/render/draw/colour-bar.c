#include "draw/colour-bar.h"

#include "plots/axis.h"
#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define MARGIN 18
#define WIDTH 14
#define TOTAL_WIDTH 72
#define N_STOPS 32
#define TOP 96      /* at the highest, which clears the window's tools */
#define MIN_TICKS 5 /* with fewer, a signed bar might show only its zero */
#define MAX_CONTOURS 10

/* A scene with no absolute scale has a bar that ends at 1. */
static double
get_limit (const PlScene *scene)
{
  return pl_scene_has_absolute_scale (scene) && scene->colour_range > 0 ? scene->colour_range : 1;
}

double
pl_colour_bar_get_contour_step (const PlScene *scene)
{
  return pl_round_up (get_limit (scene) / MAX_CONTOURS) / get_limit (scene);
}

static char *
get_title (const PlScene *scene, const PlAxis *axis)
{
  const PlFieldQuantity *quantity = pl_field_quantity_get (scene->view.quantity);

  if (scene->colour_range == 0)
    return g_strdup_printf ("%s = 0", quantity->symbol);
  return pl_scene_has_absolute_scale (scene) ? pl_axis_format_title (axis, quantity->symbol, quantity->unit)
                                             : g_strdup_printf (_ ("%s / peak"), quantity->symbol);
}

static void
draw_gradient (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double first)
{
  cairo_pattern_t *gradient = cairo_pattern_create_linear (0, box.y + box.height, 0, box.y);
  double step = pl_colour_bar_get_contour_step (scene);

  for (int i = 0; i <= N_STOPS; i++)
    {
      PlColour colour = pl_colour_map (first + (1 - first) * i / N_STOPS);

      cairo_pattern_add_color_stop_rgb (gradient, (double) i / N_STOPS, colour.r, colour.g, colour.b);
    }
  pl_add_rounded_box (cr, box, 3);
  cairo_set_source (cr, gradient);
  cairo_fill (cr);
  cairo_pattern_destroy (gradient);

  pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 0.55);
  for (int k = -MAX_CONTOURS; k <= MAX_CONTOURS && scene->view.contours; k++)
    if (k != 0 && k * step > first && k * step < 1)
      cairo_rectangle (cr, box.x, round (box.y + box.height * (1 - k * step) / (1 - first) - 0.5), box.width,
                       1);
  cairo_fill (cr);
}

void
pl_colour_bar_draw (cairo_t *cr, const PlScene *scene, double width, double height)
{
  double length = CLAMP (fmin (0.5 * height, height - 2 * MARGIN - TOP), 64, 320), left = width - TOTAL_WIDTH;
  double bottom = fmax ((height + length) / 2 + 10, fmin (TOP + length, height - 2 * MARGIN));
  const PlFieldQuantity *quantity = pl_field_quantity_get (scene->view.quantity);
  double first = quantity->is_signed ? -1 : 0;
  PlAxis axis =
      pl_axis_new (first * get_limit (scene), get_limit (scene), CLAMP (length / 30, MIN_TICKS, 7), FALSE);
  g_autofree char *title = get_title (scene, &axis);
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 1 } };

  pl_draw_backdrop (cr, scene->palette,
                    (cairo_rectangle_t){ left - 12, bottom - length - 34, TOTAL_WIDTH + 6, length + 48 });
  draw_gradient (cr, scene, (cairo_rectangle_t){ left, bottom - length, WIDTH, length }, first);

  pl_set_colour (cr, scene->palette->dim, 1);
  pl_text_draw (
      cr,
      (PlVec2){ fmin (left + 18, width - 8 - pl_text_measure (cr, style, title) / 2), bottom - length - 12 },
      style, title);
  for (int i = 0; i < axis.n_ticks; i++)
    {
      double y = bottom - length * pl_axis_get_fraction (&axis, axis.ticks[i]);
      g_autofree char *label = pl_axis_format_tick (&axis, i, quantity->unit);

      if (scene->colour_range == 0 && axis.ticks[i] != 0)
        continue;
      cairo_rectangle (cr, left + WIDTH, round (y - 0.5), 4, 1);
      cairo_fill (cr);
      pl_text_draw (cr, (PlVec2){ left + WIDTH + 8, y },
                    (PlTextStyle){ .size = PL_TEXT_SIZE, .anchor = { 0, 0.5 } }, label);
    }
}
