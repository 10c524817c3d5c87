#include "output/vector-figure.h"

#include "draw/nodal.h"
#include "model/locale.h"
#include "plots/panel.h"
#include "scene/viewports.h"
#include "text/body-captions.h"
#include "text/captions.h"
#include "text/language.h"
#include "text/mode-captions.h"
#include "text/pair-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

/* The layouts are in the window's logical pixels, of which there are this many to a point. */
#define PIXELS_PER_POINT (4.0 / 3)

#define MARGIN 18
#define HEADER_HEIGHT 66
#define NODAL_SIDE 560
#define PLOTS_WIDTH 1040
#define PLOTS_HEIGHT 280
#define SWEEP_WIDTH 800
#define SWEEP_HEIGHT 460

#define A4_WIDTH 793.7
#define A4_HEIGHT 1122.5
#define SHEET_MARGIN 52
#define N_CELL_LINES 4

static cairo_t *
begin (PlFormat format, double width, double height)
{
  cairo_t *cr = pl_surface_begin (format, (int) round (width / PIXELS_PER_POINT),
                                  (int) round (height / PIXELS_PER_POINT), pl_palette_get (FALSE));

  cairo_scale (cr, 1 / PIXELS_PER_POINT, 1 / PIXELS_PER_POINT);
  return cr;
}

static void
draw_header (cairo_t *cr, const PlPalette *palette, PlVec2 at, double width, const char *heading,
             const char *caption)
{
  pl_set_colour (cr, palette->foreground, 1);
  pl_text_draw (cr, at, (PlTextStyle){ .size = 19, .bold = TRUE, .max_width = width }, heading);
  pl_set_colour (cr, palette->dim, 1);
  pl_text_draw (cr, (PlVec2){ at.x, at.y + 28 }, (PlTextStyle){ .size = PL_TEXT_SIZE, .max_width = width },
                caption);
}

/* Plots of a whole run, band or sweep have the plate's title, and the others say which instant they show. */
static gboolean
shows_an_instant (const PlScene *scene)
{
  return scene->view.panel == PL_PANEL_SECTION
         || (scene->view.panel == PL_PANEL_POWER && scene->kind == PL_SCENE_RUN)
         || scene->kind == PL_SCENE_STATIC || pl_panel_is_strip (scene);
}

static char *
get_title (const PlScene *scene)
{
  if (*scene->plate->title != '\0')
    return g_strdup (pl_locale_show_prose (scene->plate->title));
  return g_strdup (scene->kind == PL_SCENE_MODE ? _ ("Natural frequencies")
                                                : _ (pl_page_keyword (scene->view.page)->label));
}

static void
draw_alone (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box)
{
  g_autofree char *heading = shows_an_instant (scene) ? pl_caption_heading (scene) : get_title (scene);
  g_autofree char *plate = pl_caption_plate (scene->plate);
  g_autofree char *loads = scene->kind == PL_SCENE_STATIC ? pl_caption_detail (scene) : NULL;
  g_autofree char *caption = g_strjoin (" · ", plate, loads, NULL);

  draw_header (cr, scene->palette, (PlVec2){ MARGIN, 10 }, box.width - MARGIN, heading, caption);
  if (pl_panel_is_strip (scene))
    pl_nodal_draw_scene (cr, box, scene);
  else
    pl_panel_draw (cr, scene, box, PL_NO_POINTER);
}

static void
draw_pair (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box)
{
  g_auto (PlPairCaptions) captions = pl_pair_captions_new (scene);
  g_autofree char *heading = shows_an_instant (scene) ? g_strdup (captions.above[0]) : get_title (scene);
  gboolean is_nodal = pl_panel_is_strip (scene);
  double half = box.width / 2;
  PlScene halves[2];

  draw_header (cr, scene->palette, (PlVec2){ MARGIN, 10 }, box.width - MARGIN, heading, captions.above[2]);
  box.height -= PL_PAIR_CAPTION_HEIGHT;
  if (!is_nodal)
    pl_panel_draw (cr, scene, box, PL_NO_POINTER);
  pl_scene_split (scene, halves);
  for (int k = 0; k < 2; k++)
    {
      if (is_nodal && halves[k].kind == PL_SCENE_MODE)
        pl_nodal_draw_scene (cr, (cairo_rectangle_t){ box.x + k * half, box.y, half, box.height },
                             &halves[k]);
      for (int i = 0; i < PL_N_PAIR_LINES; i++)
        {
          pl_set_colour (cr, i == 0 ? scene->palette->foreground : scene->palette->dim, 1);
          pl_text_draw (cr, (PlVec2){ box.x + (k + 0.5) * half, box.y + box.height + 16 + 20 * i },
                        (PlTextStyle){ i == 0 ? 16 : PL_TEXT_SIZE, i == 0, { 0.5, 0.5 }, half - MARGIN },
                        captions.below[k][i]);
        }
    }
}

void
pl_vector_figure_draw_plots (cairo_t *cr, const PlScene *scene, double width, double height)
{
  double margin = pl_panel_is_strip (scene) ? MARGIN : 0;
  cairo_rectangle_t box = { margin, HEADER_HEIGHT, width - 2 * margin,
                            height - HEADER_HEIGHT - MARGIN / 2.0 };

  (scene->pinned != NULL ? draw_pair : draw_alone) (cr, scene, box);
}

