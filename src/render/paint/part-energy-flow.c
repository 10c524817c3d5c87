#include "paint/parts.h"
#include "scene/energy-flow.h"

#define N_ARROWS 110
#define LENGTH 0.85      /* of the longest, over their spacing */
#define MIN_FLOW 0.12    /* below which there is no arrow */
#define HEAD_LENGTH 0.35 /* of the arrow */
#define LIFT 0.004       /* above the face, in world units */

static PlVec3
locate (const PlTriangleMesh *mesh, const PlScene *scene, PlVec2 point)
{
  double side = mesh->projection->eye.z >= 0 ? 1 : -1;

  return pl_vec3_add_scaled (pl_scene_to_world_deformed (scene, point, side), PL_UP, side * LIFT);
}

void
pl_add_energy_flow (PlTriangleMesh *mesh, const PlScene *scene)
{
  if (!scene->view.energy_flow)
    return;

  g_autoptr (GArray) arrows = pl_energy_flow_list_arrows (scene, N_ARROWS);
  double spacing = sqrt (scene->plate->geometry->area / arrows->len);

  for (const PlFlowArrow *arrow = (PlFlowArrow *) arrows->data;
       arrow < (PlFlowArrow *) arrows->data + arrows->len; arrow++)
    {
      if (pl_vec2_norm (arrow->flow) < MIN_FLOW)
        continue;

      PlVec2 half = pl_vec2_scale (arrow->flow, LENGTH * spacing / 2), tip = pl_vec2_add (arrow->point, half);
      PlVec2 neck = pl_vec2_add_scaled (tip, half, -2 * HEAD_LENGTH);
      const PlVec2 ends[] = { pl_vec2_sub (arrow->point, half),
                              pl_vec2_add_scaled (neck, pl_vec2_perp (half), HEAD_LENGTH),
                              pl_vec2_add_scaled (neck, pl_vec2_perp (half), -HEAD_LENGTH) };
      PlVec3 head = locate (mesh, scene, tip);

      for (gsize k = 0; k < G_N_ELEMENTS (ends); k++)
        pl_triangle_mesh_add_line (mesh, locate (mesh, scene, ends[k]), head, 1.5, PL_PLATE_LINE_COLOUR);
    }
}
