#include "draw/overlay.h"

#include "draw/colour-bar.h"
#include "draw/energy-bars.h"
#include "paint/parts.h"
#include "post/singular-corners.h"
#include "text/captions.h"
#include "text/mode-captions.h"
#include "text/numbers.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define MARGIN 18
#define LINE_HEIGHT 19
#define AXIS_LENGTH 24
#define MIN_CAPTION_WIDTH 120
/* As fractions of the plate's extent. */
#define REACTION_GAP 0.15
#define SECTION_LABEL_GAP 0.09

/* Below this fraction of the largest stress, as on a free edge, there is only the error of the mesh. */
#define STRESS_NOISE 1e-4

static void
draw_caption (cairo_t *cr, const PlScene *scene, PlVec2 at, PlTextStyle style, const char *text)
{
  double width = pl_text_measure (cr, style, text), height = 1.4 * style.size;

  pl_draw_backdrop (cr, scene->palette,
                    (cairo_rectangle_t){ at.x - style.anchor.x * width - 6, at.y - style.anchor.y * height,
                                         width + 12, height });
  pl_set_colour (cr, style.bold ? scene->palette->foreground : scene->palette->dim, 1);
  pl_text_draw (cr, at, style, text);
}

/* The largest amplitude of the stress in a steady motion, or NULL for any other scene. */
static char *
describe_stress (const PlScene *scene)
{
  if (scene->kind != PL_SCENE_HARMONIC || !pl_scene_has_absolute_scale (scene))
    return NULL;

  PlExtremum peak = scene->operating_shape->largest_stress;
  PlVec2 point = pl_geometry_round (scene->plate->geometry, peak.point);
  g_autofree char *stress = pl_format_si (peak.value, "Pa", 4);
  g_autofree char *x = pl_format_si (point.x, "m", 3);
  g_autofree char *y = pl_format_si (point.y, "m", 3);

  if (pl_plate_is_singular_at (scene->operating_shape->response->plate, PL_FIELD_STRESS, peak.point))
    return g_strdup_printf (_ ("Largest stress %s, at a corner where the theory has no bound"), stress);
  if (pl_plate_is_beam (scene->plate))
    return g_strdup_printf (_ ("Largest stress %s, at x = %s"), stress, x);
  return g_strdup_printf (_ ("Largest stress %s, at x = %s, y = %s"), stress, x, y);
}

/* In a steady motion it has the amplitude of the stress there. */
static char *
describe_probe (const PlScene *scene, int index)
{
  const PlOperatingShape *shape = scene->operating_shape;
  const PlProbe *probe = pl_scene_get_probe (scene, index);

  if (scene->kind != PL_SCENE_HARMONIC || shape->resonant || index >= shape->response->n_probes
      || pl_vec2_distance (probe->point, shape->response->probes[index].point) > 0)
    return g_strdup (probe->name);

  double value = *PL_COLUMN (shape->stresses, PL_N_RESPONSE_STRESSES, index);
  g_autofree char *stress =
      pl_format_si (value > STRESS_NOISE * shape->largest_stress.value ? value : 0, "Pa", 3);

  return g_strdup_printf ("%s: σ = %s", probe->name, stress);
}

static void
draw_captions (cairo_t *cr, const PlScene *scene, double width, double height)
{
  g_autofree char *heading = pl_caption_heading (scene);
  g_autofree char *plate = pl_caption_plate (scene->plate);
  g_autofree char *stress = describe_stress (scene);
  PlTextStyle small = { .size = PL_TEXT_SIZE, .max_width = width - 2 * MARGIN };
  PlTextStyle first = { .size = 22, .bold = TRUE, .anchor = { 0, 0.5 } }, second = small;

  first.max_width = fmax (small.max_width - scene->caption_insets[0], MIN_CAPTION_WIDTH);
  second.max_width = fmax (small.max_width - scene->caption_insets[1], MIN_CAPTION_WIDTH);
  draw_caption (cr, scene, (PlVec2){ MARGIN, 24 }, first, heading);
  draw_caption (cr, scene, (PlVec2){ MARGIN, 40 }, second, plate);
  if (stress != NULL)
    draw_caption (cr, scene, (PlVec2){ MARGIN, 40 + LINE_HEIGHT }, small, stress);

  if (scene->kind == PL_SCENE_FLAT)
    return;
  if (scene->kind != PL_SCENE_MODE)
    {
      g_autofree char *scale = pl_caption_scale (scene);

      small.anchor = (PlVec2){ 1, 1 };
      small.max_width -= 3 * AXIS_LENGTH;
      draw_caption (cr, scene, (PlVec2){ width - MARGIN, height - 8 }, small, scale);
    }
  else
    {
      g_auto (GStrv) lines = pl_caption_mode_lines (scene);

      for (int i = 0; lines[i] != NULL; i++)
        draw_caption (cr, scene, (PlVec2){ MARGIN, 40 + (i + 1) * LINE_HEIGHT }, small, lines[i]);
    }
}