GBytes *
pl_vector_figure_of_plots (const PlScene *scene, PlFormat format, GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  PlVec2 sides = pl_vec2_sub (scene->plate->geometry->high, scene->plate->geometry->low);
  PlVec2 size = { PLOTS_WIDTH, PLOTS_HEIGHT };
  PlScene printed = *scene;

  if (pl_panel_is_strip (scene))
    size = (PlVec2){ NODAL_SIDE + 2 * MARGIN, NODAL_SIDE * CLAMP (sides.y / sides.x, 0.2, 1.2) };
  else if (scene->view.panel == PL_PANEL_SWEEP)
    size = (PlVec2){ SWEEP_WIDTH, SWEEP_HEIGHT };
  size.y += HEADER_HEIGHT + MARGIN / 2.0;

  cairo_t *cr = begin (format, size.x, size.y);

  printed.palette = pl_palette_get (FALSE);
  pl_vector_figure_draw_plots (cr, &printed, size.x, size.y);
  return pl_surface_finish (cr, error);
}

static char *
join_cells (const PlModeProperties *properties, int index, const char *format, PlPropertyColumn first,
            PlPropertyColumn second)
{
  g_autofree char *a = pl_caption_cell (properties->modes, properties, index, first);
  g_autofree char *b = pl_caption_cell (properties->modes, properties, index, second);

  return *a != '\0' && *b != '\0' ? g_strdup_printf (format, a, b) : g_strdup ("");
}

static void
draw_cell (cairo_t *cr, const PlModeProperties *properties, int index, cairo_rectangle_t box)
{
  const PlPalette *palette = pl_palette_get (FALSE);
  PlTextStyle style = { .size = fmin (12, box.width / 14), .anchor = { 0.5, 0 }, .max_width = box.width - 2 };
  double line_height = 1.35 * style.size, top = box.y + box.height - (N_CELL_LINES + 0.7) * line_height;
  char *lines[N_CELL_LINES] = {
    join_cells (properties, index, _ ("Mode %s · %s"), PL_PROPERTY_MODE, PL_PROPERTY_FREQUENCY),
    pl_caption_cell (properties->modes, properties, index, PL_PROPERTY_LABEL),
    join_cells (properties, index, _ ("thin %s (%s)"), PL_PROPERTY_THIN, PL_PROPERTY_EXCESS),
    join_cells (properties, index, _ ("shear %s, rotary %s"), PL_PROPERTY_SHEAR, PL_PROPERTY_ROTARY),
  };

  pl_nodal_draw_thumbnail (cr, (cairo_rectangle_t){ box.x + 8, box.y, box.width - 16, top - box.y - 4 },
                           properties->modes, index, palette);
  for (int i = 0, n_drawn = 0; i < N_CELL_LINES; i++)
    {
      style.bold = i == 0;
      pl_set_colour (cr, i == 0 ? palette->foreground : palette->dim, 1);
      if (*lines[i] != '\0')
        pl_text_draw (cr, (PlVec2){ box.x + box.width / 2, top + line_height * n_drawn++ }, style, lines[i]);
      g_free (lines[i]);
    }
}

static char *
describe_edges (const PlPlate *plate)
{
  if (pl_shape_get (plate->shape) == &pl_shape_outline)
    return pl_caption_edge_supports (plate);

  GString *text = g_string_new (NULL);

  for (int e = 0; e < plate->n_shape_edges; e++)
    g_string_append_printf (text, "%s%s: %s", e > 0 ? " · " : "", _ (pl_plate_get_edge (plate, e)->label),
                            _ (pl_support_keyword (pl_plate_get_support (plate, e))->label));
  return g_string_free (text, FALSE);
}

GBytes *
pl_vector_figure_of_modes (const PlModeProperties *properties, const PlPlate *plate, PlFormat format,
                           gboolean translated, GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (translated);
  int count = MIN (properties->count, PL_MAX_SHEET_MODES), n_columns = (int) ceil (sqrt (0.75 * count)),
      n_rows = (count + n_columns - 1) / n_columns;
  double width = A4_WIDTH - 2 * SHEET_MARGIN, top = SHEET_MARGIN + HEADER_HEIGHT + 20,
         bottom = A4_HEIGHT - SHEET_MARGIN - 30;
  cairo_rectangle_t cell = { 0, 0, width / n_columns,
                             fmin ((bottom - top) / n_rows, 1.4 * width / n_columns) };
  g_autofree char *caption = pl_caption_plate (plate);
  g_autofree char *edges = describe_edges (plate);
  PlTextStyle small = { .size = 11, .max_width = width };
  cairo_t *cr = begin (format, A4_WIDTH, A4_HEIGHT);

  draw_header (cr, pl_palette_get (FALSE), (PlVec2){ SHEET_MARGIN, SHEET_MARGIN }, width,
               *plate->title != '\0' ? pl_locale_show_prose (plate->title) : _ ("Modes"), caption);
  pl_text_draw (cr, (PlVec2){ SHEET_MARGIN, SHEET_MARGIN + 48 }, small, edges);
  pl_text_draw (
      cr, (PlVec2){ SHEET_MARGIN, bottom + 4 }, small,
      _ ("Dark lines are nodal lines. “Thin” is the frequency of the same shape by thin-plate theory.\n"
         "“Shear” is a share of the strain energy, and “rotary” a share of the kinetic energy."));
  for (int k = 0; k < count; k++)
    {
      int row = k / n_columns;

      cell.x = SHEET_MARGIN + (k % n_columns) * cell.width;
      cell.y = top + row * cell.height;
      draw_cell (cr, properties, k, cell);
    }
  return pl_surface_finish (cr, error);
}
