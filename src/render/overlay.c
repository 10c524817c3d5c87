#include "overlay.h"

#include "axis.h"
#include "captions.h"
#include "numbers.h"
#include "parts.h"
#include "text.h"

#include <glib/gi18n.h>

#define MARGIN 18
#define BAR_WIDTH 14
#define BAR_ROOM 72
#define BAR_STOPS 32
#define BAR_TOP 96        /* at the highest, which clears the window's tools */
#define LEAST_BAR_TICKS 5 /* with fewer, a signed bar might show only its zero */
#define AXIS_LENGTH 24
#define REACTION_GAP 0.15 /* of the plate's extent */

/* It shows only where the plate has come behind the words. */
static void
draw_backing (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box)
{
  pl_set_colour (cr, scene->palette->background, 0.8);
  pl_add_rounded_box (cr, box, 6);
  cairo_fill (cr);
}

static void
draw_caption (cairo_t *cr, const PlScene *scene, PlPoint at, PlTextStyle style, const char *text)
{
  double width = pl_text_measure (cr, style, text), height = 1.4 * style.size;

  draw_backing (cr, scene,
                (cairo_rectangle_t){ at.x - style.anchor.x * width - 6, at.y - style.anchor.y * height,
                                     width + 12, height });
  pl_set_colour (cr, style.bold ? scene->palette->ink : scene->palette->dim, 1);
  pl_text_draw (cr, at, style, text);
}

static void
draw_captions (cairo_t *cr, const PlScene *scene, double width, double height)
{
  g_autofree char *heading = pl_caption_heading (scene);
  g_autofree char *plate = pl_caption_plate (scene->plate);
  PlTextStyle small = { .size = PL_TEXT_SIZE, .max_width = width - 2 * MARGIN };

  draw_caption (cr, scene, (PlPoint){ MARGIN, 10 }, (PlTextStyle){ .size = 22, .bold = TRUE }, heading);
  draw_caption (cr, scene, (PlPoint){ MARGIN, 40 }, small, plate);

  if (scene->kind == PL_SCENE_FLAT)
    return;
  if (scene->kind != PL_SCENE_MODE)
    {
      g_autofree char *scale = pl_caption_scale (scene);

      small.anchor = (PlPoint){ 1, 1 };
      small.max_width -= 3 * AXIS_LENGTH;
      draw_caption (cr, scene, (PlPoint){ width - MARGIN, height - 8 }, small, scale);
    }
  else if (!scene->rough && pl_modes_get_omega (scene->modes, scene->mode) > 0)
    {
      g_autofree char *omega_hat = pl_caption_omega_hat (scene);

      draw_caption (cr, scene, (PlPoint){ MARGIN, 59 }, small, omega_hat);
    }
}

/* A mode and an undamped resonance have no size of their own, so their bar is relative. */
static void
draw_colour_bar (cairo_t *cr, const PlScene *scene, double width, double height)
{
  double length = CLAMP (0.5 * height, 80, 320), left = width - BAR_ROOM;
  double bottom = fmax ((height + length) / 2 + 10, fmin (BAR_TOP + length, height - 2 * MARGIN));
  const PlMeasure *measure = pl_measure_get (scene->measure);
  gboolean has_size =
      scene->kind == PL_SCENE_STEADY ? !scene->steady->resonant : scene->kind != PL_SCENE_MODE;
  double range = has_size ? scene->range : 1, first = measure->is_signed ? -1 : 0;
  PlAxis axis = pl_axis_new (first * range, range, CLAMP (length / 30, LEAST_BAR_TICKS, 7), FALSE);
  cairo_pattern_t *ramp = cairo_pattern_create_linear (0, bottom, 0, bottom - length);
  g_autofree char *title =
      has_size ? pl_axis_format_title (&axis, measure->symbol, measure->unit) : g_strdup (_ ("w / peak"));
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 1 } };

  for (int i = 0; i <= BAR_STOPS; i++)
    {
      PlColour colour = pl_colour_map (first + (1 - first) * i / BAR_STOPS);

      cairo_pattern_add_color_stop_rgb (ramp, (double) i / BAR_STOPS, colour.r, colour.g, colour.b);
    }
  draw_backing (cr, scene, (cairo_rectangle_t){ left - 12, bottom - length - 34, BAR_ROOM + 6, length + 48 });
  pl_add_rounded_box (cr, (cairo_rectangle_t){ left, bottom - length, BAR_WIDTH, length }, 3);
  cairo_set_source (cr, ramp);
  cairo_fill (cr);
  cairo_pattern_destroy (ramp);

  pl_set_colour (cr, scene->palette->dim, 1);
  pl_text_draw (
      cr,
      (PlPoint){ fmin (left + 18, width - 8 - pl_text_measure (cr, style, title) / 2), bottom - length - 12 },
      style, title);
  for (int i = 0; i < axis.n_ticks; i++)
    {
      double y = bottom - length * pl_axis_get_share (&axis, axis.ticks[i]);
      g_autofree char *label = pl_axis_format_tick (&axis, i, measure->unit);

      cairo_rectangle (cr, left + BAR_WIDTH, round (y - 0.5), 4, 1);
      cairo_fill (cr);
      pl_text_draw (cr, (PlPoint){ left + BAR_WIDTH + 8, y },
                    (PlTextStyle){ .size = PL_TEXT_SIZE, .anchor = { 0, 0.5 } }, label);
    }
}