char *
pl_overlay_describe (const PlScene *scene)
{
  g_autofree char *heading = pl_caption_heading (scene);
  g_autofree char *plate = pl_caption_plate (scene->plate);
  g_auto (GStrv) lines = scene->kind == PL_SCENE_MODE ? pl_caption_mode_lines (scene) : NULL;
  g_autofree char *rest = lines != NULL                  ? g_strjoinv ("\n", lines)
                          : scene->kind != PL_SCENE_FLAT ? pl_caption_scale (scene)
                                                         : NULL;
  g_autofree char *stress = describe_stress (scene);

  return g_strjoin ("\n", heading, plate, rest, stress, NULL);
}

static void
draw_axes (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  static const struct
  {
    const char *name;
    PlVec3 direction;
  } axes[] = { { "x", { 1, 0, 0 } }, { "y", { 0, 1, 0 } }, { "w", { 0, 0, 1 } } };
  PlVec2 origin = { MARGIN + AXIS_LENGTH, projection->size.y - MARGIN - AXIS_LENGTH };

  pl_set_colour (cr, scene->palette->dim, 1);
  cairo_set_line_width (cr, 1.2);
  for (gsize i = 0; i < G_N_ELEMENTS (axes); i++)
    {
      PlVec2 projected = { pl_vec3_dot (axes[i].direction, projection->right),
                           -pl_vec3_dot (axes[i].direction, projection->up) };
      PlVec2 tip = pl_vec2_add_scaled (origin, projected, AXIS_LENGTH);
      double length = hypot (projected.x, projected.y);

      if (length < 0.15)
        continue;
      cairo_move_to (cr, origin.x, origin.y);
      cairo_line_to (cr, tip.x, tip.y);
      cairo_stroke (cr);
      pl_text_draw (cr, pl_vec2_add_scaled (tip, projected, 8 / length),
                    (PlTextStyle){ .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.55 } }, axes[i].name);
    }
}

static void
draw_probe_names (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  PlTextStyle style = { .size = PL_TEXT_SIZE,
                        .anchor = { 0.5, 0.5 },
                        .max_width = scene->kind == PL_SCENE_HARMONIC ? 260 : 160 };

  for (int i = 0; i < MIN (pl_scene_count_probes (scene), PL_N_SERIES); i++)
    {
      g_autofree char *name = describe_probe (scene, i);
      PlVec2 at = pl_vec2_add_scaled (pl_projection_project (projection, pl_locate_probe (scene, i)),
                                      (PlVec2){ 0, -1 }, 22);

      draw_caption (cr, scene, at, style, name);
    }
}

