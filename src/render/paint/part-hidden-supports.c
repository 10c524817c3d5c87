#include "paint/parts.h"

/* In world units, where the plate is 1 across. */
#define SYMBOL_RADIUS 0.02
#define WALL_HALF_WIDTH 0.008
#define DASH_LENGTH 0.014

#define N_CIRCLE_SIDES 16
#define RIM_COLOUR ((PlColour){ 1, 1, 1 })

/* A line through points of the upper face, on a light rim that sets it off from the field. */
static void
add_polyline (PlTriangleMesh *mesh, const PlVec3 *points, int n)
{
  for (int k = 1; k < n; k++)
    pl_triangle_mesh_add_line (mesh, points[k - 1], points[k], 4, RIM_COLOUR);
  for (int k = 1; k < n; k++)
    pl_triangle_mesh_add_line (mesh, points[k - 1], points[k], 1.8, PL_PLATE_LINE_COLOUR);
}

/* The point may be just off the plate. */
static PlVec3
to_face (const PlScene *scene, PlVec2 point)
{
  return pl_scene_to_world (scene, point, pl_field_snapshot_evaluate (scene->snapshot, point), 1);
}

/* The triangle of a simple post, or the circle of a spring with its zigzag. The others show above the face.
 */
static void
add_post (PlTriangleMesh *mesh, const PlScene *scene, const PlLocalSupport *post)
{
  static const PlVec2 zigzag[] = { { 0, -0.8 },    { 0.45, -0.48 }, { -0.45, -0.16 },
                                   { 0.45, 0.16 }, { -0.45, 0.48 }, { 0, 0.8 } };
  const PlSupport *support = &scene->plate->supports[post->tag];
  PlVec2 centre = pl_scene_get_marker_point (scene, post->id, post->point);
  double radius = SYMBOL_RADIUS * pl_geometry_get_extent (scene->plate->geometry);
  int n = pl_support_holds (support, PL_DEFLECTION) ? 3 : N_CIRCLE_SIDES;
  PlVec3 points[N_CIRCLE_SIDES + 1];

  if (pl_support_holds (support, PL_NORMAL_ROTATION) && support->stiffness == 0)
    return;
  for (int k = 0; k <= n; k++)
    points[k] = to_face (scene, pl_vec2_add (centre, pl_vec2_polar (radius, G_PI_2 + 2 * G_PI * k / n)));
  add_polyline (mesh, points, n + 1);
  if (support->stiffness == 0)
    return;
  for (gsize k = 0; k < G_N_ELEMENTS (zigzag); k++)
    points[k] = to_face (scene, pl_vec2_add_scaled (centre, zigzag[k], radius));
  add_polyline (mesh, points, G_N_ELEMENTS (zigzag));
}

/* Dashed, as a drawing shows a hidden edge. */
static void
add_wall (PlTriangleMesh *mesh, const PlScene *scene, const PlCurve *curve)
{
  double extent = pl_geometry_get_extent (scene->plate->geometry);
  int count = (int) fmax (round (curve->length / (1.7 * DASH_LENGTH * extent)), 1);

  for (int k = 0; k < count; k++)
    for (int side = -1; side <= 1; side += 2)
      {
        PlVec3 ends[2];

        for (int end = 0; end < 2; end++)
          {
            double t = (k + 0.2 + 0.6 * end) / count;

            ends[end] = to_face (scene, pl_vec2_add_scaled (pl_curve_get_point (curve, t),
                                                            pl_vec2_perp (pl_curve_get_tangent (curve, t)),
                                                            side * WALL_HALF_WIDTH * extent));
          }
        add_polyline (mesh, ends, 2);
      }
}

void
pl_add_hidden_supports (PlTriangleMesh *mesh, const PlScene *scene)
{
  const PlPlate *plate = scene->plate;
  const PlCurve *walls = plate->geometry->curves + plate->geometry->n_curves;

  if (mesh->projection->eye.z < 0)
    return;
  for (const PlCurve *curve = walls; curve < walls + plate->geometry->n_walls; curve++)
    if (!pl_plate_constrains (plate, curve->support, PL_DEFLECTION)
        || !pl_plate_constrains (plate, curve->support, PL_NORMAL_ROTATION))
      add_wall (mesh, scene, curve);
  for (int k = 0; k < plate->n_local_supports; k++)
    if (plate->local_supports[k].place == PL_SUPPORT_POST)
      add_post (mesh, scene, &plate->local_supports[k]);
}
