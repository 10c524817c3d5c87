#include "plots/section-supports.h"

#define NEARNESS 0.02 /* of the plate's extent */

/* In pixels. */
#define SIZE 14
#define HATCH_SPACING 5

static void
add_spot (GArray *found, const PlPlate *plate, const PlSectionLine *line, PlVec2 point, double radius,
          PlSectionSupport entry)
{
  entry.distance = pl_vec2_dot (pl_vec2_sub (point, line->point), line->direction);
  if (fabs (pl_section_line_get_distance (line, point))
      <= fmax (pl_plate_get_spot_radius (plate, radius), NEARNESS * pl_geometry_get_extent (plate->geometry)))
    g_array_append_val (found, entry);
}

GArray *
pl_section_supports_list (const PlPlate *plate, const PlSectionLine *line)
{
  const PlGeometry *geometry = plate->geometry;
  GArray *found = g_array_new (FALSE, FALSE, sizeof (PlSectionSupport));
  PlVec2 ends[2];

  pl_section_line_get_ends (line, geometry, ends);

  PlSectionLine from_a = { ends[0], line->direction };

  for (int k = 0; k < geometry->n_curves + geometry->n_walls; k++)
    {
      const PlCurve *curve = &geometry->curves[k];
      double t[PL_MAX_CROSSINGS];

      if (curve->support == PL_NO_TAG
          || (curve->support < plate->n_edges && pl_plate_get_support (plate, curve->support) == PL_FREE))
        continue;
      for (int i = 0, n = pl_curve_find_crossings (curve, ends[0], line->direction, t); i < n; i++)
        {
          gboolean leaves = pl_vec2_cross (line->direction, pl_curve_get_tangent (curve, t[i])) > 0;
          PlSectionSupport entry = { pl_vec2_dot (pl_vec2_sub (pl_curve_get_point (curve, t[i]), ends[0]),
                                                  line->direction),
                                     &plate->supports[curve->support],
                                     k >= geometry->n_curves ? 0
                                     : leaves                ? 1
                                                             : -1 };

          g_array_append_val (found, entry);
        }
    }
  for (const PlLocalSupport *post = plate->local_supports;
       post < plate->local_supports + plate->n_local_supports; post++)
    if (post->place == PL_SUPPORT_POST)
      add_spot (found, plate, &from_a, post->point, post->radius,
                (PlSectionSupport){ .support = &plate->supports[post->tag] });
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    add_spot (found, plate, &from_a, mass->point, mass->radius, (PlSectionSupport){ 0 });
  return found;
}

static void
add_ground (cairo_t *cr, double x, double y)
{
  cairo_move_to (cr, x - 2 * HATCH_SPACING, y);
  cairo_rel_line_to (cr, 4 * HATCH_SPACING, 0);
  for (int k = -1; k <= 2; k++)
    {
      cairo_move_to (cr, x + k * HATCH_SPACING, y);
      cairo_rel_line_to (cr, -4, 4);
    }
}

/* A block beside an edge, or across the plate. It is hatched if it holds the deflection too. */
static void
draw_block (cairo_t *cr, const PlPalette *palette, cairo_rectangle_t box, gboolean is_hatched)
{
  cairo_save (cr);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  cairo_clip_preserve (cr);
  pl_set_colour (cr, palette->background, 1);
  cairo_fill (cr);
  for (int k = 0; is_hatched && k * HATCH_SPACING < box.height + box.width; k++)
    {
      cairo_move_to (cr, box.x, box.y + k * HATCH_SPACING);
      cairo_rel_line_to (cr, box.width, -box.width);
    }
  pl_set_colour (cr, palette->foreground, 1);
  cairo_stroke (cr);
  cairo_restore (cr);
  cairo_rectangle (cr, box.x, box.y, box.width, box.height);
}

void
pl_section_support_draw (cairo_t *cr, const PlPalette *palette, const PlSectionSupport *self, PlVec2 lower,
                         PlVec2 upper, double floor)
{
  const PlSupport *support = self->support;

  pl_set_colour (cr, palette->foreground, 1);
  cairo_set_line_width (cr, 1.3);
  if (support == NULL)
    {
      cairo_rectangle (cr, upper.x - SIZE / 2.0, upper.y - SIZE, SIZE, SIZE);
      cairo_fill (cr);
      return;
    }
  if (pl_support_holds (support, PL_NORMAL_ROTATION))
    draw_block (cr, palette,
                (cairo_rectangle_t){ lower.x + (self->side - 1) * SIZE / 4.0, upper.y - SIZE, SIZE / 2.0,
                                     lower.y - upper.y + 2 * SIZE },
                pl_support_holds (support, PL_DEFLECTION));
  else if (pl_support_holds (support, PL_DEFLECTION))
    {
      cairo_move_to (cr, lower.x - SIZE / 2.0, lower.y + SIZE);
      cairo_line_to (cr, lower.x, lower.y);
      cairo_line_to (cr, lower.x + SIZE / 2.0, lower.y + SIZE);
      add_ground (cr, lower.x, lower.y + SIZE);
    }
  if (support->stiffness > 0)
    {
      cairo_move_to (cr, lower.x, lower.y);
      for (int k = 1; k <= 9; k++)
        cairo_line_to (cr,
                       lower.x
                           + (k == 1 || k > 7 ? 0
                              : k % 2 == 0    ? 5
                                              : -5),
                       lower.y + (floor - lower.y) * k / 9);
      add_ground (cr, lower.x, floor);
    }
  cairo_new_sub_path (cr);
  for (int k = 0; k <= 40 && support->rotation_stiffness > 0; k++)
    cairo_line_to (cr, upper.x + 0.2 * k * sin (0.1 * G_PI * k),
                   upper.y - 8 + 0.2 * k * cos (0.1 * G_PI * k));
  cairo_stroke (cr);
}