/* Each label is outside the middle of a straight edge, in the middle of a hole, or in front of a rim. */
static void
draw_reactions (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  const PlGeometry *geometry = scene->plate->geometry;

  for (int e = 0; e < scene->plate->n_edges; e++)
    {
      if (!pl_plate_constrains (scene->plate, e, PL_DEFLECTION))
        continue;

      double t = 0.5;
      const PlCurve *curve = pl_geometry_walk_edge (geometry, e, &t);
      gboolean is_closed = pl_curve_is_closed (curve);
      PlVec2 point = pl_curve_get_point (
          curve,
          is_closed ? (atan2 (projection->eye.y, projection->eye.x) - curve->start) / curve->sweep : t);
      PlVec2 outside = pl_vec2_add_scaled (point, pl_curve_get_normal (curve, point),
                                           REACTION_GAP * pl_geometry_get_extent (geometry));
      PlVec3 position = pl_scene_to_world (scene, is_closed && curve->sweep < 0 ? curve->centre : outside,
                                           (PlDisplacement){ 0 }, 0);
      g_autofree char *force = pl_format_si (
          pl_static_study_drop_noise (scene->statics, scene->statics->reactions.forces[e]), "N", 3);
      g_autofree char *text = g_strdup_printf ("R = %s", force);

      draw_caption (cr, scene, pl_projection_project (projection, position),
                    (PlTextStyle){ .size = PL_TEXT_SIZE, .bold = TRUE, .anchor = { 0.5, 0.5 } }, text);
    }
}

static void
draw_section_labels (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  const PlGeometry *geometry = scene->snapshot->grid->geometry;
  PlVec2 ends[2];

  pl_section_line_get_ends (&scene->section_line, geometry, ends);
  for (int k = 0; k < 2; k++)
    {
      PlVec2 outside = pl_vec2_add_scaled (ends[k], scene->section_line.direction,
                                           (k == 0 ? -SECTION_LABEL_GAP : SECTION_LABEL_GAP)
                                               * pl_geometry_get_extent (geometry));

      draw_caption (
          cr, scene,
          pl_projection_project (projection, pl_scene_to_world (scene, outside, (PlDisplacement){ 0 }, 0)),
          (PlTextStyle){ .size = 15, .bold = TRUE, .anchor = { 0.5, 0.5 } }, k == 0 ? "A" : "B");
    }
}

/* A line from the pointer to the point that it pulls. */
static void
draw_pull (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  PlVec2 grip = pl_projection_project (
      projection, pl_scene_to_world_deformed (scene, scene->hover_point, projection->eye.z >= 0 ? 1 : -1));

  pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 1);
  cairo_arc (cr, grip.x, grip.y, 5, 0, 2 * G_PI);
  cairo_fill (cr);
  pl_set_colour (cr, scene->palette->accent, 1);
  cairo_set_line_width (cr, 2);
  cairo_move_to (cr, grip.x, grip.y);
  cairo_line_to (cr, scene->pointer.x, scene->pointer.y);
  cairo_stroke (cr);
}

static void
draw_read_out (cairo_t *cr, const PlScene *scene, double width)
{
  g_autofree char *text = pl_caption_read_out (scene);
  PlTextStyle style = { .size = 12, .anchor = { 0, 0.5 } };
  double size = pl_text_measure (cr, style, text) + 16;
  cairo_rectangle_t box = { fmin (scene->pointer.x + 14, width - size - 4), fmax (scene->pointer.y - 50, 4),
                            size, 42 };

  pl_set_colour (cr, scene->palette->foreground, 0.85);
  pl_add_rounded_box (cr, box, 6);
  cairo_fill (cr);
  pl_set_colour (cr, scene->palette->background, 1);
  pl_text_draw (cr, (PlVec2){ box.x + 8, box.y + box.height / 2 }, style, text);
}

void
pl_overlay_draw (cairo_t *cr, const PlScene *scene, double width, double height)
{
  PlProjection projection = pl_projection_new (&scene->camera, scene->plate, width, height);

  if (scene->kind == PL_SCENE_STATIC)
    draw_reactions (cr, scene, &projection);
  if (scene->view.panel == PL_PANEL_SECTION)
    draw_section_labels (cr, scene, &projection);
  if (scene->view.bars)
    pl_energy_bars_draw (cr, scene, width, height);
  draw_probe_names (cr, scene, &projection);
  draw_captions (cr, scene, width, height);
  if (scene->kind != PL_SCENE_FLAT)
    pl_colour_bar_draw (cr, scene, width, height);
  draw_axes (cr, scene, &projection);
  if (scene->is_pulled)
    draw_pull (cr, scene, &projection);
  else if (scene->is_hovered && scene->kind != PL_SCENE_FLAT)
    draw_read_out (cr, scene, width);
}
