#include "paint/parts.h"

#define GRAIN_PIXELS 1.1 /* half its side */
#define GRAIN_COLOUR ((PlColour){ 0.20, 0.15, 0.08 })
#define CUT_COLOUR ((PlColour){ 0.0, 0.50, 0.36 })
#define CUT_PIECES 96

/* Each grain is a small square that faces the eye, just clear of the face that the eye sees. */
void
pl_add_sand (PlTriangleMesh *solid, const PlScene *scene)
{
  const PlProjection *lens = solid->lens;
  double size = GRAIN_PIXELS * lens->distance / lens->focal;

  solid->finish = PL_SURFACE_PLAIN;
  solid->colour = GRAIN_COLOUR;
  for (int i = 0; i < PL_N_GRAINS && scene->sand != NULL && lens->eye.z >= 0; i++)
    {
      const PlGrain *grain = &scene->sand->grains[i];
      PlVec3 centre = pl_scene_place (
          scene, grain->point, pl_field_snapshot_interpolate (scene->frame, grain->cell, grain->local), 1);
      guint32 first = solid->vertices->len;

      centre = pl_vec3_add_scaled (centre, lens->forward, -4 * size);
      for (int k = 0; k < 4; k++)
        pl_triangle_mesh_add_vertex (
            solid,
            pl_vec3_add_scaled (pl_vec3_add_scaled (centre, lens->right, k % 2 == 1 ? size : -size), lens->up,
                                k >= 2 ? size : -size),
            PL_UP, 0);
      pl_triangle_mesh_add_quad (solid, first, first + 1, first + 3, first + 2);
    }
}

void
pl_add_section_line (PlTriangleMesh *solid, const PlScene *scene)
{
  const PlOutline *outline = &scene->frame->grid->outline;
  double level = solid->lens->eye.z >= 0 ? 1 : -1;
  PlVec2 ends[2];

  if (scene->view.panel != PL_PANEL_SECTION)
    return;
  pl_section_line_get_ends (&scene->cut, outline, ends);
  for (int k = 0; k < CUT_PIECES; k++)
    {
      PlVec2 from = pl_vec2_lerp (ends[0], ends[1], (double) k / CUT_PIECES),
             to = pl_vec2_lerp (ends[0], ends[1], (k + 1.0) / CUT_PIECES);

      if (pl_outline_contains (outline, pl_vec2_lerp (from, to, 0.5)))
        pl_triangle_mesh_add_line (solid, pl_scene_follow (scene, from, level),
                                   pl_scene_follow (scene, to, level), 3, CUT_COLOUR);
    }
  for (int k = 0; k < 2; k++)
    pl_triangle_mesh_add_line (solid, pl_scene_follow (scene, ends[k], -1),
                               pl_scene_follow (scene, ends[k], 1), 3, CUT_COLOUR);
}
