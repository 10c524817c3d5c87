#include "text/text.h"

#include <pango/pangocairo.h>

/* Text that is too long shrinks no further than to this size, and to this fraction of its own. */
#define MIN_FONT_SIZE 10.5
#define MIN_FONT_SCALE 0.6

static void
fit_width (PangoLayout *layout, PangoFontDescription *font, PlTextStyle style)
{
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  if (width <= style.max_width)
    return;

  double size = floor (2 * style.size * style.max_width / width - 0.5) / 2;

  pango_font_description_set_absolute_size (
      font, PANGO_SCALE * fmax (size, fmax (MIN_FONT_SCALE * style.size, fmin (MIN_FONT_SIZE, style.size))));
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, (int) (style.max_width * PANGO_SCALE));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
}

static PangoLayout *
lay_out (cairo_t *cr, PlTextStyle style, const char *text)
{
  PangoLayout *layout = pango_cairo_create_layout (cr);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Cantarell, Sans");
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_font_description_set_absolute_size (font, style.size * PANGO_SCALE);
  pango_font_description_set_weight (font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_context_set_round_glyph_positions (pango_layout_get_context (layout), FALSE);

  /* The locale's own language could choose other fonts, and so change an exported file. */
  pango_context_set_language (pango_layout_get_context (layout), pango_language_from_string ("en"));

  /* Tabular digits keep a changing number from jittering. */
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_text (layout, text, -1);
  if (style.max_width > 0)
    fit_width (layout, font, style);
  return layout;
}

double
pl_text_measure (cairo_t *cr, PlTextStyle style, const char *text)
{
  g_autoptr (PangoLayout) layout = lay_out (cr, style, text);
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

double
pl_text_draw (cairo_t *cr, PlVec2 at, PlTextStyle style, const char *text)
{
  g_autoptr (PangoLayout) layout = lay_out (cr, style, text);
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cr, round (at.x - style.anchor.x * width), round (at.y - style.anchor.y * height));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  return width;
}

void
pl_add_rounded_box (cairo_t *cr, cairo_rectangle_t box, double radius)
{
  double left = box.x + radius, right = box.x + box.width - radius;
  double top = box.y + radius, bottom = box.y + box.height - radius;

  cairo_new_sub_path (cr);
  cairo_arc (cr, right, top, radius, -G_PI_2, 0);
  cairo_arc (cr, right, bottom, radius, 0, G_PI_2);
  cairo_arc (cr, left, bottom, radius, G_PI_2, G_PI);
  cairo_arc (cr, left, top, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
pl_draw_backdrop (cairo_t *cr, const PlPalette *palette, cairo_rectangle_t box)
{
  cairo_save (cr);
  if (palette->is_transparent)
    cairo_set_operator (cr, CAIRO_OPERATOR_ATOP);
  pl_set_colour (cr, palette->background, 0.8);
  pl_add_rounded_box (cr, box, 6);

  /* A vector file has no such operator, and would turn the whole page into pixels. */
  if (!palette->is_transparent || cairo_surface_get_type (cairo_get_target (cr)) == CAIRO_SURFACE_TYPE_IMAGE)
    cairo_fill (cr);
  cairo_new_path (cr);
  cairo_restore (cr);
}
