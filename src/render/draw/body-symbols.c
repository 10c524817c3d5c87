#include "draw/body-symbols.h"

#include "draw/symbols.h"

/* In pixels at a scale of 1. */
#define RADIUS PL_BODY_SYMBOL_RADIUS
#define WALL_HALF_WIDTH 4.5
#define HATCH_SPACING 6
#define SPRING_SPACING 34
#define LINE_WIDTH 1.4
#define RIM_WIDTH 1.2

#define MAX_SYMBOLS 2000
#define MAX_BOLT_RATIO 0.06 /* of its radius to the plate's extent */

typedef struct
{
  cairo_t *cr;
  const PlPlanView *view;
  const PlPlate *plate;
  double scale;
  PlVec2 stretch;
  double rim; /* its grey level */
} Painter;

/* A pixel, and the unit vector that is a symbol's x axis there. */
typedef struct
{
  PlVec2 origin, axis;
} Frame;

static Frame
frame_at_point (const Painter *self, PlVec2 point)
{
  PlVec2 pixel = pl_plan_view_to_pixel (self->view, point);

  return (Frame){ { pixel.x * self->stretch.x, pixel.y * self->stretch.y }, { 1, 0 } };
}

/* x runs along the curve, and y out of the plate. */
static Frame
frame_on_curve (const Painter *self, const PlCurve *curve, double t)
{
  PlVec2 tangent = pl_curve_get_tangent (curve, t);

  return (Frame){ frame_at_point (self, pl_curve_get_point (curve, t)).origin,
                  pl_vec2_normalise ((PlVec2){ tangent.x * self->stretch.x, -tangent.y * self->stretch.y }) };
}

static PlVec2
locate (const Painter *self, Frame frame, double x, double y)
{
  return pl_vec2_add_scaled (frame.origin, pl_vec2_rotate ((PlVec2){ x, y }, frame.axis), self->scale);
}

static void
line_to (const Painter *self, Frame frame, double x, double y)
{
  PlVec2 pixel = locate (self, frame, x, y);

  cairo_line_to (self->cr, pixel.x, pixel.y);
}

static void
add_line (const Painter *self, Frame frame, PlVec2 from, PlVec2 to)
{
  cairo_new_sub_path (self->cr);
  line_to (self, frame, from.x, from.y);
  line_to (self, frame, to.x, to.y);
}

static void
add_circle (const Painter *self, Frame frame, double radius)
{
  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, frame.origin.x, frame.origin.y, radius * self->scale, 0, 2 * G_PI);
}

static void
add_polygon (const Painter *self, Frame frame, int n, double radius, double start)
{
  cairo_new_sub_path (self->cr);
  for (int k = 0; k < n; k++)
    line_to (self, frame, radius * cos (start + 2 * G_PI * k / n), radius * sin (start + 2 * G_PI * k / n));
  cairo_close_path (self->cr);
}

/* Along the frame's y axis. */
static void
add_zigzag (const Painter *self, Frame frame, double from, double to)
{
  cairo_new_sub_path (self->cr);
  line_to (self, frame, 0, from);
  for (int k = 0; k < 4; k++)
    line_to (self, frame, k % 2 == 0 ? 4 : -4, from + (to - from) * (k + 1) / 5);
  line_to (self, frame, 0, to);
}

static void
add_spiral (const Painter *self, Frame frame, double y, double radius)
{
  cairo_new_sub_path (self->cr);
  for (int k = 0; k <= 40; k++)
    {
      PlVec2 offset = pl_vec2_polar (radius * (0.1 + 0.9 * k / 40), 4 * G_PI * k / 40 - G_PI_2);

      line_to (self, frame, offset.x, y + offset.y);
    }
}

/* Strokes the path on its rim, whose colour may fill it too. */
static void
stroke (const Painter *self, gboolean is_opaque)
{
  double width = fmax (LINE_WIDTH * self->scale, 0.8);

  cairo_save (self->cr);
  cairo_set_source_rgba (self->cr, self->rim, self->rim, self->rim, 0.9);
  cairo_set_line_width (self->cr, width + 2 * RIM_WIDTH * self->scale);
  if (is_opaque)
    cairo_fill_preserve (self->cr);
  cairo_stroke_preserve (self->cr);
  cairo_restore (self->cr);
  cairo_set_line_width (self->cr, width);
  cairo_stroke (self->cr);
}

/* A spot that is larger than its symbol is a dashed circle. */
static void
draw_spot (const Painter *self, Frame frame, double radius)
{
  double pixels = pl_plate_get_spot_radius (self->plate, radius) * self->view->scale;

  if (pixels < 1.5 * RADIUS * self->scale || self->stretch.x != self->stretch.y)
    return;
  add_circle (self, frame, pixels / self->scale);
  cairo_set_dash (self->cr, (double[]){ 4 * self->scale }, 1, 0);
  stroke (self, FALSE);
  cairo_set_dash (self->cr, NULL, 0, 0);
}

