#include "linalg/dense.h"
#include "paint/parts.h"
#include "scene/nodal-field.h"

#define FIBRE_SPACING 0.06 /* of the plate's extent */
#define FIBRE_INK ((PlColour){ 0.36, 0.35, 0.40 })

static PlVec3
place_node (const PlScene *scene, int node, double level)
{
  return pl_scene_place (scene, scene->frame->grid->nodes[node], scene->frame->values[node], level);
}

static void
add_face (PlTriangleMesh *solid, const PlScene *scene, const double *colours, const double *heights,
          double level)
{
  const PlMesh *grid = scene->frame->grid;
  g_autofree PlVec3 *places = g_new0 (PlVec3, grid->n_nodes);
  g_autofree PlVec3 *normals = g_new0 (PlVec3, grid->n_nodes);
  guint32 first = solid->vertices->len;

  for (int i = 0; i < grid->n_nodes; i++)
    places[i] = place_node (scene, i, level);

  for (int cell = 0; cell < grid->n_cells; cell++)
    {
      const int *n = pl_mesh_get_cell (grid, cell);
      PlVec3 normal = pl_vec3_cross (pl_vec3_from_to (places[n[0]], places[n[3]]),
                                     pl_vec3_from_to (places[n[1]], places[n[2]]));

      for (int k = 0; k < 4; k++)
        normals[n[k]] = pl_vec3_add_scaled (normals[n[k]], normal, level);
      pl_triangle_mesh_add_quad (solid, first + n[0], first + n[level > 0 ? 1 : 2], first + n[3],
                                 first + n[level > 0 ? 2 : 1]);
    }

  for (int i = 0; i < grid->n_nodes; i++)
    pl_triangle_mesh_add_face_vertex (solid, places[i], pl_vec3_normalise (normals[i]), colours[i],
                                      heights != NULL ? heights[i] : 1);
}

static void
add_side (PlTriangleMesh *solid, const PlScene *scene, const double *colours, const PlMeshSide *side)
{
  const PlMesh *grid = scene->frame->grid;
  gboolean marked = side->edge == scene->marked_edge;
  PlVec3 low[2], high[2];
  guint32 first = solid->vertices->len;

  solid->finish = PL_SURFACE_SIDE;
  for (int k = 0; k < 2; k++)
    {
      int node = pl_mesh_get_side_node (grid, side, k);
      PlVec2 out = pl_edge_get_normal (&grid->outline.edges[side->edge], grid->nodes[node]);

      low[k] = place_node (scene, node, -1);
      high[k] = place_node (scene, node, 1);

      PlVec3 fibre = pl_vec3_normalise (pl_vec3_from_to (low[k], high[k])), normal = { out.x, out.y, 0 };

      normal = pl_vec3_normalise (pl_vec3_add_scaled (normal, fibre, -pl_vec3_dot (normal, fibre)));
      pl_triangle_mesh_add_vertex (solid, low[k], normal, colours[node]);
      pl_triangle_mesh_add_vertex (solid, high[k], normal, colours[node]);
    }
  pl_triangle_mesh_add_quad (solid, first, first + 2, first + 3, first + 1);
  pl_triangle_mesh_add_line (solid, low[0], low[1], marked ? 4 : 1.2,
                             marked ? scene->palette->accent : PL_PLATE_INK);
  pl_triangle_mesh_add_line (solid, high[0], high[1], marked ? 4 : 1.2,
                             marked ? scene->palette->accent : PL_PLATE_INK);
}

static void
add_fibres (PlTriangleMesh *solid, const PlScene *scene, const PlEdge *edge)
{
  int count = (int) ceil (pl_edge_get_length (edge)
                          / (FIBRE_SPACING * pl_outline_get_extent (&scene->plate->outline)));

  for (int k = 0; k < count; k++)
    {
      PlVec2 point = pl_edge_get_point (edge, (double) k / count);
      gboolean corner = k == 0 && edge->radius == 0;

      pl_triangle_mesh_add_line (solid, pl_scene_follow (scene, point, -1), pl_scene_follow (scene, point, 1),
                                 corner ? 1.2 : 0.9, corner ? PL_PLATE_INK : FIBRE_INK);
    }
}

void
pl_add_body (PlTriangleMesh *solid, const PlScene *scene)
{
  const PlMesh *grid = scene->frame->grid;
  const PlFieldSnapshot *nodal = scene->view.nodal_lines ? pl_scene_get_nodal_frame (scene) : NULL;
  g_autofree double *heights = nodal != NULL ? pl_nodal_field_new (nodal, scene->reach) : NULL;
  g_autofree double *colours = pl_field_snapshot_get_field (scene->frame, scene->plate, scene->view.measure);

  pl_vector_scale (grid->n_nodes, scene->range > 0 ? 1 / scene->range : 0, colours);
  add_face (solid, scene, colours, heights, 1);
  add_face (solid, scene, colours, heights, -1);
  for (int i = 0; i < grid->n_sides; i++)
    add_side (solid, scene, colours, &grid->sides[i]);
  for (int e = 0; e < grid->outline.n_edges; e++)
    add_fibres (solid, scene, &grid->outline.edges[e]);
}
