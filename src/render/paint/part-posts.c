#include "draw/body-symbols.h"
#include "model/regions.h"
#include "paint/parts.h"

/* In world units, where the plate is 1 across. */
#define MIN_RADIUS 0.013
#define MAX_RADIUS 0.05
#define PAD_HEIGHT 0.01
#define BOLT_HEAD_HEIGHT 0.016
#define MIN_MASS_SIZE 0.02
#define MAX_MASS_SIZE 0.05

#define MASS_COLOUR ((PlColour){ 0.72, 0.52, 0.22 })

static double
get_world_radius (const PlScene *scene, double radius)
{
  return pl_plate_get_spot_radius (scene->plate, radius) / pl_geometry_get_extent (scene->plate->geometry);
}

PlVec3
pl_locate_foot (const PlScene *scene, PlVec2 point)
{
  return pl_vec3_raise (pl_scene_to_world_at_height (scene, point, (PlDisplacement){ 0 },
                                                     -pl_plate_get_thicknesses (scene->plate).most / 2),
                        -PL_FLOOR_DEPTH);
}

static void
add_pad (PlTriangleMesh *mesh, PlVec3 foot, double radius)
{
  pl_triangle_mesh_add_prism (mesh, pl_vec3_raise (foot, -PAD_HEIGHT), foot, 2.4 * radius, 4);
}

/* A simple post ends in a point, a clamped one is square and goes through the plate, and a guided one is a
 * rail in a collar. */
static void
add_post (PlTriangleMesh *mesh, const PlScene *scene, const PlLocalSupport *post)
{
  const PlSupport *support = &scene->plate->supports[post->tag];
  PlVec2 point = pl_scene_get_marker_point (scene, post->id, post->point);
  PlVec3 foot = pl_locate_foot (scene, point), below = pl_scene_to_world_deformed (scene, point, -1),
         above = pl_scene_to_world_deformed (scene, point, 1);
  double radius = CLAMP (get_world_radius (scene, post->radius), MIN_RADIUS, MAX_RADIUS);
  gboolean holds_rotation = pl_support_holds (support, PL_NORMAL_ROTATION);

  mesh->colour = scene->palette->support;
  add_pad (mesh, foot, radius);
  if (pl_support_holds (support, PL_DEFLECTION) && holds_rotation)
    pl_triangle_mesh_add_prism (mesh, foot, pl_vec3_raise (above, BOLT_HEAD_HEIGHT), G_SQRT2 * radius, 4);
  else if (pl_support_holds (support, PL_DEFLECTION))
    {
      PlVec3 neck = pl_vec3_raise (foot, PL_FLOOR_DEPTH - fmin (3 * radius, 0.5 * PL_FLOOR_DEPTH));

      pl_triangle_mesh_add_rod (mesh, foot, neck, radius, radius);
      pl_triangle_mesh_add_rod (mesh, neck, below, radius, 0);
    }
  else if (holds_rotation)
    {
      pl_triangle_mesh_add_rod (mesh, foot, (PlVec3){ foot.x, foot.y, -0.8 * foot.z }, 0.35 * radius,
                                0.35 * radius);
      pl_triangle_mesh_add_rod (mesh, pl_vec3_raise (below, -PAD_HEIGHT), pl_vec3_raise (above, PAD_HEIGHT),
                                radius, radius);
    }
  if (support->stiffness > 0)
    pl_add_coil (mesh, foot, below, 1.3 * radius);
  if (support->rotation_stiffness > 0)
    pl_add_spiral (mesh, scene, point, (PlVec2){ 1, 0 }, 2 * MIN_RADIUS);
}

/* A head above the plate and a nut below it, on a stand. It moves with a hole that is driven. */
static void
add_bolt (PlTriangleMesh *mesh, const PlScene *scene, const PlHole *hole)
{
  PlDisplacement value = { .w = pl_field_snapshot_evaluate (
                                    scene->snapshot, pl_vec2_add (hole->centre, (PlVec2){ hole->radius, 0 }))
                                    .w };
  PlVec3 foot = pl_locate_foot (scene, hole->centre),
         below = pl_scene_to_world (scene, hole->centre, value, -1),
         above = pl_scene_to_world (scene, hole->centre, value, 1);
  double radius = fmax (get_world_radius (scene, hole->radius), 0.6 * MIN_RADIUS),
         head = 1.16 * radius + 0.6 * MIN_RADIUS;

  mesh->colour = hole->tag == scene->highlighted_edge ? scene->palette->accent : scene->palette->support;
  add_pad (mesh, foot, head);
  pl_triangle_mesh_add_rod (mesh, foot, above, radius, radius);
  pl_triangle_mesh_add_prism (mesh, pl_vec3_raise (below, -BOLT_HEAD_HEIGHT), below, head, 6);
  pl_triangle_mesh_add_prism (mesh, above, pl_vec3_raise (above, BOLT_HEAD_HEIGHT), head, 6);
}

/* Its volume grows with its share of the whole mass. */
double
pl_get_mass_height (const PlScene *scene, const PlMass *mass)
{
  double share = mass->mass / (mass->mass + pl_plate_get_own_mass (scene->plate));

  return 1.4 * fmax (MAX_MASS_SIZE * cbrt (share), MIN_MASS_SIZE);
}

/* A weight with a knob, which stays upright since it has no rotary inertia. */
static void
add_mass (PlTriangleMesh *mesh, const PlScene *scene, const PlMass *mass)
{
  PlVec3 base =
      pl_scene_to_world_deformed (scene, pl_scene_get_marker_point (scene, mass->id, mass->point), 1);
  double height = pl_get_mass_height (scene, mass), radius = 0.6 * height;

  mesh->colour = MASS_COLOUR;
  pl_triangle_mesh_add_rod (mesh, base, pl_vec3_raise (base, height), radius, radius);
  pl_triangle_mesh_add_ball (mesh, pl_vec3_raise (base, height + 0.3 * radius), 0.42 * radius);
  for (int k = 0; k < PL_N_SECTORS; k++)
    {
      PlVec2 from = pl_vec2_polar (radius, 2 * G_PI * k / PL_N_SECTORS),
             to = pl_vec2_polar (radius, 2 * G_PI * (k + 1) / PL_N_SECTORS);

      pl_triangle_mesh_add_line (mesh, pl_vec3_add_scaled (base, (PlVec3){ from.x, from.y, height }, 1),
                                 pl_vec3_add_scaled (base, (PlVec3){ to.x, to.y, height }, 1), 1,
                                 PL_PLATE_LINE_COLOUR);
    }
}

void
pl_add_posts (PlTriangleMesh *mesh, const PlScene *scene)
{
  const PlPlate *plate = scene->plate;

  mesh->surface_style = PL_SURFACE_PLAIN;
  for (int k = 0; k < plate->n_local_supports; k++)
    if (plate->local_supports[k].place == PL_SUPPORT_POST)
      add_post (mesh, scene, &plate->local_supports[k]);
  for (int k = 0; k < plate->n_holes; k++)
    if (pl_hole_is_bolt (&plate->holes[k], plate))
      add_bolt (mesh, scene, &plate->holes[k]);
  for (int k = 0; k < plate->n_masses; k++)
    add_mass (mesh, scene, &plate->masses[k]);
}
