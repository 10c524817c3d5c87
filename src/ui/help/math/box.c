#include "help/math/box.h"

#include <math.h>
#include <pango/pangocairo.h>

/* The size at which outlines are taken from the font: large, since cairo rounds them to 1/256 of a unit. */
#define OUTLINE_SIZE 256.0

PlMathBox *
pl_math_box_new (void)
{
  PlMathBox *self = g_new0 (PlMathBox, 1);

  self->path = g_array_new (FALSE, FALSE, sizeof (cairo_path_data_t));
  return self;
}

void
pl_math_box_free (PlMathBox *self)
{
  g_array_unref (self->path);
  g_free (self);
}

/* Maps the points of the path, from its element `first` on. */
static void
transform_path (GArray *path, guint first, cairo_matrix_t matrix)
{
  cairo_path_data_t *data = (cairo_path_data_t *) path->data;

  for (guint i = first; i < path->len; i += data[i].header.length)
    for (int k = 1; k < data[i].header.length; k++)
      cairo_matrix_transform_point (&matrix, &data[i + k].point.x, &data[i + k].point.y);
}

static void
trace_text (cairo_t *cr, const char *text, gboolean italic, gboolean bold, double *advance)
{
  g_autoptr (PangoLayout) layout = pango_cairo_create_layout (cr);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("serif");
  int width;

  pango_font_description_set_absolute_size (font, OUTLINE_SIZE * PANGO_SCALE);
  pango_font_description_set_style (font, italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_font_description_set_weight (font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_size (layout, &width, NULL);
  pango_cairo_layout_line_path (cr, pango_layout_get_line_readonly (layout, 0));
  *advance = pango_units_to_double (width);
}

PlMathBox *
pl_math_box_new_text (const char *text, gboolean italic, gboolean bold)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create (surface);
  PlMathBox *self = pl_math_box_new ();
  double advance, left, top, right, bottom;

  trace_text (cr, text, italic, bold, &advance);
  cairo_path_extents (cr, &left, &top, &right, &bottom);

  cairo_path_t *path = cairo_copy_path (cr);
  double overhang = fmax (-left, 0);

  g_array_append_vals (self->path, path->data, path->num_data);
  transform_path (self->path, 0, (cairo_matrix_t){ .xx = 1, .yy = 1, .x0 = overhang });
  self->width = overhang + fmax (advance, right);
  self->height = -top;
  self->depth = bottom;
  pl_math_box_scale (self, 1 / OUTLINE_SIZE, 1 / OUTLINE_SIZE);
  cairo_path_destroy (path);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return self;
}

void
pl_math_box_scale (PlMathBox *self, double along_x, double along_y)
{
  transform_path (self->path, 0, (cairo_matrix_t){ .xx = along_x, .yy = along_y });
  self->width *= along_x;
  self->height *= along_y;
  self->depth *= along_y;
}

static void
enlarge (PlMathBox *self, double right, double top, double bottom)
{
  self->width = fmax (self->width, right);
  self->height = fmax (self->height, -top);
  self->depth = fmax (self->depth, bottom);
}

void
pl_math_box_add (PlMathBox *self, const PlMathBox *part, double x, double y)
{
  guint first = self->path->len;

  g_array_append_vals (self->path, part->path->data, part->path->len);
  transform_path (self->path, first, (cairo_matrix_t){ .xx = 1, .yy = 1, .x0 = x, .y0 = y });
  enlarge (self, x + part->width, y - part->height, y + part->depth);
}

void
pl_math_box_add_rule (PlMathBox *self, double x, double y, double width, double height)
{
  const double corners[][2] = { { x, y }, { x + width, y }, { x + width, y + height }, { x, y + height } };

  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    {
      const cairo_path_data_t segment[] = {
        { .header = { i == 0 ? CAIRO_PATH_MOVE_TO : CAIRO_PATH_LINE_TO, 2 } },
        { .point = { corners[i][0], corners[i][1] } },
      };

      g_array_append_vals (self->path, segment, G_N_ELEMENTS (segment));
    }
  enlarge (self, x + width, y, y + height);
}

void
pl_math_box_fill (const PlMathBox *self, cairo_t *cr)
{
  cairo_path_t path = { CAIRO_STATUS_SUCCESS, (cairo_path_data_t *) self->path->data, (int) self->path->len };

  cairo_new_path (cr);
  cairo_append_path (cr, &path);
  cairo_fill (cr);
}
