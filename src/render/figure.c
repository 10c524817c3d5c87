#include "figure.h"

#include "bode-plot.h"
#include "captions.h"
#include "drawing.h"
#include "error.h"
#include "nodal.h"
#include "overlay.h"
#include "painter.h"
#include "report.h"
#include "text.h"
#include "traces.h"

#include <glib/gi18n.h>

/* The figure is laid out at about this size in logical pixels, and scaled to the size asked for. */
#define LAYOUT_WIDTH 1066.0
#define LAYOUT_HEIGHT 666.0
#define STRIP_HEIGHT 132
#define TRACES_HEIGHT 210
#define STRIP_MODES 12
#define SNAPSHOT_TRACES_HEIGHT 170
#define SNAPSHOT_SCALE 0.72

static void
draw_strip (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box)
{
  int count = MIN (pl_modes_get_count (scene->modes), STRIP_MODES);
  int first = CLAMP (scene->mode - STRIP_MODES + 1, 0, pl_modes_get_count (scene->modes) - count);
  double pitch = (box.width - 16) / count;

  for (int k = 0; k < count; k++)
    {
      int index = first + k;
      cairo_rectangle_t tile = { 8 + k * pitch, box.y + 8, pitch, box.height - 16 };
      g_autofree char *name = pl_caption_mode (scene->modes, index);
      g_autofree char *frequency = pl_caption_frequency (scene->modes, index, scene->rough);
      PlPoint foot = { tile.x + pitch / 2, tile.y + tile.height - 4 };

      if (index == scene->mode)
        {
          pl_set_colour (cr, scene->palette->accent, 0.18);
          pl_add_rounded_box (cr, tile, 8);
          cairo_fill (cr);
        }
      pl_nodal_draw_thumbnail (cr,
                               (cairo_rectangle_t){ tile.x + 6, tile.y + 6, pitch - 12, tile.height - 48 },
                               scene->modes, index, scene->palette);
      pl_set_colour (cr, scene->palette->dim, 1);
      pl_text_draw (cr, (PlPoint){ foot.x, foot.y - 18 }, (PlTextStyle){ .size = 12, .anchor = { 0.5, 1 } },
                    name);
      pl_set_colour (cr, scene->palette->ink, 1);
      pl_text_draw (cr, foot, (PlTextStyle){ .size = PL_TEXT_SIZE, .bold = TRUE, .anchor = { 0.5, 1 } },
                    frequency);
    }
}

static void
draw_figure (cairo_t *cr, const PlScene *scene, cairo_rectangle_t panel)
{
  PlTextStyle title = { .size = 15,
                        .bold = TRUE,
                        .anchor = { 1, 0 },
                        .max_width = panel.width - (scene->kind > PL_SCENE_RUN ? 560 : 420) };

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, panel.width, panel.y);
  cairo_clip (cr);
  pl_overlay_draw (cr, scene, panel.width, panel.y);
  cairo_restore (cr);

  pl_set_colour (cr, scene->palette->ink, 1);
  pl_text_draw (cr, (PlPoint){ panel.width - 18, 16 }, title, scene->plate->title);
  pl_set_colour (cr, scene->palette->grid, 1);
  cairo_rectangle (cr, 0, panel.y, panel.width, 1);
  cairo_fill (cr);

  if (scene->kind == PL_SCENE_RUN)
    pl_traces_draw (cr, scene, panel, NAN);
  else if (scene->kind == PL_SCENE_STATIC)
    pl_report_draw (cr, scene, panel, NAN);
  else if (scene->kind == PL_SCENE_STEADY)
    pl_bode_plot_draw (cr, scene, panel, NAN);
  else
    draw_strip (cr, scene, panel);
}

static cairo_status_t
append_bytes (void *array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static double
fit_scale (int width, int height)
{
  return fmin (width / LAYOUT_WIDTH, height / LAYOUT_HEIGHT);
}

static cairo_t *
begin_image (int width, int height, const PlPalette *palette)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  cairo_t *cr = cairo_create (image);
  cairo_font_options_t *options = cairo_font_options_create ();

  /* A file is shown on any screen, so its text is not fitted to this one's subpixels. */
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options (cr, options);
  cairo_font_options_destroy (options);
  cairo_surface_destroy (image);

  pl_set_colour (cr, palette->background, 1);
  cairo_paint (cr);
  return cr;
}

