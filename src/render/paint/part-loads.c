#include "model/formula.h"
#include "paint/parts.h"

/* In world units. */
#define MOMENT_ARROW_RADIUS 0.036
#define HEAD 0.04
#define SLENDER_HEAD 0.026 /* on a line or a patch, where arrows stand close together */

#define PRESCRIBED_COLOUR ((PlColour){ 0.18, 0.70, 0.45 })
#define N_ARC_SEGMENTS 8
#define FACE_SCALE 0.75
#define GRAVITY_SCALE 0.6 /* gravity's arrows are shorter than a pressure's */

double
pl_get_load_level (const PlScene *scene, const PlLoad *load)
{
  double level = scene->kind == PL_SCENE_HARMONIC ? cos (scene->harmonic_field->phase) : 1;

  if (scene->kind == PL_SCENE_RUN)
    {
      g_autoptr (PlFormula) signal =
          pl_formula_new_for_plate (load->signal, PL_FORMULA_TIME, scene->plate, NULL);

      level = pl_formula_at_time (signal, scene->snapshot->time, scene->history->time_grid.period);
    }
  if (isnan (level) || load->value == 0
      || (scene->kind == PL_SCENE_STATIC && pl_load_kind_get (load->type)->is_prescribed))
    return 0;
  return CLAMP (level, -1, 1) * copysign (1, load->value)
         * (pl_load_kind_get (load->type)->place == PL_ON_FACE ? FACE_SCALE : 1)
         * (load->type == PL_LOAD_GRAVITY ? -GRAVITY_SCALE : 1);
}

/* A force arrow on the upper face. |`size`| ≤ 1, and a positive size points up. */
static void
add_arrow (PlTriangleMesh *mesh, PlVec3 base, double size, double max_head)
{
  double length = PL_ARROW_LENGTH * fabs (size), head = fmin (max_head, 0.6 * length),
         sign = copysign (1, size);
  PlVec3 tail = pl_vec3_add_scaled (base, PL_UP, size > 0 ? 0 : length);
  PlVec3 neck = pl_vec3_add_scaled (tail, PL_UP, sign * (length - head));

  pl_triangle_mesh_add_rod (mesh, tail, neck, 0.12 * head, 0.12 * head);
  pl_triangle_mesh_add_rod (mesh, neck, pl_vec3_add_scaled (neck, PL_UP, sign * head), 0.36 * head, 0);
}

/* An arc over `base` in the sense that the moment rotates a fibre, whose top moves against θ. */
static void
add_moment_arrow (PlTriangleMesh *mesh, PlVec3 base, PlVec2 direction, double size)
{
  double radius = MOMENT_ARROW_RADIUS * sqrt (fabs (size)), head = 0.85 * radius, sign = copysign (1, size);
  PlVec3 back = { sign * direction.x, sign * direction.y, 0 },
         centre = pl_vec3_add_scaled (base, PL_UP, 0.55 * radius), last = centre;

  for (int k = 0; k <= N_ARC_SEGMENTS + 2; k++)
    {
      PlVec2 arc = pl_vec2_polar (radius, G_PI * (0.85 * k / N_ARC_SEGMENTS - 0.12));
      PlVec3 next = pl_vec3_add_scaled (pl_vec3_add_scaled (centre, back, arc.x), PL_UP, arc.y);

      if (k > 0 && k <= N_ARC_SEGMENTS)
        pl_triangle_mesh_add_rod (mesh, last, next, 0.14 * head, 0.14 * head);
      if (k == N_ARC_SEGMENTS + 2)
        pl_triangle_mesh_add_rod (
            mesh, last,
            pl_vec3_add_scaled (last, pl_vec3_normalise (pl_vec3_from_to (last, next)), 1.1 * head),
            0.42 * head, 0);
      if (k <= N_ARC_SEGMENTS)
        last = next;
    }
}

/* A point force keeps a small ball while its value is zero, so that it can be found and dragged. */
static void
add_load (PlTriangleMesh *mesh, const PlScene *scene, const PlLoad *load)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);
  g_autoptr (PlLoadArrows) arrows = pl_load_arrows_new (scene, load);
  double level = pl_get_load_level (scene, load);

  mesh->colour = kind->is_prescribed ? PRESCRIBED_COLOUR : PL_FORCE_COLOUR;
  if (arrows->path != NULL)
    pl_add_load_path (mesh, scene, arrows, kind->place == PL_ON_FACE, level);
  for (guint k = 0; k < arrows->arrows->len; k++)
    {
      PlLoadArrow arrow = g_array_index (arrows->arrows, PlLoadArrow, k);
      double size = level * arrow.size;
      PlVec3 base = pl_scene_to_world_deformed (scene, arrow.point, 1);

      if (kind->place == PL_AT_POINT)
        pl_triangle_mesh_add_ball (mesh, base, 0.008);
      if (fabs (size) < 0.02)
        continue;
      if (kind->dof == PL_DEFLECTION)
        add_arrow (mesh, base, size, arrows->path != NULL && arrows->arrows->len > 1 ? SLENDER_HEAD : HEAD);
      else
        add_moment_arrow (mesh, pl_vec3_add_scaled (base, PL_UP, kind->is_prescribed ? 0.03 : 0),
                          pl_plate_get_moment_direction (scene->plate, load, arrow.point), size);
    }
}

void
pl_add_loads (PlTriangleMesh *mesh, const PlScene *scene)
{
  mesh->surface_style = PL_SURFACE_PLAIN;
  for (int i = 0; i < scene->plate->n_loads; i++)
    if (pl_scene_shows_load (scene, &scene->plate->loads[i]))
      add_load (mesh, scene, &scene->plate->loads[i]);
}
