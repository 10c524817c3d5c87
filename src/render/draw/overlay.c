#include "draw/overlay.h"

#include "draw/colour-bar.h"
#include "draw/energy-bars.h"
#include "draw/reaction-labels.h"
#include "draw/region-labels.h"
#include "draw/sections.h"
#include "model/devices.h"
#include "paint/parts.h"
#include "scene/energy-flow.h"
#include "scene/viewports.h"
#include "text/captions.h"
#include "text/control-captions.h"
#include "text/mode-captions.h"
#include "text/numbers.h"
#include "text/pair-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define MARGIN 18
#define LINE_HEIGHT 19
#define AXIS_LENGTH 24
#define AXES_WIDTH (MARGIN + 2 * AXIS_LENGTH + 16) /* with the name of x */
#define MIN_CAPTION_WIDTH 120
#define SECTION_LABEL_GAP 0.09 /* of the plate's extent */

/* Below this fraction of the largest stress, as on a free edge, there is only the error of the mesh. */
#define STRESS_NOISE 1e-4

/* Returns its width. */
static double
draw_caption (cairo_t *cr, const PlScene *scene, PlVec2 at, PlTextStyle style, const char *text)
{
  double width = pl_text_measure (cr, style, text), height = 1.4 * style.size;

  pl_draw_backdrop (cr, scene->palette,
                    (cairo_rectangle_t){ at.x - style.anchor.x * width - 6, at.y - style.anchor.y * height,
                                         width + 12, height });
  pl_set_colour (cr, style.bold ? scene->palette->foreground : scene->palette->dim, 1);
  return pl_text_draw (cr, at, style, text);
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
  g_autofree char *detail = pl_caption_detail (scene);
  PlTextStyle small = { .size = PL_TEXT_SIZE, .max_width = width - 2 * MARGIN };
  PlTextStyle first = { .size = 22, .bold = TRUE, .anchor = { 0, 0.5 } }, second = small;

  first.max_width = fmax (small.max_width - scene->caption_insets[0], MIN_CAPTION_WIDTH);
  second.max_width = fmax (small.max_width - scene->caption_insets[1], MIN_CAPTION_WIDTH);
  draw_caption (cr, scene, (PlVec2){ MARGIN, 24 }, first, heading);
  draw_caption (cr, scene, (PlVec2){ MARGIN, 40 }, second, plate);
  if (detail != NULL)
    draw_caption (cr, scene, (PlVec2){ MARGIN, 40 + LINE_HEIGHT }, second, detail);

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

/* Returns the room at the left of those below the plates. */
static double
draw_pair_captions (cairo_t *cr, const PlScene *scene, const PlViewport viewports[2], double width,
                    double height)
{
  g_auto (PlPairCaptions) captions = pl_pair_captions_new (scene);
  double half = viewports[0].projection.span[1], y = 40, room = half / 2;
  PlTextStyle heading = { .size = 22, .bold = TRUE, .anchor = { 0, 0.5 } }, small = { .size = PL_TEXT_SIZE };

  pl_pair_captions_add_enlargement (&captions, viewports);
  heading.max_width = fmax (width - 2 * MARGIN - scene->caption_insets[0], MIN_CAPTION_WIDTH);
  small.max_width = fmax (width - 2 * MARGIN - scene->caption_insets[1], MIN_CAPTION_WIDTH);
  draw_caption (cr, scene, (PlVec2){ MARGIN, 24 }, heading, captions.above[0]);
  for (int i = 1; i < PL_N_PAIR_LINES; i++)
    if (*captions.above[i] != '\0')
      {
        draw_caption (cr, scene, (PlVec2){ MARGIN, y }, small, captions.above[i]);
        y += LINE_HEIGHT;
      }
  for (int k = 0; k < 2; k++)
    for (int i = 0; i < PL_N_PAIR_LINES; i++)
      if (*captions.below[k][i] != '\0')
        {
          PlVec2 at = { (k + 0.5) * half,
                        height - PL_PAIR_CAPTION_HEIGHT + 10 + (i + (i > 0) * 0.2) * LINE_HEIGHT };
          PlTextStyle style = { i == 0 ? 18 : PL_TEXT_SIZE + (i == 1), i == 0, { 0.5, 0.5 }, half - MARGIN };

          room = fmin (room, at.x - draw_caption (cr, scene, at, style, captions.below[k][i]) / 2);
        }
  return room;
}

static char *
describe_pair (const PlScene *scene)
{
  g_auto (PlPairCaptions) captions = pl_pair_captions_new (scene);
  GString *text = g_string_new (NULL);

  for (int k = -1; k < 2; k++)
    for (int i = 0; i < PL_N_PAIR_LINES; i++)
      {
        const char *line = k < 0 ? captions.above[i] : captions.below[k][i];

        g_string_append_printf (text, "%s%s", text->len > 0 && *line != '\0' ? "\n" : "", line);
      }
  return g_string_free (text, FALSE);
}

char *
pl_overlay_describe (const PlScene *scene)
{
  if (scene->pinned != NULL)
    return describe_pair (scene);

  g_autofree char *heading = pl_caption_heading (scene);
  g_autofree char *plate = pl_caption_plate (scene->plate);
  g_auto (GStrv) lines = scene->kind == PL_SCENE_MODE ? pl_caption_mode_lines (scene) : NULL;
  g_autofree char *rest = lines != NULL                  ? g_strjoinv ("\n", lines)
                          : scene->kind != PL_SCENE_FLAT ? pl_caption_scale (scene)
                                                         : NULL;
  g_autofree char *detail = pl_caption_detail (scene);

  return g_strjoin ("\n", heading, plate, rest, detail, NULL);
}

char *
pl_overlay_describe_plates (const PlScene *scene)
{
  g_auto (GStrv) names = scene->pinned != NULL ? pl_caption_pair_names (scene) : NULL;

  return names != NULL ? g_strjoinv ("\n", names) : pl_caption_plate (scene->plate);
}

static void
draw_axes (cairo_t *cr, const PlScene *scene, const PlProjection *projection, double bottom)
{
  static const struct
  {
    const char *name;
    PlVec3 direction;
  } axes[] = { { "x", { 1, 0, 0 } }, { "y", { 0, 1, 0 } }, { "w", { 0, 0, 1 } } };
  PlVec2 origin = { MARGIN + AXIS_LENGTH, bottom - MARGIN - AXIS_LENGTH };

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

static gboolean
is_beside_absorber (const PlPlate *plate, PlVec2 point)
{
  for (int k = 0; k < plate->n_absorbers; k++)
    if (pl_vec2_distance (point, plate->absorbers[k].point) < 0.15 * pl_geometry_get_extent (plate->geometry))
      return TRUE;
  return FALSE;
}

/* Above their pins, or below where they would hide an absorber. */
static void
draw_probe_names (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  PlTextStyle style = { .size = PL_TEXT_SIZE,
                        .anchor = { 0.5, 0.5 },
                        .max_width = scene->kind == PL_SCENE_HARMONIC ? 260 : 160 };

  for (int i = 0; i < MIN (pl_scene_count_probes (scene), PL_N_SERIES); i++)
    {
      g_autofree char *name = describe_probe (scene, i);
      PlVec2 at = pl_vec2_add_scaled (
          pl_projection_project (projection, pl_locate_probe (scene, i)), (PlVec2){ 0, -1 },
          is_beside_absorber (scene->plate, pl_scene_get_probe (scene, i)->point) ? -40 : 22);

      draw_caption (cr, scene, at, style, name);
    }
}

/* 1 for the right, or −1 for the left if the device's sensor is at its right. */
static double
choose_side (const PlScene *scene, const PlProjection *projection, int index)
{
  const PlDevice *device = pl_plate_get_device (scene->plate, index);
  const PlProbe *sensor = pl_device_get_sensor (device, scene->plate);

  return sensor != NULL
                 && pl_vec2_dot (pl_vec2_sub (sensor->point, device->point),
                                 (PlVec2){ projection->right.x, projection->right.y })
                        > 0
             ? -1
             : 1;
}

/* A label that moved with its device could not be read. */
static void
draw_device_names (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  PlScene at_rest = *scene;

  at_rest.magnification = 0;
  for (int i = 0; i < MIN (pl_plate_count_devices (scene->plate), PL_N_SERIES); i++)
    {
      g_autofree char *name = pl_caption_device (scene, i);
      double side = choose_side (scene, projection, i);
      PlVec3 beside = pl_vec3_add_scaled (pl_locate_device (&at_rest, i), projection->right,
                                          side * (i < scene->plate->n_absorbers ? 0.045 : 0.028));

      draw_caption (
          cr, scene, pl_vec2_add (pl_projection_project (projection, beside), (PlVec2){ 8 * side, 0 }),
          (PlTextStyle){ .size = PL_TEXT_SIZE, .anchor = { side < 0, 0.5 }, .max_width = 260 }, name);
    }
}

/* What the colours or the arrows mean, where nothing else says so; or NULL. */
static const char *
explain_view (const PlScene *scene)
{
  if (scene->view.quantity == PL_FIELD_CONTROLLABILITY)
    return _ ("An actuator has most hold on this mode where the colour is strongest");
  if (!scene->view.energy_flow)
    return scene->kind == PL_SCENE_MODE && scene->plate->n_actuators > 0
               ? _ ("The modes leave the feedback out; the poles include it")
               : NULL;
  return pl_energy_flow_is_mean (scene) ? _ ("Arrows: the mean flow of energy")
                                        : _ ("Arrows: the flow of energy");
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
draw_read_out (cairo_t *cr, const PlScene *scene, double width, const char *text, int n_lines)
{
  double height = 8 + 17 * n_lines;
  PlTextStyle style = { .size = 12, .anchor = { 0, 0.5 } };
  double size = pl_text_measure (cr, style, text) + 16;
  cairo_rectangle_t box = { fmin (scene->pointer.x + 14, width - size - 4),
                            fmax (scene->pointer.y - 8 - height, 4), size, height };

  pl_set_colour (cr, scene->palette->foreground, 0.85);
  pl_add_rounded_box (cr, box, 6);
  cairo_fill (cr);
  pl_set_colour (cr, scene->palette->background, 1);
  pl_text_draw (cr, (PlVec2){ box.x + 8, box.y + box.height / 2 }, style, text);
}

static void
draw_value (cairo_t *cr, const PlScene *scene, double width)
{
  g_autofree char *text = pl_caption_read_out (scene);

  draw_read_out (cr, scene, width, text, 2);
}

static void
draw_edge_ports (cairo_t *cr, const PlScene *scene, double width)
{
  const PlCurve *curve =
      pl_geometry_find_nearest (scene->plate->geometry, scene->highlighted_edge, scene->hover_point);
  PlEdgePorts ports = pl_plate_get_edge_ports (scene->plate, scene->highlighted_edge, curve->support);
  g_autofree char *text = pl_caption_edge_ports (scene->plate, &ports);

  draw_read_out (cr, scene, width, text, 1 + ports.count);
}

/* From above, a thickness cannot be seen. */
static void
mark_regions (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  const PlGeometry *geometry = scene->plate->geometry;
  PlPlanView plan_view = {
    pl_projection_project (projection, pl_scene_to_world (scene, (PlVec2){ 0, 0 }, (PlDisplacement){ 0 }, 0)),
    projection->focal_length / (projection->distance * pl_geometry_get_extent (geometry))
  };

  cairo_save (cr);
  cairo_rectangle (cr, projection->span[0], 0, projection->span[1] - projection->span[0], projection->size.y);
  cairo_clip (cr);
  pl_sections_draw_ticks (cr, &plan_view, scene->plate);
  pl_region_labels_draw (cr, &plan_view, scene->plate);
  cairo_restore (cr);
}

/* The labels that stand on the plate or beside it. */
static void
draw_labels (cairo_t *cr, const PlViewport *viewport, double width, double height)
{
  const PlScene *scene = &viewport->scene;
  const PlProjection *projection = &viewport->projection;

  if (scene->camera.is_plan && scene->plate->n_regions > 0)
    mark_regions (cr, scene, projection);
  if (scene->kind == PL_SCENE_STATIC)
    pl_reaction_labels_draw (cr, scene, projection);
  if (scene->view.panel == PL_PANEL_SECTION)
    draw_section_labels (cr, scene, projection);
  cairo_save (cr);
  cairo_translate (cr, projection->span[0], 0);
  if (scene->view.bars && scene->kind == PL_SCENE_RUN)
    pl_energy_bars_draw (cr, scene, width, height);
  cairo_restore (cr);
  draw_probe_names (cr, scene, projection);
  draw_device_names (cr, scene, projection);
}

void
pl_overlay_draw (cairo_t *cr, const PlScene *scene, double width, double height)
{
  if (scene->layout == PL_LAYOUT_PLAIN)
    return;

  PlViewport viewports[PL_MAX_VIEWPORTS];
  int count = pl_scene_list_viewports (scene, width, height, viewports);
  const PlViewport *current = &viewports[count - 1];
  const PlScene *scaled = current->scene.kind != PL_SCENE_FLAT ? &current->scene : &viewports[0].scene;
  double axes_bottom = height;

  for (int k = 0; k < count; k++)
    draw_labels (cr, &viewports[k], width / count, height);
  if (count == 1)
    draw_captions (cr, scene, width, height);
  else if (draw_pair_captions (cr, scene, viewports, width, height) < AXES_WIDTH || !scene->camera.is_plan)
    axes_bottom -= PL_PAIR_CAPTION_HEIGHT / 2.0;
  if (scaled->kind != PL_SCENE_FLAT)
    pl_colour_bar_draw (cr, scaled, width, height);
  draw_axes (cr, scene, &current->projection, axes_bottom);
  if (count == 1 && explain_view (scene) != NULL)
    draw_caption (
        cr, scene, (PlVec2){ width - MARGIN, height - 8 - LINE_HEIGHT * (scene->kind != PL_SCENE_MODE) },
        (PlTextStyle){ .size = PL_TEXT_SIZE, .anchor = { 1, 1 }, .max_width = width - 2 * AXES_WIDTH },
        explain_view (scene));
  if (scene->is_pulled)
    draw_pull (cr, &current->scene, &current->projection);
  else if (scene->is_on_edge && pl_panel_is_of_ports (scene->view.panel))
    draw_edge_ports (cr, scene, width);
  else if (scene->is_hovered && scene->kind != PL_SCENE_FLAT)
    draw_value (cr, &current->scene, width);
}
