#include "paint/parts.h"

/* In world units. */
#define DASHPOT_SPACING 0.22
#define GROUND (-0.19)
#define CYLINDER_HEIGHT 0.07

#define DASHPOT_COLOUR ((PlColour){ 0.62, 0.40, 0.72 })

PlVec3
pl_locate_probe (const PlScene *scene, int index)
{
  const PlProbe *probe = pl_scene_get_probe (scene, index);

  return pl_vec3_add_scaled (
      pl_scene_to_world_deformed (scene, pl_scene_get_marker_point (scene, probe->id, probe->point), 1),
      PL_UP, PL_PIN_HEIGHT);
}

/* A dashpot: a piston on the edge, in a fixed cylinder. */
static void
add_damper (PlTriangleMesh *mesh, const PlScene *scene, const PlDamper *damper)
{
  const PlGeometry *geometry = scene->plate->geometry;
  int count = (int) ceil (pl_geometry_get_edge_length (geometry, damper->edge)
                          / (DASHPOT_SPACING * pl_geometry_get_extent (geometry)));

  for (int k = 0; k < count; k++)
    {
      PlVec2 point = pl_geometry_get_edge_point (geometry, damper->edge, (k + 0.5) / count);
      PlVec3 base =
          pl_vec3_add_scaled (pl_scene_to_world (scene, point, (PlDisplacement){ 0 }, -1), PL_UP, GROUND);

      mesh->colour = DASHPOT_COLOUR;
      pl_triangle_mesh_add_rod (mesh, base, pl_vec3_add_scaled (base, PL_UP, CYLINDER_HEIGHT), 0.014, 0.014);
      mesh->colour = scene->palette->support;
      pl_triangle_mesh_add_rod (mesh, pl_vec3_add_scaled (base, PL_UP, -0.005), base, 0.026, 0.026);
      pl_triangle_mesh_add_rod (mesh, base, pl_scene_to_world_deformed (scene, point, -1), 0.004, 0.004);
    }
}

void
pl_add_markers (PlTriangleMesh *mesh, const PlScene *scene)
{
  mesh->surface_style = PL_SURFACE_PLAIN;
  for (int i = 0; i < pl_scene_count_probes (scene); i++)
    {
      PlVec3 head = pl_locate_probe (scene, i);

      mesh->colour = scene->palette->series[i % PL_N_SERIES];
      pl_triangle_mesh_add_ball (mesh, head, 0.013);
      pl_triangle_mesh_add_line (mesh, pl_vec3_add_scaled (head, PL_UP, -PL_PIN_HEIGHT), head, 1.5,
                                 scene->palette->foreground);
    }
  for (int i = 0; i < scene->plate->n_dampers && scene->kind != PL_SCENE_MODE; i++)
    add_damper (mesh, scene, &scene->plate->dampers[i]);
}
