#include "output/figure.h"

#include "draw/drawing.h"
#include "error.h"
#include "model/locale.h"
#include "output/vector-figure.h"
#include "paint/software-renderer.h"
#include "plots/history-plots.h"
#include "plots/panel.h"
#include "scene/colour-range.h"
#include "text/captions.h"
#include "text/language.h"
#include "text/pair-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

/* A figure is laid out at about one of these sizes in logical pixels, and scaled to the size asked for. */
#define SLIDE_LAYOUT ((PlVec2){ 1024, 576 })
#define CLASSIC_LAYOUT ((PlVec2){ 1066, 666 })

#define PIXELS_PER_POINT 2.0
#define SNAPSHOT_PLOTS_HEIGHT 170
#define SNAPSHOT_SCALE 0.72

const PlKeyword *
pl_background_keyword (int background)
{
  static const PlKeyword backgrounds[] = {
    [PL_BACKGROUND_LIGHT] = { .name = "light", .label = N_ ("Light") },
    [PL_BACKGROUND_DARK] = { .name = "dark", .label = N_ ("Dark") },
    [PL_BACKGROUND_TRANSPARENT] = { .name = "transparent", .label = N_ ("Transparent") },
    [PL_BACKGROUND_TRANSPARENT_DARK] = { .name = "transparent-dark",
                                         .label = N_ ("Transparent, light text") },
  };

  return PL_KEYWORD_AT (backgrounds, background);
}

const PlPalette *
pl_background_get_palette (PlBackground background)
{
  gboolean dark = background == PL_BACKGROUND_DARK || background == PL_BACKGROUND_TRANSPARENT_DARK;

  return (background >= PL_BACKGROUND_TRANSPARENT ? pl_palette_get_transparent : pl_palette_get) (dark);
}

static double
fit_scale (const PlFigure *self, const PlScene *scene)
{
  PlVec2 layout = scene->layout == PL_LAYOUT_CLASSIC ? CLASSIC_LAYOUT : SLIDE_LAYOUT;

  return fmin (self->width / layout.x, self->height / layout.y);
}

static void
draw_drawing (cairo_t *cr, const PlScene *scene, double width, double height)
{
  double margin = PL_DRAWING_MARGIN;
  PlPlanView plan_view =
      pl_plan_view_fit (scene->plate->geometry,
                        (cairo_rectangle_t){ margin, margin, width - 2 * margin, height - 2 * margin - 10 });
  PlDrawing drawing = { .plate = scene->plate,
                        .modes = scene->modes,
                        .mode = scene->mode,
                        .plan_view = plan_view,
                        .grid_origin = plan_view.origin,
                        .palette = scene->palette,
                        .highlighted_edge = PL_NO_TAG,
                        .shows_mesh = scene->shows_mesh,
                        .pinned = scene->pinned != NULL ? scene->pinned->plate : NULL };
  g_autofree char *caption = pl_caption_plate (scene->plate);

  pl_drawing_draw (cr, &drawing, width, height);
  pl_set_colour (cr, scene->palette->foreground, 1);
  if (scene->layout != PL_LAYOUT_PLAIN)
    pl_text_draw (cr, (PlVec2){ 18, 14 }, (PlTextStyle){ .size = 15, .bold = TRUE }, caption);
}

static void
draw_title (cairo_t *cr, const PlScene *scene, double width)
{
  PlTextStyle style = { .size = 15,
                        .bold = TRUE,
                        .anchor = { 1, 0 },
                        .max_width = width - (scene->kind > PL_SCENE_RUN ? 560 : 420) };

  pl_set_colour (cr, scene->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ width - 18, 16 }, style, pl_locale_show_prose (scene->plate->title));
}

static gboolean
compose_plate (const PlFigure *self, cairo_t *cr, const PlOffscreenRenderer *renderer, const PlScene *scene,
               GError **error)
{
  gboolean has_panel = self->content == PL_CONTENT_ALL, is_drawing = scene->view.page == PL_PAGE_DRAW;
  double scale = fit_scale (self, scene);
  double view_height = self->height - (has_panel ? floor (scale * pl_panel_get_height (scene)) : 0);
  cairo_rectangle_t panel = { 0, view_height / scale, self->width / scale,
                              (self->height - view_height) / scale };

  if (!is_drawing
      && !pl_offscreen_renderer_draw (renderer, cr, scene,
                                      (cairo_rectangle_t){ 0, 0, self->width, view_height }, scale, error))
    return FALSE;
  cairo_scale (cr, scale, scale);
  if (is_drawing)
    draw_drawing (cr, scene, panel.width, panel.y);
  else if (scene->layout != PL_LAYOUT_PLAIN)
    draw_title (cr, scene, panel.width);
  if (!has_panel)
    return TRUE;
  pl_set_colour (cr, scene->palette->grid, 1);
  cairo_rectangle (cr, 0, panel.y, panel.width, 1);
  cairo_fill (cr);
  pl_panel_draw (cr, scene, panel, PL_NO_POINTER);
  return TRUE;
}

