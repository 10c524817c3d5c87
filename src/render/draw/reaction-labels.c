#include "draw/reaction-labels.h"

#include "scene/reactions.h"
#include "text/numbers.h"
#include "text/text.h"

#define EDGE_GAP 0.15 /* of the plate's extent */
#define POST_GAP 22   /* in pixels, below its symbol */
#define LABEL_HEIGHT (1.4 * PL_TEXT_SIZE)

/* With more supports than the first number, only the second number of them are labelled. */
#define MAX_LABELS 16
#define N_LARGEST 6

static PlVec2
project (const PlScene *scene, const PlProjection *projection, PlVec2 point)
{
  return pl_projection_project (projection, pl_scene_to_world (scene, point, (PlDisplacement){ 0 }, 0));
}

static PlVec2
project_below (const PlScene *scene, const PlProjection *projection, PlVec2 point)
{
  return pl_vec2_add (pl_projection_project (projection, pl_scene_to_world_deformed (scene, point, 1)),
                      (PlVec2){ 0, POST_GAP });
}

/* Outside the middle of an edge, in front of a rim, in the middle of an annulus, or below a post, a wall or
 * the edge of a hole. */
static PlVec2
place_label (const PlScene *scene, const PlProjection *projection, int tag)
{
  const PlPlate *plate = scene->statics->plate;
  double t = 0;
  const PlCurve *curve = pl_reactions_find_middle (plate->geometry, tag, &t);

  if (curve == NULL)
    return project_below (scene, projection, pl_plate_get_local_support (plate, tag)->point);

  gboolean is_closed = pl_curve_is_closed (curve);
  PlVec2 eye = { projection->eye.x, projection->eye.y };
  PlVec2 point =
      pl_curve_get_point (curve, is_closed ? (atan2 (eye.y, eye.x) - curve->start) / curve->sweep : t);

  if (curve->tag == PL_NO_TAG || curve->tag >= plate->n_shape_edges)
    return project_below (scene, projection, point);
  if (is_closed && curve->sweep < 0)
    return project (scene, projection, curve->centre);
  return project (scene, projection,
                  pl_vec2_add_scaled (point, pl_curve_get_normal (curve, point),
                                      (pl_plate_is_mapped (plate) ? 1 : 0.8) * EDGE_GAP
                                          * pl_geometry_get_extent (plate->geometry)));
}

static gboolean
overlaps (const GArray *boxes, cairo_rectangle_t box)
{
  for (guint k = 0; k < boxes->len; k++)
    {
      const cairo_rectangle_t *other = &g_array_index (boxes, cairo_rectangle_t, k);

      if (box.x < other->x + other->width && other->x < box.x + box.width
          && fabs (box.y - other->y) < box.height)
        return TRUE;
    }
  return FALSE;
}

void
pl_reaction_labels_draw (cairo_t *cr, const PlScene *scene, const PlProjection *projection)
{
  const PlStaticStudy *statics = scene->statics;
  g_autoptr (GArray) tags = pl_reactions_list (statics->plate, PL_DEFLECTION);
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_t));
  PlTextStyle style = { .size = PL_TEXT_SIZE, .bold = TRUE, .anchor = { 0.5, 0.5 } };
  gboolean may_crowd = !pl_plate_is_mapped (statics->plate);

  if (may_crowd)
    pl_reactions_sort (tags, statics);
  for (guint k = 0; k < (tags->len > MAX_LABELS ? N_LARGEST : tags->len); k++)
    {
      int tag = g_array_index (tags, int, k);
      g_autofree char *force =
          pl_format_si (pl_static_study_drop_noise (statics, statics->reactions.forces[tag]), "N", 3);
      g_autofree char *text = g_strdup_printf ("R = %s", force);
      PlVec2 at = place_label (scene, projection, tag);
      double margin = pl_text_measure (cr, style, text) / 2 + 6;

      /* A label that the end of its viewport would cut is moved in. */
      if (fabs (at.x - CLAMP (at.x, projection->span[0], projection->span[1])) < margin)
        at.x = CLAMP (at.x, projection->span[0] + margin, projection->span[1] - margin);

      cairo_rectangle_t box = { at.x - margin, at.y - 0.5 * LABEL_HEIGHT, 2 * margin, LABEL_HEIGHT };

      /* One that stands below its support may go above it. */
      if (may_crowd && tag >= statics->plate->n_shape_edges && overlaps (boxes, box))
        {
          at.y -= 2 * POST_GAP;
          box.y -= 2 * POST_GAP;
        }
      if (may_crowd && overlaps (boxes, box))
        continue;
      g_array_append_val (boxes, box);
      pl_draw_backdrop (cr, scene->palette, box);
      pl_set_colour (cr, scene->palette->foreground, 1);
      pl_text_draw (cr, at, style, text);
    }
}
