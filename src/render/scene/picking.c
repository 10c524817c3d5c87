#include "scene/picking.h"

#include "paint/parts.h"

#define PICK_PIXELS 12
#define PICK_POINTS 200
#define N_DRAG_ROUNDS 8

static double
measure_segment (const PlProjection *lens, PlVec2 pixel, PlVec3 start, PlVec3 end)
{
  PlVec2 from = pl_projection_project (lens, start), to = pl_projection_project (lens, end);
  PlVec2 along = pl_vec2_sub (to, from);
  double share = pl_vec2_dot (pl_vec2_sub (pixel, from), along) / (pl_vec2_dot (along, along) + 1e-9);

  return pl_vec2_distance (pixel, pl_vec2_lerp (from, to, CLAMP (share, 0, 1)));
}

int
pl_scene_pick_edge (const PlScene *self, const PlProjection *lens, PlVec2 pixel, PlVec2 *point)
{
  const PlOutline *outline = &self->plate->outline;
  double least = PICK_PIXELS, outside = 0.025 * pl_outline_get_extent (outline);
  int nearest = PL_NO_EDGE;

  for (int e = 0; e < pl_outline_count_named_edges (outline); e++)
    for (int k = 0; k < PICK_POINTS; k++)
      {
        const PlEdge *edge = &outline->edges[e];
        PlVec2 rim = pl_edge_get_point (edge, (k + 0.5) / PICK_POINTS);
        PlVec2 support = pl_vec2_add_scaled (rim, pl_edge_get_normal (edge, rim), outside);

        /* A moving edge counts where it is and where it rests, and a support counts as its edge. */
        const PlVec3 places[] = { pl_scene_follow (self, rim, 0),
                                  pl_scene_place (self, rim, (PlDisplacement){ 0 }, 0),
                                  pl_scene_place (self, support, (PlDisplacement){ 0 }, 1) };

        double distance = INFINITY;

        /* So does the whole height of a wall that faces the eye. */
        if (pl_projection_get_depth (lens, pl_scene_place (self, support, (PlDisplacement){ 0 }, 0))
            < pl_projection_get_depth (lens, places[1]))
          distance =
              measure_segment (lens, pixel, pl_scene_follow (self, rim, -1), pl_scene_follow (self, rim, 1));
        for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
          distance = fmin (distance, pl_vec2_distance (pl_projection_project (lens, places[i]), pixel));
        if (distance < least)
          {
            least = distance;
            nearest = e;
            *point = rim;
          }
      }
  return nearest;
}

/* A pixel on a side counts, whichever way the corners go round. */
static gboolean
surrounds (const PlVec2 corners[4], PlVec2 pixel)
{
  gboolean left = FALSE, right = FALSE;

  for (int k = 0; k < 4; k++)
    {
      double turn =
          pl_vec2_cross (pl_vec2_sub (corners[k], pixel), pl_vec2_sub (corners[(k + 1) % 4], pixel));

      left |= turn > 0;
      right |= turn < 0;
    }
  return left != right;
}

gboolean
pl_scene_pick_face (const PlScene *self, const PlProjection *lens, PlVec2 pixel, PlVec2 *point)
{
  static const int around[4] = { 0, 1, 3, 2 };
  const PlMesh *grid = self->frame->grid;
  double least = INFINITY, level = lens->eye.z >= 0 ? 1 : -1;

  for (int cell = 0; cell < grid->n_cells; cell++)
    {
      const int *nodes = pl_mesh_get_cell (grid, cell);
      PlVec2 corners[4];
      PlVec3 place;

      for (int k = 0; k < 4; k++)
        {
          place = pl_scene_place (self, grid->nodes[nodes[around[k]]], self->frame->values[nodes[around[k]]],
                                  level);
          corners[k] = pl_projection_project (lens, place);
        }
      if (surrounds (corners, pixel) && pl_projection_get_depth (lens, place) < least)
        {
          least = pl_projection_get_depth (lens, place);
          *point = pl_outline_clamp (&grid->outline,
                                     pl_vec2_lerp (grid->nodes[nodes[0]], grid->nodes[nodes[3]], 0.5));
        }
    }
  return least < INFINITY;
}

static double
measure_marker (const PlScene *self, const PlProjection *lens, PlVec2 pixel, PlVec2 point, double height)
{
  PlVec3 foot = pl_scene_follow (self, point, 1);

  return measure_segment (lens, pixel, foot, pl_vec3_add_scaled (foot, PL_UP, height));
}

const char *
pl_scene_pick_marker (const PlScene *self, const PlProjection *lens, PlVec2 pixel, PlVec2 *point)
{
  int n_probes = pl_scene_count_probes (self),
      n_loads = self->kind != PL_SCENE_MODE ? self->plate->n_loads : 0;
  double least = PICK_PIXELS;
  const char *nearest = NULL;

  for (int i = 0; i < n_probes + n_loads; i++)
    {
      const PlProbe *probe = i < n_probes ? pl_scene_get_probe (self, i) : NULL;
      const PlLoad *load = i < n_probes ? NULL : &self->plate->loads[i - n_probes];
      PlVec2 place = i < n_probes ? probe->point : load->point;

      if (i >= n_probes && load->type != PL_LOAD_POINT)
        continue;

      double distance = measure_marker (
          self, lens, pixel, place,
          i < n_probes ? PL_PIN_HEIGHT : PL_ARROW_LENGTH * fabs (pl_get_load_level (self, load)));

      if (distance < least)
        {
          least = distance;
          nearest = i < n_probes ? probe->id : load->id;
          *point = place;
        }
    }
  return nearest;
}

static PlVec2
project_flat (const PlScene *self, const PlProjection *lens, PlVec2 point)
{
  return pl_projection_project (lens, pl_scene_place (self, point, (PlDisplacement){ 0 }, 1));
}

/* Newton's method on the flat plate, damped so that a view from the side moves the point only across it. */
PlVec2
pl_scene_drag_point (const PlScene *self, const PlProjection *lens, PlVec2 point, PlVec2 offset)
{
  const PlOutline *outline = &self->plate->outline;
  double step = 1e-3 * pl_outline_get_extent (outline);
  PlVec2 goal = pl_vec2_add (project_flat (self, lens, point), offset);

  for (int round = 0; round < N_DRAG_ROUNDS; round++)
    {
      PlVec2 here = project_flat (self, lens, point), miss = pl_vec2_sub (goal, here);
      PlVec2 u = pl_vec2_sub (project_flat (self, lens, (PlVec2){ point.x + step, point.y }), here);
      PlVec2 v = pl_vec2_sub (project_flat (self, lens, (PlVec2){ point.x, point.y + step }), here);
      double damping = 0.01 * (pl_vec2_dot (u, u) + pl_vec2_dot (v, v));
      double a = pl_vec2_dot (u, u) + damping, b = pl_vec2_dot (u, v), c = pl_vec2_dot (v, v) + damping;
      PlVec2 pull = { pl_vec2_dot (u, miss), pl_vec2_dot (v, miss) };

      point = pl_vec2_add_scaled (point, (PlVec2){ c * pull.x - b * pull.y, a * pull.y - b * pull.x },
                                  step / (a * c - b * b));
      point = (PlVec2){ CLAMP (point.x, outline->low.x, outline->high.x),
                        CLAMP (point.y, outline->low.y, outline->high.y) };
    }
  return pl_outline_clamp (outline, point);
}