static void
name_snapshots (cairo_t *cr, const PlScene *scene, PlVec2 tile)
{
  g_auto (GStrv) names = pl_caption_pair_names (scene);
  PlTextStyle style = { .size = 14, .bold = TRUE, .anchor = { 1, 0 }, .max_width = tile.x / 2 };

  pl_set_colour (cr, scene->palette->foreground, 1);
  for (int row = 0; row < 2; row++)
    for (int column = 1; column <= 2; column++)
      pl_text_draw (cr, (PlVec2){ column * tile.x - 14, row * tile.y + 8 }, style, names[1]);
}

/* They are of the current plate. The plots below them have the pinned one too. */
static gboolean
compose_snapshots (const PlFigure *self, cairo_t *cr, const PlOffscreenRenderer *renderer,
                   const PlScene *scene, GError **error)
{
  double scale = fit_scale (self, scene), views_height = self->height - scale * SNAPSHOT_PLOTS_HEIGHT;
  PlScene tile = *scene;

  tile.pinned = NULL;
  tile.view.bars = FALSE;
  for (int k = 0; k < PL_N_SNAPSHOTS && scene->view.quantity != PL_FIELD_W; k++)
    tile.colour_range = fmax (
        tile.colour_range, pl_colour_range_of_snapshot (scene->history->snapshots[k], scene->view.quantity));
  for (int k = 0; k < PL_N_SNAPSHOTS; k++)
    {
      cairo_rectangle_t box = { 0, 0, floor (self->width / 2.0), floor (views_height / 2) };

      box.x = k % 2 == 1 ? box.width : 0;
      box.y = k >= 2 ? box.height : 0;
      tile.snapshot = scene->history->snapshots[k];
      if (!pl_offscreen_renderer_draw (renderer, cr, &tile, box, SNAPSHOT_SCALE * scale, error))
        return FALSE;
    }
  cairo_scale (cr, scale, scale);
  if (scene->pinned != NULL)
    name_snapshots (cr, scene, (PlVec2){ self->width / scale / 2, views_height / scale / 2 });
  pl_history_plots_draw (
      cr, scene, (cairo_rectangle_t){ 0, views_height / scale, self->width / scale, SNAPSHOT_PLOTS_HEIGHT },
      NAN);
  return TRUE;
}

gboolean
pl_figure_compose (const PlFigure *self, cairo_t *cr, const PlOffscreenRenderer *renderer,
                   const PlScene *scene, GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  PlOffscreenRenderer chosen =
      scene->palette->is_transparent ? pl_software_renderer_get_offscreen () : *renderer;
  double scale = fit_scale (self, scene);
  gboolean done = TRUE;

  chosen.progress = renderer->progress;
  cairo_save (cr);
  if (self->content == PL_CONTENT_PLOTS)
    {
      cairo_scale (cr, scale, scale);
      pl_vector_figure_draw_plots (cr, scene, self->width / scale, self->height / scale);
    }
  else
    done = (self->content == PL_CONTENT_SNAPSHOTS ? compose_snapshots : compose_plate) (self, cr, &chosen,
                                                                                        scene, error);
  cairo_restore (cr);
  return done;
}

GBytes *
pl_figure_render (const PlFigure *self, const PlOffscreenRenderer *renderer, const PlScene *scene,
                  GError **error)
{
  double unit = pl_format_is_vector (self->format) ? PIXELS_PER_POINT : 1;
  cairo_t *cr = pl_surface_begin (self->format, (int) ceil (self->width / unit),
                                  (int) ceil (self->height / unit), scene->palette);

  cairo_scale (cr, 1 / unit, 1 / unit);
  if (pl_figure_compose (self, cr, renderer, scene, error))
    return pl_surface_finish (cr, error);
  cairo_destroy (cr);
  return NULL;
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
