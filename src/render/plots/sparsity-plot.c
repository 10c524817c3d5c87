#include "plots/sparsity-plot.h"

#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define GAP 10
#define CAPTION_HEIGHT 22

char *
pl_sparsity_describe (const PlSparsity *sparsity, int index)
{
  const PlPattern *pattern = &sparsity->patterns[index];
  g_autofree char *count = pl_format_fixed (pattern->n_entries, 0);

  if (pattern->is_dense)
    return g_strdup_printf (_ ("%c: dense"), "MJR"[index]);
  return g_strdup_printf (ngettext ("%c: %s entry", "%c: %s entries", (gulong) pattern->n_entries),
                          "MJR"[index], count);
}

/* Two lines part the velocities from the stresses. */
static void
draw_pattern (cairo_t *cr, const PlSparsity *sparsity, int index, const PlPalette *palette,
              cairo_rectangle_t box)
{
  double pixel = box.width / sparsity->n_pixels, dot = fmax (pixel, 1);
  double border = round (box.width * sparsity->n_velocities / sparsity->size);

  pl_set_colour (cr, palette->grid, 1);
  cairo_rectangle (cr, box.x + border, box.y, 1, box.height);
  cairo_rectangle (cr, box.x, box.y + border, box.width, 1);
  cairo_fill (cr);
  pl_set_colour (cr, palette->series[(int[]){ 0, 1, 3 }[index]], 1);
  for (int i = 0; i < sparsity->n_pixels; i++)
    for (int j = 0; j < sparsity->n_pixels; j++)
      if (sparsity->patterns[index].pixels[i][j])
        cairo_rectangle (cr, box.x + j * pixel, box.y + i * pixel, dot, dot);
  cairo_fill (cr);
  pl_set_colour (cr, palette->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, box.x - 0.5, box.y - 0.5, box.width + 1, box.height + 1);
  cairo_stroke (cr);
}

void
pl_sparsity_plot_draw (cairo_t *cr, const PlSparsity *sparsity, const PlPalette *palette,
                       cairo_rectangle_t box)
{
  double pitch = floor (box.width / 3),
         side = floor (fmax (fmin (pitch - GAP, box.height - CAPTION_HEIGHT - 2), 1));

  for (int k = 0; k < 3; k++)
    {
      g_autofree char *caption = pl_sparsity_describe (sparsity, k);
      double left = box.x + 1 + k * pitch;

      draw_pattern (cr, sparsity, k, palette, (cairo_rectangle_t){ left, box.y + 1, side, side });
      pl_set_colour (cr, palette->foreground, 1);
      pl_text_draw (cr, (PlVec2){ left, box.y + side + 5 },
                    (PlTextStyle){ .size = 12, .max_width = pitch - 4 }, caption);
    }
}
