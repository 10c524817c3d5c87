#include "linalg/dense.h"
#include "paint/parts.h"
#include "scene/grain-pattern.h"
#include "scene/nodal-field.h"

/* Of the grain under sand, which it should not compete with. */
#define SAND_GRAIN_STRENGTH 0.75

/* To a face whose vertices count from `first`. A stack is symmetric, so both faces have the same. */
static void
add_grain (PlTriangleMesh *mesh, const PlScene *scene, guint32 first)
{
  const PlMesh *grid = scene->snapshot->grid;
  PlGrainPattern pattern;

  for (int section = 0; section < grid->n_sections; section++)
    if (pl_grain_pattern_init (&pattern, scene->plate, section))
      for (int i = 0; i < grid->n_nodes; i++)
        if (grid->node_sections[i] == section)
          pl_triangle_mesh_set_grain (mesh, first + i, pl_grain_pattern_locate (&pattern, grid->nodes[i]),
                                      PL_GRAIN_OPACITY * (scene->sand != NULL ? SAND_GRAIN_STRENGTH : 1));
}

static void
add_face (PlTriangleMesh *mesh, const PlScene *scene, const double *colours, const double *nodal_field,
          double level)
{
  const PlMesh *grid = scene->snapshot->grid;
  g_autofree PlVec3 *positions = g_new0 (PlVec3, grid->n_nodes);
  g_autofree PlVec3 *normals = g_new0 (PlVec3, grid->n_nodes);
  guint32 first = mesh->vertices->len;

  for (int i = 0; i < grid->n_nodes; i++)
    positions[i] = pl_scene_node_to_world (scene, i, level);

  for (int cell = 0; cell < grid->n_cells; cell++)
    {
      const int *n = pl_mesh_get_cell (grid, cell);
      PlVec3 normal = pl_vec3_cross (pl_vec3_from_to (positions[n[0]], positions[n[3]]),
                                     pl_vec3_from_to (positions[n[1]], positions[n[2]]));

      for (int k = 0; k < 4; k++)
        normals[n[k]] = pl_vec3_add_scaled (normals[n[k]], normal, level);
      pl_triangle_mesh_add_quad (mesh, first + n[0], first + n[level > 0 ? 1 : 2], first + n[3],
                                 first + n[level > 0 ? 2 : 1]);
    }

  for (int i = 0; i < grid->n_nodes; i++)
    pl_triangle_mesh_add_face_vertex (mesh, positions[i], pl_vec3_normalise (normals[i]), colours[i],
                                      nodal_field != NULL ? nodal_field[i] : 1);
  add_grain (mesh, scene, first);
}

void
pl_add_body (PlTriangleMesh *mesh, const PlScene *scene)
{
  const PlMesh *grid = scene->snapshot->grid;
  const PlFieldSnapshot *nodal = scene->view.nodal_lines ? pl_scene_get_nodal_snapshot (scene) : NULL;
  g_autofree double *nodal_field = nodal != NULL ? pl_nodal_field_new (nodal, scene->max_displacement) : NULL;
  g_autofree double *colours =
      pl_field_snapshot_get_field (pl_scene_get_colour_snapshot (scene), scene->view.quantity);

  pl_vector_scale (grid->n_nodes, scene->colour_range > 0 ? 1 / scene->colour_range : 0, colours);
  add_face (mesh, scene, colours, nodal_field, 1);
  add_face (mesh, scene, colours, nodal_field, -1);
  pl_add_sides (mesh, scene, colours);
}
