#include "linalg/dense.h"
#include "paint/parts.h"
#include "scene/nodal-field.h"

#define FIBRE_SPACING 0.06 /* of the plate's extent */
#define FIBRE_COLOUR ((PlColour){ 0.36, 0.35, 0.40 })

static PlVec3
node_to_world (const PlScene *scene, int node, double level)
{
  return pl_scene_to_world (scene, scene->snapshot->grid->nodes[node], scene->snapshot->displacements[node],
                            level);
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
    positions[i] = node_to_world (scene, i, level);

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
}

static void
add_side (PlTriangleMesh *mesh, const PlScene *scene, const double *colours, const PlMeshSide *side)
{
  const PlMesh *grid = scene->snapshot->grid;
  gboolean highlighted = side->tag != PL_NO_TAG && side->tag == scene->highlighted_edge;
  PlVec3 low[2], high[2];
  guint32 first = mesh->vertices->len;

  mesh->surface_style = PL_SURFACE_SIDE;
  for (int k = 0; k < 2; k++)
    {
      int node = pl_mesh_get_side_node (grid, side, k);
      PlVec2 outward = pl_mesh_get_side_normal (grid, side, k);

      low[k] = node_to_world (scene, node, -1);
      high[k] = node_to_world (scene, node, 1);

      PlVec3 fibre = pl_vec3_normalise (pl_vec3_from_to (low[k], high[k])),
             normal = { outward.x, outward.y, 0 };

      normal = pl_vec3_normalise (pl_vec3_add_scaled (normal, fibre, -pl_vec3_dot (normal, fibre)));
      pl_triangle_mesh_add_vertex (mesh, low[k], normal, colours[node]);
      pl_triangle_mesh_add_vertex (mesh, high[k], normal, colours[node]);
    }
  pl_triangle_mesh_add_quad (mesh, first, first + 2, first + 3, first + 1);
  pl_triangle_mesh_add_line (mesh, low[0], low[1], highlighted ? 4 : 1.2,
                             highlighted ? scene->palette->accent : PL_PLATE_LINE_COLOUR);
  pl_triangle_mesh_add_line (mesh, high[0], high[1], highlighted ? 4 : 1.2,
                             highlighted ? scene->palette->accent : PL_PLATE_LINE_COLOUR);
}

static void
add_fibres (PlTriangleMesh *mesh, const PlScene *scene, const PlCurve *curve)
{
  int count = (int) ceil (curve->length / (FIBRE_SPACING * pl_geometry_get_extent (scene->plate->geometry)));

  for (int k = 0; k < count; k++)
    {
      PlVec2 point = pl_curve_get_point (curve, (double) k / count);
      gboolean corner = k == 0 && curve->starts_at_corner;

      pl_triangle_mesh_add_line (mesh, pl_scene_to_world_deformed (scene, point, -1),
                                 pl_scene_to_world_deformed (scene, point, 1), corner ? 1.2 : 0.9,
                                 corner ? PL_PLATE_LINE_COLOUR : FIBRE_COLOUR);
    }
}

void
pl_add_body (PlTriangleMesh *mesh, const PlScene *scene)
{
  const PlMesh *grid = scene->snapshot->grid;
  const PlFieldSnapshot *nodal = scene->view.nodal_lines ? pl_scene_get_nodal_snapshot (scene) : NULL;
  g_autofree double *nodal_field = nodal != NULL ? pl_nodal_field_new (nodal, scene->max_displacement) : NULL;
  g_autofree double *colours = pl_field_snapshot_get_field (scene->snapshot, scene->view.quantity);

  pl_vector_scale (grid->n_nodes, scene->colour_range > 0 ? 1 / scene->colour_range : 0, colours);
  add_face (mesh, scene, colours, nodal_field, 1);
  add_face (mesh, scene, colours, nodal_field, -1);
  for (int i = 0; i < grid->n_sides; i++)
    add_side (mesh, scene, colours, &grid->sides[i]);
  for (int e = 0; e < grid->geometry->n_curves; e++)
    add_fibres (mesh, scene, &grid->geometry->curves[e]);
}
