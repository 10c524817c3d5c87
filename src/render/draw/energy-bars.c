#include "draw/energy-bars.h"

#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define LEFT 18
#define TOP 70
#define FOOT 84 /* kept for the axes of the view */
#define LABEL_WIDTH 28
#define VALUE_WIDTH 38
#define MOST_PITCH 17
#define LEAST_PITCH 10.5

/* A low view has room for fewer modes, and counts the others among the rest. */
void
pl_energy_bars_draw (cairo_t *cr, const PlScene *scene, double width, double height)
{
  const double *shares = scene->frame->shares;
  double room = height - TOP - FOOT - 18, length = CLAMP (0.08 * width, 50, 110), total = 0;
  int count = (int) fmin (floor (room / LEAST_PITCH) - 1, PL_N_MODAL_ENERGIES);
  double pitch = fmin (room / (count + 1), MOST_PITCH);
  PlTextStyle style = { .size = fmin (12, pitch), .anchor = { 1, 0.5 } };

  for (int k = 0; k <= PL_N_MODAL_ENERGIES; k++)
    total += shares[k];
  if (count < 1)
    return;

  pl_draw_backing (cr, scene->palette,
                   (cairo_rectangle_t){ LEFT - 6, TOP - 2, LABEL_WIDTH + length + VALUE_WIDTH + 10,
                                        22 + (count + 1) * pitch });
  pl_set_colour (cr, scene->palette->ink, 1);
  pl_text_draw (cr, (PlVec2){ LEFT, TOP }, (PlTextStyle){ .size = 12, .bold = TRUE }, _ ("Energy by mode"));

  double rest = total;

  for (int k = 0; k <= count; k++)
    {
      double y = TOP + 18 + (k + 0.5) * pitch, share = total > 0 ? (k < count ? shares[k] : rest) / total : 0;
      g_autofree char *name = k < count ? g_strdup_printf ("%d", k + 1) : g_strdup (_ ("rest"));
      g_autofree char *number = pl_format_fixed (100 * share, 0), *percent = pl_format_percent (number);

      rest -= shares[k];
      pl_set_colour (cr, scene->palette->grid, 1);
      cairo_rectangle (cr, LEFT + LABEL_WIDTH, round (y - 0.3 * pitch), length, round (0.6 * pitch));
      cairo_fill (cr);
      pl_set_colour (cr, scene->palette->series[3], 1);
      cairo_rectangle (cr, LEFT + LABEL_WIDTH, round (y - 0.3 * pitch), fmax (share, 0) * length,
                       round (0.6 * pitch));
      cairo_fill (cr);

      pl_set_colour (cr, scene->palette->dim, 1);
      pl_text_draw (cr, (PlVec2){ LEFT + LABEL_WIDTH - 5, y }, style, name);
      if (share >= 0.005)
        pl_text_draw (cr, (PlVec2){ LEFT + LABEL_WIDTH + length + VALUE_WIDTH, y }, style, percent);
    }
}
