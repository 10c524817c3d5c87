#include "output/figure.h"

#include "draw/drawing.h"
#include "error.h"
#include "model/locale.h"
#include "output/surface.h"
#include "plots/history-plots.h"
#include "plots/panel.h"
#include "scene/colour-range.h"
#include "text/captions.h"
#include "text/language.h"
#include "text/text.h"

#include <glib/gi18n.h>

/* The figure is laid out at about this size in logical pixels, and scaled to the size asked for. */
#define LAYOUT_WIDTH 1066.0
#define LAYOUT_HEIGHT 666.0

#define SNAPSHOT_PLOTS_HEIGHT 170
#define SNAPSHOT_SCALE 0.72

static double
fit_scale (int width, int height)
{
  return fmin (width / LAYOUT_WIDTH, height / LAYOUT_HEIGHT);
}

gboolean
pl_figure_compose (cairo_t *cr, const PlOffscreenRenderer *renderer, const PlScene *scene, int width,
                   int height, GError **error)
{
  double scale = fit_scale (width, height),
         view_height = height - floor (scale * pl_panel_get_height (scene));
  cairo_rectangle_t panel = { 0, view_height / scale, width / scale, (height - view_height) / scale };
  PlTextStyle title = { .size = 15,
                        .bold = TRUE,
                        .anchor = { 1, 0 },
                        .max_width = panel.width - (scene->kind > PL_SCENE_RUN ? 560 : 420) };

  if (!pl_offscreen_renderer_draw (renderer, cr, scene, (cairo_rectangle_t){ 0, 0, width, view_height },
                                   scale, error))
    return FALSE;

  cairo_save (cr);
  cairo_scale (cr, scale, scale);
  pl_set_colour (cr, scene->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ panel.width - 18, 16 }, title, pl_locale_show_prose (scene->plate->title));
  pl_set_colour (cr, scene->palette->grid, 1);
  cairo_rectangle (cr, 0, panel.y, panel.width, 1);
  cairo_fill (cr);
  pl_panel_draw (cr, scene, panel, NAN);
  cairo_restore (cr);
  return TRUE;
}

GBytes *
pl_figure_render (const PlOffscreenRenderer *renderer, const PlScene *scene, int width, int height,
                  GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  cairo_t *cr = pl_surface_begin (PL_FORMAT_PNG, width, height, scene->palette);

  if (pl_figure_compose (cr, renderer, scene, width, height, error))
    return pl_surface_finish (cr, error);
  cairo_destroy (cr);
  return NULL;
}

GBytes *
pl_figure_render_snapshots (const PlOffscreenRenderer *renderer, const PlScene *scene, int width, int height,
                            GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  double scale = fit_scale (width, height), views_height = height - scale * SNAPSHOT_PLOTS_HEIGHT;
  cairo_t *cr = pl_surface_begin (PL_FORMAT_PNG, width, height, scene->palette);
  PlScene tile = *scene;

  tile.view.bars = FALSE;
  for (int k = 0; k < PL_N_SNAPSHOTS && scene->view.quantity != PL_FIELD_W; k++)
    tile.colour_range = fmax (
        tile.colour_range, pl_colour_range_of_snapshot (scene->history->snapshots[k], scene->view.quantity));
  for (int k = 0; k < PL_N_SNAPSHOTS; k++)
    {
      cairo_rectangle_t box = { 0, 0, floor (width / 2.0), floor (views_height / 2) };

      box.x = k % 2 == 1 ? box.width : 0;
      box.y = k >= 2 ? box.height : 0;
      tile.snapshot = scene->history->snapshots[k];
      if (!pl_offscreen_renderer_draw (renderer, cr, &tile, box, SNAPSHOT_SCALE * scale, error))
        {
          cairo_destroy (cr);
          return NULL;
        }
    }
  cairo_scale (cr, scale, scale);
  pl_history_plots_draw (
      cr, scene, (cairo_rectangle_t){ 0, views_height / scale, width / scale, SNAPSHOT_PLOTS_HEIGHT }, NAN);
  return pl_surface_finish (cr, error);
}

GBytes *
pl_figure_draw (const PlScene *scene, int width, int height, GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  double scale = fit_scale (width, height), margin = PL_DRAWING_MARGIN;
  cairo_rectangle_t panel = { 0, height / scale - pl_panel_get_height (scene), width / scale,
                              pl_panel_get_height (scene) };
  PlPlanView plan_view =
      pl_plan_view_fit (scene->plate->geometry, (cairo_rectangle_t){ margin, margin, panel.width - 2 * margin,
                                                                     panel.y - 2 * margin - 10 });
  g_autofree char *caption = pl_caption_plate (scene->plate);
  cairo_t *cr = pl_surface_begin (PL_FORMAT_PNG, width, height, scene->palette);

  cairo_scale (cr, scale, scale);
  pl_drawing_draw (cr,
                   &(PlDrawing){ scene->plate, scene->modes, scene->mode, plan_view, plan_view.origin,
                                 scene->palette, PL_NO_TAG, scene->shows_mesh },
                   panel.width, panel.y);
  pl_set_colour (cr, scene->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ 18, 14 }, (PlTextStyle){ .size = 15, .bold = TRUE }, caption);
  pl_panel_draw (cr, scene, panel, NAN);
  return pl_surface_finish (cr, error);
}

static gboolean
parse_side (char *text, int *side)
{
  gint64 number = 0;
  gboolean parsed =
      g_ascii_string_to_signed (g_strstrip (text), 10, PL_FIGURE_MIN_SIDE, PL_FIGURE_MAX_SIDE, &number, NULL);

  *side = (int) number;
  return parsed;
}

gboolean
pl_figure_parse_size (const char *text, int *width, int *height, GError **error)
{
  g_auto (GStrv) sides = g_regex_split_simple ("[xX×]", text, 0, 0);

  if (g_strv_length (sides) == 2 && parse_side (sides[0], width) && parse_side (sides[1], height))
    return TRUE;
  return PL_REFUSE (error, NULL, _ ("write WIDTHxHEIGHT, as in 1600x1000, with each from %d to %d"),
                    PL_FIGURE_MIN_SIDE, PL_FIGURE_MAX_SIDE);
}
