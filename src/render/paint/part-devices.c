#include "model/devices.h"
#include "paint/parts.h"

/* In world units, where the plate is 1 across. */
#define SPRING_LENGTH 0.17
#define MAX_TRAVEL 0.085 /* of an absorber's mass */
#define MASS_HEIGHT 0.036
#define MASS_RADIUS 0.036
#define LINK_OFFSET 0.017 /* of its spring and its dashpot from its axis */
#define ACTUATOR_HEIGHT 0.05
#define ACTUATOR_RADIUS 0.02
#define WIRE_SAG 0.05

#define N_DASHES 12

#define ABSORBER_COLOUR ((PlColour){ 0.62, 0.40, 0.72 })
#define ACTUATOR_COLOUR ((PlColour){ 0.10, 0.62, 0.48 })

static PlVec2
get_point (const PlScene *scene, int index)
{
  const PlDevice *device = pl_plate_get_device (scene->plate, index);

  return pl_scene_get_marker_point (scene, device->id, device->point);
}

/* An absorber swings much further than the plate, so its travel has a scale of its own. */
static double
get_travel (const PlScene *scene, int index)
{
  const PlFieldSnapshot *snapshot = scene->snapshot;
  double extent = pl_geometry_get_extent (scene->plate->geometry);
  double peak =
      fmax (scene->max_absorber_displacement, fabs (pl_field_snapshot_get_absorber_peak (snapshot)));

  if (index >= snapshot->n_absorbers || peak == 0 || scene->camera.is_plan)
    return 0;
  return snapshot->absorbers[index] * fmin (scene->magnification / extent, MAX_TRAVEL / peak);
}

PlVec3
pl_locate_device (const PlScene *scene, int index)
{
  PlVec2 point = get_point (scene, index);

  if (index >= scene->plate->n_absorbers)
    return pl_vec3_raise (pl_scene_to_world_deformed (scene, point, 1), ACTUATOR_HEIGHT);
  return pl_vec3_raise (pl_scene_to_world (scene, point, (PlDisplacement){ 0 }, 1),
                        SPRING_LENGTH + MASS_HEIGHT + get_travel (scene, index));
}

static void
add_absorber (PlTriangleMesh *mesh, const PlScene *scene, int index)
{
  PlVec3 base = pl_scene_to_world_deformed (scene, get_point (scene, index), 1),
         top = pl_locate_device (scene, index);
  PlVec3 bottom = pl_vec3_raise (top, -MASS_HEIGHT), right = mesh->projection->right;
  double offset = scene->plate->absorbers[index].ratio != 0 ? LINK_OFFSET : 0;

  mesh->colour = ABSORBER_COLOUR;
  pl_triangle_mesh_add_rod (mesh, bottom, top, MASS_RADIUS, MASS_RADIUS);
  if (offset > 0)
    pl_triangle_mesh_add_rod (mesh, pl_vec3_add_scaled (base, right, offset),
                              pl_vec3_raise (pl_vec3_add_scaled (base, right, offset), 0.3 * SPRING_LENGTH),
                              0.009, 0.009);
  mesh->colour = scene->palette->support;
  pl_triangle_mesh_add_rod (mesh, base, pl_vec3_raise (base, 0.004), 0.8 * MASS_RADIUS, 0.8 * MASS_RADIUS);
  if (offset > 0)
    pl_triangle_mesh_add_rod (mesh, pl_vec3_add_scaled (base, right, offset),
                              pl_vec3_add_scaled (bottom, right, offset), 0.003, 0.003);
  pl_add_coil (mesh, pl_vec3_add_scaled (base, right, -0.7 * offset),
               pl_vec3_add_scaled (bottom, right, -0.7 * offset), 0.013);
}

/* A dashed arc from the probe that it reads. */
static void
add_wire (PlTriangleMesh *mesh, PlVec3 from, PlVec3 to)
{
  for (int k = 0; k < N_DASHES; k++)
    {
      PlVec3 ends[2];

      for (int i = 0; i < 2; i++)
        {
          double t = (k + 0.65 * i) / (N_DASHES - 0.35);

          ends[i] = pl_vec3_raise (pl_vec3_add_scaled (from, pl_vec3_from_to (from, to), t),
                                   4 * WIRE_SAG * t * (1 - t));
        }
      pl_triangle_mesh_add_line (mesh, ends[0], ends[1], 2, ACTUATOR_COLOUR);
    }
}

/* A voice coil, which pushes with its tip. */
static void
add_actuator (PlTriangleMesh *mesh, const PlScene *scene, int index)
{
  const PlDevice *actuator = pl_plate_get_device (scene->plate, index);
  PlVec3 top = pl_locate_device (scene, index), neck = pl_vec3_raise (top, -0.6 * ACTUATOR_HEIGHT);

  mesh->colour = ACTUATOR_COLOUR;
  pl_triangle_mesh_add_rod (mesh, neck, top, ACTUATOR_RADIUS, ACTUATOR_RADIUS);
  pl_triangle_mesh_add_rod (mesh, neck, pl_vec3_raise (top, -ACTUATOR_HEIGHT), 0.6 * ACTUATOR_RADIUS, 0);
  if (actuator->sensor > 0)
    add_wire (mesh, pl_locate_probe (scene, actuator->sensor - 1), top);
}

void
pl_add_devices (PlTriangleMesh *mesh, const PlScene *scene)
{
  mesh->surface_style = PL_SURFACE_PLAIN;
  for (int k = 0; k < pl_plate_count_devices (scene->plate); k++)
    (k < scene->plate->n_absorbers ? add_absorber : add_actuator) (mesh, scene, k);
}