static GBytes *
finish_image (cairo_t *cr, GError **error)
{
  g_autoptr (GByteArray) png = g_byte_array_new ();
  cairo_status_t status = cairo_status (cr);

  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream (cairo_get_target (cr), append_bytes, png);
  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&png));

  g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("the picture could not be drawn: %s"),
               cairo_status_to_string (status));
  return NULL;
}

GBytes *
pl_figure_render (const PlScene *scene, int width, int height, GError **error)
{
  double scale = fit_scale (width, height);
  int view_height = height - (int) (scale * (scene->kind != PL_SCENE_MODE ? TRACES_HEIGHT : STRIP_HEIGHT));
  g_autoptr (PlPainter) painter = pl_painter_new (error);
  cairo_surface_t *view =
      painter != NULL ? pl_painter_paint_image (painter, scene, width, view_height, scale, error) : NULL;

  if (view == NULL)
    return NULL;

  cairo_t *cr = begin_image (width, height, scene->palette);

  cairo_set_source_surface (cr, view, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (view);
  cairo_scale (cr, scale, scale);
  draw_figure (cr, scene,
               (cairo_rectangle_t){ 0, view_height / scale, width / scale, (height - view_height) / scale });
  return finish_image (cr, error);
}

/* `box` is in the image's own pixels. */
static gboolean
draw_snapshot (cairo_t *cr, PlPainter *painter, const PlScene *scene, cairo_rectangle_t box, double scale,
               GError **error)
{
  cairo_surface_t *view =
      pl_painter_paint_image (painter, scene, (int) box.width, (int) box.height, scale, error);

  if (view == NULL)
    return FALSE;
  cairo_save (cr);
  cairo_translate (cr, box.x, box.y);
  cairo_set_source_surface (cr, view, 0, 0);
  cairo_paint (cr);
  cairo_scale (cr, scale, scale);
  pl_overlay_draw (cr, scene, box.width / scale, box.height / scale);
  cairo_restore (cr);
  cairo_surface_destroy (view);
  return TRUE;
}

GBytes *
pl_figure_render_snapshots (const PlScene *scene, int width, int height, GError **error)
{
  double scale = fit_scale (width, height), views_height = height - scale * SNAPSHOT_TRACES_HEIGHT;
  g_autoptr (PlPainter) painter = pl_painter_new (error);
  cairo_t *cr = begin_image (width, height, scene->palette);
  PlScene snapshot = *scene;

  for (int k = 0; k < PL_N_SNAPSHOTS; k++)
    {
      cairo_rectangle_t box = { 0, 0, floor (width / 2.0), floor (views_height / 2) };

      box.x = k % 2 == 1 ? box.width : 0;
      box.y = k >= 2 ? box.height : 0;
      snapshot.frame = scene->history->snapshots[k];
      if (painter == NULL || !draw_snapshot (cr, painter, &snapshot, box, SNAPSHOT_SCALE * scale, error))
        {
          cairo_destroy (cr);
          return NULL;
        }
    }
  cairo_scale (cr, scale, scale);
  pl_traces_draw (cr, scene,
                  (cairo_rectangle_t){ 0, views_height / scale, width / scale, SNAPSHOT_TRACES_HEIGHT }, NAN);
  return finish_image (cr, error);
}

GBytes *
pl_figure_draw (const PlScene *scene, int width, int height, GError **error)
{
  double scale = fit_scale (width, height), margin = PL_DRAWING_MARGIN;
  cairo_rectangle_t panel = { 0, height / scale - STRIP_HEIGHT, width / scale, STRIP_HEIGHT };
  PlSheet sheet =
      pl_sheet_fit (&scene->plate->outline, (cairo_rectangle_t){ margin, margin, panel.width - 2 * margin,
                                                                 panel.y - 2 * margin - 10 });
  g_autofree char *caption = pl_caption_plate (scene->plate);
  cairo_t *cr = begin_image (width, height, scene->palette);

  cairo_scale (cr, scale, scale);
  pl_drawing_draw (cr,
                   &(PlDrawing){ scene->plate, scene->modes, scene->mode, sheet, sheet.origin, scene->palette,
                                 PL_NO_EDGE, scene->shows_mesh },
                   panel.width, panel.y);
  pl_set_colour (cr, scene->palette->ink, 1);
  pl_text_draw (cr, (PlPoint){ 18, 14 }, (PlTextStyle){ .size = 15, .bold = TRUE }, caption);
  draw_strip (cr, scene, panel);
  return finish_image (cr, error);
}
