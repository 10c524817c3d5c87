#include "draw/load-symbols.h"

#include "model/locale.h"
#include "scene/palette.h"
#include "text/text.h"

/* In pixels. */
#define HATCH_SPACING 9
#define ARROW_RADIUS 6.5
#define ARROW_SPACING 46
#define LABEL_GAP 11
#define MAX_LABEL_WIDTH 200

#define MAX_ARROWS 200

/* An arrow seen from above. */
static void
draw_arrow (cairo_t *cr, PlVec2 pixel, double value)
{
  cairo_new_path (cr);
  cairo_arc (cr, pixel.x, pixel.y, ARROW_RADIUS, 0, 2 * G_PI);
  pl_set_colour (cr, PL_FORCE_COLOUR, 1);
  cairo_fill_preserve (cr);
  for (int k = 0; k < 2 && value < 0; k++)
    {
      PlVec2 arm = pl_vec2_polar (ARROW_RADIUS, G_PI_4 + k * G_PI_2);

      cairo_move_to (cr, pixel.x - arm.x, pixel.y - arm.y);
      cairo_rel_line_to (cr, 2 * arm.x, 2 * arm.y);
    }
  pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 1);
  cairo_set_line_width (cr, 1.3);
  cairo_stroke (cr);
  cairo_arc (cr, pixel.x, pixel.y, value > 0 ? 2 : 0, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
draw_line (cairo_t *cr, const PlPlanView *view, const PlLoad *load)
{
  const PlPath *path = load->path;
  int count = (int) fmin (round (path->length * view->scale / ARROW_SPACING), MAX_ARROWS);

  pl_plan_view_trace_path (view, cr, path);
  pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 1);
  cairo_set_line_width (cr, 6);
  cairo_stroke_preserve (cr);
  pl_set_colour (cr, PL_FORCE_COLOUR, 1);
  cairo_set_line_width (cr, 3.6);
  cairo_stroke (cr);
  for (int k = 0; k < MAX (count, 1); k++)
    draw_arrow (cr,
                pl_plan_view_to_pixel (view, pl_path_walk (path, path->length * (k + 0.5) / MAX (count, 1))),
                load->value);
}

/* The middle of the longest part of a level line through the patch. */
static PlVec2
find_inner_point (const PlPath *patch)
{
  PlVec2 centre = pl_vec2_lerp (patch->low, patch->high, 0.5), point = centre;
  g_autoptr (GArray) parts = pl_path_clip_line (patch, centre, (PlVec2){ 1, 0 });
  double longest = 0;

  for (guint i = 0; i < parts->len; i += 2)
    {
      const double *ends = &g_array_index (parts, double, i);

      if (ends[1] - ends[0] > longest)
        {
          longest = ends[1] - ends[0];
          point.x = centre.x + (ends[0] + ends[1]) / 2;
        }
    }
  return longest > 0 ? point : patch->curves->from;
}

/* Only the part on the plate is filled. */
static void
draw_patch (cairo_t *cr, const PlPlanView *view, const PlPlate *plate, const PlLoad *load)
{
  PlVec2 low, high;

  cairo_save (cr);
  pl_plan_view_trace_outline (view, cr, plate->geometry);
  cairo_clip (cr);
  pl_plan_view_trace_path (view, cr, load->path);
  cairo_clip (cr);
  pl_set_colour (cr, PL_FORCE_COLOUR, 0.4);
  cairo_paint (cr);
  cairo_clip_extents (cr, &low.x, &low.y, &high.x, &high.y);
  for (int k = (int) floor ((low.x + low.y) / HATCH_SPACING); k * HATCH_SPACING < high.x + high.y; k++)
    {
      cairo_move_to (cr, k * HATCH_SPACING - low.y, low.y);
      cairo_line_to (cr, k * HATCH_SPACING - high.y, high.y);
    }
  pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 0.45);
  cairo_set_line_width (cr, 0.8);
  cairo_stroke (cr);
  cairo_restore (cr);

  pl_plan_view_trace_path (view, cr, load->path);
  pl_set_colour (cr, pl_colour_mix (PL_FORCE_COLOUR, PL_PLATE_LINE_COLOUR, 0.55), 1);
  cairo_set_line_width (cr, 1.6);
  cairo_stroke (cr);
  draw_arrow (cr, pl_plan_view_to_pixel (view, find_inner_point (load->path)), load->value);
}

/* Above the load, or below or inside it where the top edge and its support are in the way. */
static void
draw_label (cairo_t *cr, const PlPlanView *view, const PlPlate *plate, const PlLoad *load)
{
  const PlPath *path = load->path;
  g_autofree char *value = pl_quantity_show (load->value, pl_load_kind_get (load->type)->dimension,
                                             pl_document_get (plate->document, load->id, "value"), 4);
  g_autofree char *text = g_strdup_printf ("%s: %s", load->name, value);
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.5 }, .max_width = MAX_LABEL_WIDTH };
  PlVec2 low = pl_plan_view_to_pixel (view, plate->geometry->low),
         high = pl_plan_view_to_pixel (view, plate->geometry->high);
  PlVec2 top = { (path->low.x + path->high.x) / 2, path->high.y };
  double width = pl_text_measure (cr, style, text) + 10, height = 1.5 * PL_TEXT_SIZE,
         gap = LABEL_GAP + height / 2;
  double bottom = pl_plan_view_to_pixel (view, path->low).y;

  /* On a slanting line, the middle of the top of its box is far from it. */
  for (int k = 0; k < 3; k++)
    top.x = pl_path_project (path, top).x;

  PlVec2 at = pl_plan_view_to_pixel (view, top);

  if (at.y - gap - height / 2 >= high.y)
    at.y -= gap;
  else
    at.y = bottom + gap + height / 2 <= low.y ? bottom + gap
                                              : fmin (fmax (at.y, high.y) + gap, low.y - height / 2);
  at.x = fmax (fmin (at.x, high.x - width / 2 - 3), low.x + width / 2 + 3);
  pl_add_rounded_box (cr, (cairo_rectangle_t){ at.x - width / 2, at.y - height / 2, width, height }, 4);
  pl_set_colour (cr, pl_colour_map (0), 0.85);
  cairo_fill (cr);
  pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 1);
  pl_text_draw (cr, at, style, text);
}

void
pl_load_symbol_draw (cairo_t *cr, const PlPlanView *view, const PlPlate *plate, const PlLoad *load)
{
  cairo_save (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  if (load->type == PL_LOAD_LINE)
    draw_line (cr, view, load);
  else
    draw_patch (cr, view, plate, load);
  draw_label (cr, view, plate, load);
  cairo_restore (cr);
}