static void
draw_axes (cairo_t *cr, const PlScene *scene, const PlLens *lens)
{
  static const struct
  {
    const char *name;
    PlVector direction;
  } axes[] = { { "x", { 1, 0, 0 } }, { "y", { 0, 1, 0 } }, { "w", { 0, 0, 1 } } };
  PlPoint origin = { MARGIN + AXIS_LENGTH, lens->size.y - MARGIN - AXIS_LENGTH };

  pl_set_colour (cr, scene->palette->dim, 1);
  cairo_set_line_width (cr, 1.2);
  for (gsize i = 0; i < G_N_ELEMENTS (axes); i++)
    {
      PlPoint seen = { pl_vector3_dot (axes[i].direction, lens->right),
                       -pl_vector3_dot (axes[i].direction, lens->up) };
      PlPoint tip = pl_point_along (origin, seen, AXIS_LENGTH);
      double share = hypot (seen.x, seen.y);

      if (share < 0.15)
        continue;
      cairo_move_to (cr, origin.x, origin.y);
      cairo_line_to (cr, tip.x, tip.y);
      cairo_stroke (cr);
      pl_text_draw (cr, pl_point_along (tip, seen, 8 / share),
                    (PlTextStyle){ .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.55 } }, axes[i].name);
    }
}

static void
draw_probe_names (cairo_t *cr, const PlScene *scene, const PlLens *lens)
{
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.5 }, .max_width = 160 };

  for (int i = 0; i < MIN (pl_scene_count_probes (scene), PL_N_SERIES); i++)
    {
      const char *name = pl_scene_get_probe (scene, i)->name;
      PlPoint at =
          pl_point_along (pl_lens_project (lens, pl_locate_probe (scene, i)), (PlPoint){ 0, -1 }, 22);

      draw_caption (cr, scene, at, style, name);
    }
}

/* Each stands outside the middle of a straight edge, in the middle of a hole, or in front of a rim. */
static void
draw_reactions (cairo_t *cr, const PlScene *scene, const PlLens *lens)
{
  const PlOutline *outline = &scene->plate->outline;

  for (int e = 0; e < pl_outline_count_named_edges (outline); e++)
    {
      if (!pl_support_holds (scene->plate->supports[e], PL_DEFLECTION))
        continue;

      const PlEdge *edge = &outline->edges[e];
      PlPoint point =
          pl_edge_get_point (edge, edge->radius != 0 ? atan2 (lens->eye.y, lens->eye.x) / (2 * G_PI) : 0.5);
      PlPoint outside = pl_point_along (point, pl_edge_get_normal (edge, point),
                                        REACTION_GAP * pl_outline_get_extent (outline));
      PlVector place =
          pl_scene_place (scene, edge->radius < 0 ? (PlPoint){ 0, 0 } : outside, (PlValue){ 0 }, 0);
      g_autofree char *force =
          pl_format_si (pl_statics_drop_noise (scene->statics, scene->statics->reactions.forces[e]), "N", 3);
      g_autofree char *text = g_strdup_printf ("R = %s", force);

      draw_caption (cr, scene, pl_lens_project (lens, place),
                    (PlTextStyle){ .size = PL_TEXT_SIZE, .bold = TRUE, .anchor = { 0.5, 0.5 } }, text);
    }
}

void
pl_overlay_draw (cairo_t *cr, const PlScene *scene, double width, double height)
{
  PlLens lens = pl_lens_new (&scene->camera, scene->plate, width, height);

  if (scene->kind == PL_SCENE_STATIC)
    draw_reactions (cr, scene, &lens);
  draw_probe_names (cr, scene, &lens);
  draw_captions (cr, scene, width, height);
  if (scene->kind != PL_SCENE_FLAT)
    draw_colour_bar (cr, scene, width, height);
  draw_axes (cr, scene, &lens);
}