static void
draw_post (const Painter *self, const PlLocalSupport *post)
{
  const PlSupport *support = &self->plate->supports[post->tag];
  Frame frame = frame_at_point (self, post->point);
  gboolean holds_rotation = pl_support_holds (support, PL_NORMAL_ROTATION);
  double half = 0.8 * RADIUS;

  draw_spot (self, frame, post->radius);
  if (holds_rotation)
    add_polygon (self, frame, 4, G_SQRT2 * half, G_PI_4);
  else if (pl_support_holds (support, PL_DEFLECTION))
    add_polygon (self, frame, 3, RADIUS, -G_PI_2);
  else
    add_circle (self, frame, RADIUS);
  stroke (self, TRUE);

  if (support->stiffness > 0)
    add_zigzag (self, frame, -half, half);
  else if (pl_support_holds (support, PL_DEFLECTION) && holds_rotation)
    for (int k = -2; k <= 2; k++)
      {
        double shift = 2 * half * k / 3;

        add_line (self, frame, (PlVec2){ fmax (shift, 0) - half, half + fmin (shift, 0) },
                  (PlVec2){ half + fmin (shift, 0), fmax (shift, 0) - half });
      }
  else if (holds_rotation)
    add_circle (self, frame, 0.3 * RADIUS);
  else if (pl_support_holds (support, PL_DEFLECTION))
    {
      add_polygon (self, frame, 3, RADIUS, -G_PI_2);
      cairo_fill (self->cr);
    }
  cairo_stroke (self->cr);

  if (support->rotation_stiffness > 0)
    {
      frame.origin = locate (self, frame, 1.7 * RADIUS, 0);
      frame.axis = (PlVec2){ 0, -1 };
      add_spiral (self, frame, 0, 0.85 * RADIUS);
      stroke (self, FALSE);
    }
}

static void
draw_mass (const Painter *self, const PlMass *mass)
{
  Frame frame = frame_at_point (self, mass->point);

  draw_spot (self, frame, mass->radius);
  add_circle (self, frame, 0.9 * RADIUS);
  stroke (self, TRUE);
  for (int k = 0; k < 2; k++)
    {
      cairo_move_to (self->cr, frame.origin.x, frame.origin.y);
      cairo_arc (self->cr, frame.origin.x, frame.origin.y, 0.9 * RADIUS * self->scale, k * G_PI,
                 (k + 0.5) * G_PI);
      cairo_fill (self->cr);
    }
}

/* A mass within the ring of its spring. */
static void
draw_absorber (const Painter *self, const PlDevice *absorber)
{
  Frame frame = frame_at_point (self, absorber->point);

  draw_spot (self, frame, absorber->radius);
  add_circle (self, frame, RADIUS);
  stroke (self, TRUE);
  add_polygon (self, frame, 4, 0.62 * RADIUS, 0);
  cairo_fill (self->cr);
}

/* A force that points at the viewer. */
static void
draw_actuator (const Painter *self, const PlDevice *actuator)
{
  Frame frame = frame_at_point (self, actuator->point);

  draw_spot (self, frame, actuator->radius);
  add_circle (self, frame, RADIUS);
  stroke (self, TRUE);
  add_circle (self, frame, 0.3 * RADIUS);
  cairo_fill (self->cr);
}

gboolean
pl_hole_is_bolt (const PlHole *hole, const PlPlate *plate)
{
  return hole->path_data == NULL && hole->support == PL_CLAMPED
         && hole->radius <= MAX_BOLT_RATIO * pl_geometry_get_extent (plate->outline)
         && !pl_plate_edge_is_divided (plate, hole->tag);
}

static void
draw_bolt (const Painter *self, const PlHole *hole)
{
  Frame frame = frame_at_point (self, hole->centre);
  double radius = fmax (hole->radius * self->view->scale / self->scale, 0.45 * RADIUS);

  add_polygon (self, frame, 6, 1.16 * radius + 0.5 * RADIUS, 0);
  stroke (self, TRUE);
  add_circle (self, frame, radius);
  cairo_fill (self->cr);
}

static int
count_symbols (const Painter *self, const PlCurve *curve, double spacing)
{
  return (int) CLAMP (round (curve->length * self->view->scale / (spacing * self->scale)), 1, MAX_SYMBOLS);
}

static Frame
frame_of_symbol (const Painter *self, const PlCurve *curve, double position, int count)
{
  return frame_on_curve (self, curve, pl_curve_walk (curve, curve->length * position / count));
}

static void
add_parallel (const Painter *self, const PlCurve *curve, double offset)
{
  int n = curve->kind == PL_CURVE_LINE ? 1 : 64;

  cairo_new_sub_path (self->cr);
  for (int k = 0; k <= n; k++)
    line_to (self, frame_on_curve (self, curve, (double) k / n), 0, offset);
}

