#include "draw/energy-bars.h"

#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define LEFT 18
#define TOP 70
#define BOTTOM 84 /* kept for the axes of the view */
#define LABEL_WIDTH 28
#define VALUE_WIDTH 38
#define MAX_ROW_HEIGHT 17
#define MIN_ROW_HEIGHT 10.5

/* A short view has room for fewer modes, and adds the others to the remainder. */
void
pl_energy_bars_draw (cairo_t *cr, const PlScene *scene, double width, double height)
{
  const double *energies = scene->snapshot->modal_energies;
  double available = height - TOP - BOTTOM - 18, length = CLAMP (0.08 * width, 50, 110), total = 0;
  int count = (int) fmin (floor (available / MIN_ROW_HEIGHT) - 1, PL_N_MODAL_ENERGIES);
  double row_height = fmin (available / (count + 1), MAX_ROW_HEIGHT);
  PlTextStyle style = { .size = fmin (12, row_height), .anchor = { 1, 0.5 } };

  for (int k = 0; k <= PL_N_MODAL_ENERGIES; k++)
    total += energies[k];
  if (count < 1)
    return;

  pl_draw_backdrop (cr, scene->palette,
                    (cairo_rectangle_t){ LEFT - 6, TOP - 2, LABEL_WIDTH + length + VALUE_WIDTH + 10,
                                         22 + (count + 1) * row_height });
  pl_set_colour (cr, scene->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ LEFT, TOP }, (PlTextStyle){ .size = 12, .bold = TRUE }, _ ("Energy by mode"));

  double rest = total;

  for (int k = 0; k <= count; k++)
    {
      double y = TOP + 18 + (k + 0.5) * row_height,
             fraction = total > 0 ? (k < count ? energies[k] : rest) / total : 0;
      g_autofree char *name = k < count ? g_strdup_printf ("%d", k + 1) : g_strdup (_ ("rest"));
      g_autofree char *number = pl_format_fixed (100 * fraction, 0), *percent = pl_format_percent (number);

      rest -= energies[k];
      pl_set_colour (cr, scene->palette->grid, 1);
      cairo_rectangle (cr, LEFT + LABEL_WIDTH, round (y - 0.3 * row_height), length,
                       round (0.6 * row_height));
      cairo_fill (cr);
      pl_set_colour (cr, scene->palette->series[3], 1);
      cairo_rectangle (cr, LEFT + LABEL_WIDTH, round (y - 0.3 * row_height), fmax (fraction, 0) * length,
                       round (0.6 * row_height));
      cairo_fill (cr);

      pl_set_colour (cr, scene->palette->dim, 1);
      pl_text_draw (cr, (PlVec2){ LEFT + LABEL_WIDTH - 5, y }, style, name);
      if (fraction >= 0.005)
        pl_text_draw (cr, (PlVec2){ LEFT + LABEL_WIDTH + length + VALUE_WIDTH, y }, style, percent);
    }
}
