#include "plots/panel.h"

#include "draw/nodal.h"
#include "plots/bode-plot.h"
#include "plots/history-plots.h"
#include "plots/pole-plot.h"
#include "plots/power-diagram.h"
#include "plots/section-plot.h"
#include "plots/statics-summary.h"
#include "plots/sweep-plot.h"
#include "text/mode-captions.h"
#include "text/pair-captions.h"
#include "text/text.h"

#define STRIP_HEIGHT 132
#define PLOTS_HEIGHT 210
#define STRIP_MODES 12
#define CHANGE_HEIGHT 16

static void
draw_strip (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box)
{
  int count = MIN (pl_plate_modes_get_count (scene->modes), STRIP_MODES);
  int first = CLAMP (scene->mode - STRIP_MODES + 1, 0, pl_plate_modes_get_count (scene->modes) - count);
  double tile_width = (box.width - 16) / count, extra = scene->pinned != NULL ? CHANGE_HEIGHT : 0;
  const PlModePairing *pairing =
      scene->pairing != NULL && scene->pairing->modes == scene->modes ? scene->pairing : NULL;

  for (int k = 0; k < count; k++)
    {
      int index = first + k;
      cairo_rectangle_t tile = { 8 + k * tile_width, box.y + 8, tile_width, box.height - 16 };
      g_autofree char *name = pl_caption_mode (scene->modes, index);
      g_autofree char *frequency = pl_caption_frequency (scene->modes, index, scene->is_preview);
      PlVec2 bottom = { tile.x + tile_width / 2, tile.y + tile.height - 4 - extra };
      g_autofree char *change = pl_caption_pairing (pairing, index);

      if (scene->weights != NULL ? index < scene->n_modes && scene->weights[index] != 0
                                 : index == scene->mode)
        {
          pl_set_colour (cr, scene->palette->accent, 0.18);
          pl_add_rounded_box (cr, tile, 8);
          cairo_fill (cr);
        }
      pl_nodal_draw_thumbnail (
          cr, (cairo_rectangle_t){ tile.x + 6, tile.y + 6, tile_width - 12, tile.height - 48 - extra },
          scene->modes, index, scene->palette);
      pl_set_colour (cr, scene->palette->dim, 1);
      pl_text_draw (cr, (PlVec2){ bottom.x, bottom.y - 18 },
                    (PlTextStyle){ .size = 12, .anchor = { 0.5, 1 } }, name);
      pl_set_colour (cr, scene->palette->foreground, 1);
      pl_text_draw (cr, bottom, (PlTextStyle){ .size = PL_TEXT_SIZE, .bold = TRUE, .anchor = { 0.5, 1 } },
                    frequency);
      pl_set_colour (cr,
                     pairing != NULL && pl_mode_pairing_is_weak (pairing, index) ? scene->palette->dim
                                                                                 : scene->palette->accent,
                     1);
      if (scene->pinned != NULL)
        pl_text_draw (cr, (PlVec2){ bottom.x, bottom.y + extra },
                      (PlTextStyle){ .size = 12, .bold = TRUE, .anchor = { 0.5, 1 } }, change);
    }
}

static gboolean
has_sweep (const PlScene *scene)
{
  return scene->view.panel == PL_PANEL_SWEEP && scene->sweep != NULL;
}

static gboolean
has_poles (const PlScene *scene)
{
  return scene->view.panel == PL_PANEL_POLES && scene->poles != NULL;
}

gboolean
pl_panel_is_strip (const PlScene *scene)
{
  return scene->kind == PL_SCENE_MODE && scene->view.panel != PL_PANEL_SECTION && !has_sweep (scene)
         && !has_poles (scene);
}

double
pl_panel_get_height (const PlScene *scene)
{
  return pl_panel_is_strip (scene) ? STRIP_HEIGHT : PLOTS_HEIGHT;
}

void
pl_panel_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, PlVec2 pointer)
{
  if (pl_panel_is_strip (scene))
    draw_strip (cr, scene, box);
  else if (scene->view.panel == PL_PANEL_SECTION)
    pl_section_plot_draw (cr, scene, box, pointer.x);
  else if (has_sweep (scene))
    pl_sweep_plot_draw (cr, scene, box, pointer.x);
  else if (has_poles (scene))
    pl_pole_plot_draw (cr, scene, box, pointer);
  else if (scene->kind == PL_SCENE_RUN && scene->view.panel == PL_PANEL_POWER)
    pl_power_diagram_draw (cr, scene, box);
  else if (scene->kind == PL_SCENE_RUN)
    pl_history_plots_draw (cr, scene, box, pointer.x);
  else if (scene->kind != PL_SCENE_FLAT)
    (scene->kind == PL_SCENE_STATIC ? pl_statics_summary_draw : pl_bode_plot_draw) (cr, scene, box,
                                                                                    pointer.x);
}
