#include "draw/mesh-lines.h"
#include "paint/parts.h"

#define GRAIN_PIXELS 1.1 /* half its side */
#define GRAIN_COLOUR ((PlColour){ 0.20, 0.15, 0.08 })
#define SECTION_LINE_COLOUR ((PlColour){ 0.0, 0.50, 0.36 })
#define N_SECTION_LINE_SEGMENTS 96
#define MESH_LINE_PIECE 0.03 /* of the plate's extent, so that a line follows the bent face */
#define MAX_MESH_CELLS 4096  /* more would only darken the face */

void
pl_add_mesh_lines (PlTriangleMesh *mesh, const PlScene *scene)
{
  if (!scene->view.mesh || scene->is_preview)
    return;

  const PlMesh *cells = pl_plate_modes_get_discretisation (scene->modes)->mesh;

  if (cells->n_cells > MAX_MESH_CELLS)
    return;

  g_autoptr (GArray) ends = pl_mesh_list_lines (cells);
  double level = mesh->projection->eye.z >= 0 ? 1 : -1;
  double piece = MESH_LINE_PIECE * pl_geometry_get_extent (cells->geometry);

  for (guint i = 0; i < ends->len; i += 2)
    {
      PlVec2 from = g_array_index (ends, PlVec2, i), to = g_array_index (ends, PlVec2, i + 1);
      PlVec3 last = pl_scene_to_world_deformed (scene, from, level);

      for (int k = 1, count = (int) ceil (pl_vec2_distance (from, to) / piece); k <= count; k++)
        {
          PlVec3 next =
              pl_scene_to_world_deformed (scene, pl_vec2_lerp (from, to, (double) k / count), level);

          pl_triangle_mesh_add_line (mesh, last, next, 0.9, PL_PLATE_LINE_COLOUR);
          last = next;
        }
    }
}

/* Each grain is a billboard, just in front of the upper face. */
void
pl_add_sand (PlTriangleMesh *mesh, const PlScene *scene)
{
  const PlProjection *projection = mesh->projection;
  double size = GRAIN_PIXELS * projection->distance / projection->focal_length;

  mesh->surface_style = PL_SURFACE_PLAIN;
  mesh->colour = GRAIN_COLOUR;
  for (int i = 0; i < PL_N_GRAINS && scene->sand != NULL && projection->eye.z >= 0; i++)
    {
      const PlGrain *grain = &scene->sand->grains[i];
      PlVec3 centre = pl_scene_to_world (
          scene, grain->point, pl_field_snapshot_interpolate (scene->snapshot, grain->cell, grain->local), 1);
      guint32 first = mesh->vertices->len;

      centre = pl_vec3_add_scaled (centre, projection->forward, -4 * size);
      for (int k = 0; k < 4; k++)
        pl_triangle_mesh_add_vertex (
            mesh,
            pl_vec3_add_scaled (pl_vec3_add_scaled (centre, projection->right, k % 2 == 1 ? size : -size),
                                projection->up, k >= 2 ? size : -size),
            PL_UP, 0);
      pl_triangle_mesh_add_quad (mesh, first, first + 1, first + 3, first + 2);
    }
}

/* Along the face in view, and down the sides at both ends. */
static void
add_cut (PlTriangleMesh *mesh, const PlScene *scene, const PlVec2 ends[2], int n_segments)
{
  double level = mesh->projection->eye.z >= 0 ? 1 : -1;

  for (int k = 0; k < n_segments; k++)
    {
      PlVec2 from = pl_vec2_lerp (ends[0], ends[1], (double) k / n_segments),
             to = pl_vec2_lerp (ends[0], ends[1], (k + 1.0) / n_segments);

      if (pl_geometry_contains (scene->snapshot->grid->geometry, pl_vec2_lerp (from, to, 0.5)))
        pl_triangle_mesh_add_line (mesh, pl_scene_to_world_deformed (scene, from, level),
                                   pl_scene_to_world_deformed (scene, to, level), 3, SECTION_LINE_COLOUR);
    }
  for (int k = 0; k < 2; k++)
    pl_triangle_mesh_add_line (mesh, pl_scene_to_world_deformed (scene, ends[k], -1),
                               pl_scene_to_world_deformed (scene, ends[k], 1), 3, SECTION_LINE_COLOUR);
}

void
pl_add_section_line (PlTriangleMesh *mesh, const PlScene *scene)
{
  const PlGeometry *geometry = scene->snapshot->grid->geometry;
  PlVec2 ends[2];

  if (scene->view.panel != PL_PANEL_SECTION)
    return;
  pl_section_line_get_ends (&scene->section_line, geometry, ends);
  if (pl_plate_is_mapped (scene->plate))
    {
      add_cut (mesh, scene, ends, N_SECTION_LINE_SEGMENTS);
      return;
    }

  g_autoptr (GArray) spans = pl_section_line_list_spans (&scene->section_line, geometry);

  for (guint k = 0; k < spans->len; k += 2)
    {
      const double *span = &g_array_index (spans, double, k);

      add_cut (
          mesh, scene,
          (PlVec2[]){ pl_vec2_add_scaled (ends[0], scene->section_line.direction, span[0]),
                      pl_vec2_add_scaled (ends[0], scene->section_line.direction, span[1]) },
          (int) ceil (N_SECTION_LINE_SEGMENTS * (span[1] - span[0]) / pl_geometry_get_extent (geometry)));
    }
}
