#include "output/gif.h"

#include "error.h"
#include "output/gif-palette.h"

#include <gif_lib.h>
#include <glib/gi18n.h>

/* The index outside the palette. In an opaque animation such a pixel keeps its colour from the previous
 * frame, which compresses well. */
#define TRANSPARENT_INDEX PL_GIF_PALETTE_SIZE

/* A GIF has no partial transparency: a pixel with less alpha than this is left out. */
#define MIN_ALPHA 64

struct PlGif
{
  int centiseconds;
  const PlPalette *palette;
  GByteArray *bytes;
  GifFileType *file;
  PlGifPalette *gif_palette; /* NULL until the first frame */
  guint8 *previous;          /* the index that each pixel shows */
};

static int
write_bytes (GifFileType *file, const GifByteType *data, int size)
{
  g_byte_array_append (file->UserData, data, size);
  return size;
}

PlGif *
pl_gif_new (int centiseconds, const PlPalette *palette)
{
  PlGif *self = g_new0 (PlGif, 1);

  *self = (PlGif){ .centiseconds = centiseconds, .palette = palette, .bytes = g_byte_array_new () };
  self->file = EGifOpen (self->bytes, write_bytes, NULL);
  return self;
}

void
pl_gif_free (PlGif *self)
{
  if (self->file != NULL)
    EGifCloseFile (self->file, NULL);
  g_clear_pointer (&self->gif_palette, pl_gif_palette_free);
  g_byte_array_unref (self->bytes);
  g_free (self->previous);
  g_free (self);
}

static gboolean
write_header (PlGif *self, cairo_surface_t *image, int width, int height)
{
  static const char netscape[] = "NETSCAPE2.0";
  static const guint8 loop_for_ever[] = { 1, 0, 0 };
  GifColorType colours[PL_GIF_PALETTE_SIZE + 1] = { { 0 } };

  self->gif_palette = pl_gif_palette_new (image, self->palette);
  self->previous = (guint8 *) g_strnfill ((gsize) width * height, (char) TRANSPARENT_INDEX);
  for (int i = 0; i < PL_GIF_PALETTE_SIZE; i++)
    colours[i] = (GifColorType){ self->gif_palette->rgb[i] >> 16, self->gif_palette->rgb[i] >> 8,
                                 self->gif_palette->rgb[i] };

  EGifSetGifVersion (self->file, TRUE);
  return EGifPutScreenDesc (self->file, width, height, 8, 0,
                            &(ColorMapObject){ PL_GIF_PALETTE_SIZE + 1, 8, FALSE, colours })
         && EGifPutExtensionLeader (self->file, APPLICATION_EXT_FUNC_CODE)
         && EGifPutExtensionBlock (self->file, sizeof netscape - 1, netscape)
         && EGifPutExtensionBlock (self->file, sizeof loop_for_ever, loop_for_ever)
         && EGifPutExtensionTrailer (self->file);
}

static const guint32 *
get_row (cairo_surface_t *image, gssize y)
{
  return (void *) (cairo_image_surface_get_data (image) + y * cairo_image_surface_get_stride (image));
}

static gboolean
write_frame (PlGif *self, cairo_surface_t *image, cairo_surface_t *opaque, int width, int height)
{
  gboolean is_transparent = self->palette->is_transparent;
  GraphicsControlBlock block = { is_transparent ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT, FALSE,
                                 self->centiseconds, TRANSPARENT_INDEX };
  GifByteType control[4];
  g_autofree GifPixelType *line = g_new0 (GifPixelType, width);

  EGifGCBToExtension (&block, control);
  if (!EGifPutExtension (self->file, GRAPHICS_EXT_FUNC_CODE, sizeof control, control)
      || !EGifPutImageDesc (self->file, 0, 0, width, height, FALSE, NULL))
    return FALSE;
  for (int y = 0; y < height; y++)
    {
      const guint32 *colours = get_row (opaque, y), *alphas = get_row (image, y);
      guint8 *previous = self->previous + (gsize) y * width;

      for (int x = 0; x < width; x++)
        {
          guint8 index = pl_gif_palette_dither (self->gif_palette, colours[x], x, y);
          gboolean is_left_out = is_transparent ? alphas[x] >> 24 < MIN_ALPHA : index == previous[x];

          line[x] = is_left_out ? TRANSPARENT_INDEX : index;
          previous[x] = index;
        }
      if (!EGifPutLine (self->file, line, width))
        return FALSE;
    }
  return TRUE;
}

/* The frame over the background that it is meant for. */
static cairo_surface_t *
flatten (const PlGif *self, cairo_surface_t *image, int width, int height)
{
  cairo_surface_t *opaque = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  cairo_t *cr = cairo_create (opaque);

  pl_set_colour (cr, self->palette->background, 1);
  cairo_paint (cr);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_flush (opaque);
  return opaque;
}

gboolean
pl_gif_add (PlGif *self, cairo_surface_t *image, GError **error)
{
  int width = cairo_image_surface_get_width (image), height = cairo_image_surface_get_height (image);

  cairo_surface_flush (image);

  cairo_surface_t *opaque = flatten (self, image, width, height);
  gboolean written = self->file != NULL
                     && (self->gif_palette != NULL || write_header (self, opaque, width, height))
                     && write_frame (self, image, opaque, width, height);

  cairo_surface_destroy (opaque);
  if (written)
    return TRUE;
  g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("the animation could not be written: %s"),
               GifErrorString (self->file != NULL ? self->file->Error : E_GIF_ERR_NOT_ENOUGH_MEM));
  return FALSE;
}

GBytes *
pl_gif_finish (PlGif *self)
{
  EGifCloseFile (g_steal_pointer (&self->file), NULL);
  return g_bytes_new (self->bytes->data, self->bytes->len);
}
