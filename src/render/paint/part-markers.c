#include "paint/parts.h"

/* In the world's units. */
#define DASHPOT_SPACING 0.22
#define GROUND (-0.19)
#define POT_HEIGHT 0.07

#define DASHPOT_COLOUR ((PlColour){ 0.62, 0.40, 0.72 })

PlVec3
pl_locate_probe (const PlScene *scene, int index)
{
  const PlProbe *probe = pl_scene_get_probe (scene, index);

  return pl_vec3_add_scaled (pl_scene_follow (scene, pl_scene_locate (scene, probe->id, probe->point), 1),
                             PL_UP, PL_PIN_HEIGHT);
}

/* A piston hangs from the edge, in a pot that stands still. */
static void
add_damper (PlTriangleMesh *solid, const PlScene *scene, const PlDamper *damper)
{
  const PlEdge *edge = &scene->plate->outline.edges[damper->edge];
  int count = (int) ceil (pl_edge_get_length (edge)
                          / (DASHPOT_SPACING * pl_outline_get_extent (&scene->plate->outline)));

  for (int k = 0; k < count; k++)
    {
      PlVec2 point = pl_edge_get_point (edge, (k + 0.5) / count);
      PlVec3 floor =
          pl_vec3_add_scaled (pl_scene_place (scene, point, (PlDisplacement){ 0 }, -1), PL_UP, GROUND);

      solid->colour = DASHPOT_COLOUR;
      pl_triangle_mesh_add_rod (solid, floor, pl_vec3_add_scaled (floor, PL_UP, POT_HEIGHT), 0.014, 0.014);
      solid->colour = scene->palette->support;
      pl_triangle_mesh_add_rod (solid, pl_vec3_add_scaled (floor, PL_UP, -0.005), floor, 0.026, 0.026);
      pl_triangle_mesh_add_rod (solid, floor, pl_scene_follow (scene, point, -1), 0.004, 0.004);
    }
}

void
pl_add_markers (PlTriangleMesh *solid, const PlScene *scene)
{
  solid->finish = PL_SURFACE_PLAIN;
  for (int i = 0; i < pl_scene_count_probes (scene); i++)
    {
      PlVec3 head = pl_locate_probe (scene, i);

      solid->colour = scene->palette->series[i % PL_N_SERIES];
      pl_triangle_mesh_add_ball (solid, head, 0.013);
      pl_triangle_mesh_add_line (solid, pl_vec3_add_scaled (head, PL_UP, -PL_PIN_HEIGHT), head, 1.5,
                                 scene->palette->ink);
    }
  for (int i = 0; i < scene->plate->n_dampers && scene->kind != PL_SCENE_MODE; i++)
    add_damper (solid, scene, &scene->plate->dampers[i]);
}
