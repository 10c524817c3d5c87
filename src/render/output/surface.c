#include "output/surface.h"

#include "error.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

/* The key of the GByteArray that a surface writes to. */
static const cairo_user_data_key_t bytes_key;

static cairo_status_t
append_bytes (void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
new_surface (PlFormat format, int width, int height, gboolean has_alpha, GByteArray *bytes)
{
  if (!pl_format_is_vector (format))
    return cairo_image_surface_create (has_alpha ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24, width, height);
  if (format == PL_FORMAT_SVG)
    {
      cairo_surface_t *svg = cairo_svg_surface_create_for_stream (append_bytes, bytes, width, height);

      /* The default differs between versions of cairo. */
      cairo_svg_surface_set_document_unit (svg, CAIRO_SVG_UNIT_PT);
      return svg;
    }

  cairo_surface_t *pdf = cairo_pdf_surface_create_for_stream (append_bytes, bytes, width, height);

  /* With no date, the same figure is the same file. */
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATE_DATE, "");
  return pdf;
}

cairo_t *
pl_surface_begin (PlFormat format, int width, int height, const PlPalette *palette)
{
  GByteArray *bytes = g_byte_array_new ();
  cairo_surface_t *surface = new_surface (format, width, height, palette->is_transparent, bytes);
  cairo_t *cr = cairo_create (surface);
  cairo_font_options_t *options = cairo_font_options_create ();

  if (cairo_surface_set_user_data (surface, &bytes_key, bytes, (cairo_destroy_func_t) g_byte_array_unref)
      != CAIRO_STATUS_SUCCESS)
    g_byte_array_unref (bytes);
  cairo_surface_destroy (surface);

  /* A file is shown on any screen, so its text is not fitted to this one's subpixels. */
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options (cr, options);
  cairo_font_options_destroy (options);

  pl_set_colour (cr, palette->background, 1);
  if (!palette->is_transparent)
    cairo_paint (cr);
  return cr;
}

GBytes *
pl_surface_finish (cairo_t *cr, GError **error)
{
  cairo_surface_t *surface = cairo_get_target (cr);
  GByteArray *bytes = cairo_surface_get_user_data (surface, &bytes_key);
  cairo_status_t status = cairo_status (cr);

  if (status == CAIRO_STATUS_SUCCESS && cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, bytes);
  cairo_surface_finish (surface);
  status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status (surface) : status;

  GBytes *file = status == CAIRO_STATUS_SUCCESS ? g_bytes_new (bytes->data, bytes->len) : NULL;

  cairo_destroy (cr);
  if (file == NULL)
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("the picture could not be drawn: %s"),
                 cairo_status_to_string (status));
  return file;
}