/* The springs of a curve reach from `from` to `to` across it. The two kinds take turns. */
static void
draw_springs (const Painter *self, const PlCurve *curve, double from, double to)
{
  const PlSupport *support = &self->plate->supports[curve->support];
  gboolean has_both = support->stiffness > 0 && support->rotation_stiffness > 0;
  int count = count_symbols (self, curve, SPRING_SPACING);

  for (int k = 0; k < count; k++)
    {
      if (support->stiffness > 0)
        add_zigzag (self, frame_of_symbol (self, curve, k + (has_both ? 0.25 : 0.5), count), from, to);
      if (support->rotation_stiffness > 0)
        add_spiral (self, frame_of_symbol (self, curve, k + (has_both ? 0.75 : 0.5), count), (from + to) / 2,
                    (to - from) / 2);
    }
  stroke (self, FALSE);
}

/* A wall is under the plate, so its sides are dashed unless it grips the plate. */
static void
draw_wall (const Painter *self, const PlCurve *curve)
{
  const PlSupport *support = &self->plate->supports[curve->support];
  gboolean holds_rotation = pl_support_holds (support, PL_NORMAL_ROTATION);
  gboolean is_clamped = holds_rotation && pl_support_holds (support, PL_DEFLECTION);
  int count = count_symbols (self, curve, is_clamped ? HATCH_SPACING : 3 * HATCH_SPACING);

  add_parallel (self, curve, -WALL_HALF_WIDTH);
  add_parallel (self, curve, WALL_HALF_WIDTH);
  for (int k = 0; k < count && holds_rotation; k++)
    if (is_clamped)
      add_line (self, frame_of_symbol (self, curve, k + 0.5, count), (PlVec2){ -3, WALL_HALF_WIDTH },
                (PlVec2){ 3, -WALL_HALF_WIDTH });
    else
      add_circle (self, frame_of_symbol (self, curve, k + 0.5, count), 2);
  cairo_set_dash (self->cr, (double[]){ 7 * self->scale, 4 * self->scale }, holds_rotation ? 0 : 2, 0);
  stroke (self, FALSE);
  cairo_set_dash (self->cr, NULL, 0, 0);
  draw_springs (self, curve, -0.85 * RADIUS, 0.85 * RADIUS);
}

/* They lie within the plate if the support has a rigid part, whose symbols are outside it. */
static void
draw_edge_springs (const Painter *self, const PlCurve *curve)
{
  const PlSupport *support = &self->plate->supports[curve->support];
  double size = PL_SYMBOL_SIZE / self->scale;

  if (support->stiffness == 0 && support->rotation_stiffness == 0)
    return;
  if (pl_symbol_get_rigid_type (support) != PL_FREE)
    {
      draw_springs (self, curve, -size, 0);
      return;
    }
  add_parallel (self, curve, size);
  stroke (self, FALSE);
  draw_springs (self, curve, 0, size);
}

/* A thumbnail has no room outside the plate. */
static void
mark_edge (const Painter *self, const PlCurve *curve)
{
  if (pl_plate_get_support (self->plate, curve->support) == PL_FREE)
    return;
  add_parallel (self, curve, 0);
  cairo_set_line_width (self->cr, 3);
  cairo_stroke (self->cr);
}

static void
draw (Painter self, gboolean with_edges)
{
  const PlPlate *plate = self.plate;
  const PlGeometry *geometry = plate->geometry;
  double red = 0, green = 0, blue = 0;

  cairo_pattern_get_rgba (cairo_get_source (self.cr), &red, &green, &blue, NULL);
  self.rim = red + green + blue > 1.8 ? 0.1 : 1;
  cairo_save (self.cr);
  cairo_new_path (self.cr);
  cairo_set_line_join (self.cr, CAIRO_LINE_JOIN_ROUND);
  for (int k = 0; k < geometry->n_curves; k++)
    if (geometry->curves[k].support >= plate->n_edges)
      (with_edges ? draw_edge_springs : mark_edge) (&self, &geometry->curves[k]);
  for (int k = 0; k < geometry->n_walls; k++)
    draw_wall (&self, &geometry->curves[geometry->n_curves + k]);
  for (int k = 0; k < plate->n_holes; k++)
    if (pl_hole_is_bolt (&plate->holes[k], plate))
      draw_bolt (&self, &plate->holes[k]);
  for (int k = 0; k < plate->n_local_supports; k++)
    if (plate->local_supports[k].place == PL_SUPPORT_POST)
      draw_post (&self, &plate->local_supports[k]);
  for (int k = 0; k < plate->n_masses; k++)
    draw_mass (&self, &plate->masses[k]);
  for (int k = 0; k < plate->n_absorbers; k++)
    draw_absorber (&self, &plate->absorbers[k]);
  for (int k = 0; k < plate->n_actuators; k++)
    draw_actuator (&self, &plate->actuators[k]);
  cairo_restore (self.cr);
}

void
pl_body_symbols_draw (cairo_t *cr, const PlPlanView *plan_view, const PlPlate *plate, double scale)
{
  draw ((Painter){ cr, plan_view, plate, scale, { 1, 1 }, 1 }, TRUE);
}

void
pl_body_symbols_draw_inner (cairo_t *cr, const PlPlanView *plan_view, const PlPlate *plate, double scale,
                            PlVec2 stretch)
{
  draw ((Painter){ cr, plan_view, plate, scale, stretch, 1 }, FALSE);
}
