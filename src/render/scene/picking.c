#include "scene/picking.h"

#include "paint/parts.h"

#define PICK_PIXELS 12
#define PICK_POINTS 200
#define N_DRAG_ROUNDS 8

static double
measure_segment (const PlLens *lens, PlPoint pixel, PlVector start, PlVector end)
{
  PlPoint from = pl_lens_project (lens, start), to = pl_lens_project (lens, end);
  PlPoint along = pl_point_along (to, from, -1);
  double share =
      pl_point_dot (pl_point_along (pixel, from, -1), along) / (pl_point_dot (along, along) + 1e-9);

  return pl_point_distance (pixel, pl_point_between (from, to, CLAMP (share, 0, 1)));
}

int
pl_scene_pick_edge (const PlScene *self, const PlLens *lens, PlPoint pixel, PlPoint *point)
{
  const PlOutline *outline = &self->plate->outline;
  double least = PICK_PIXELS, outside = 0.025 * pl_outline_get_extent (outline);
  int nearest = PL_NO_EDGE;

  for (int e = 0; e < pl_outline_count_named_edges (outline); e++)
    for (int k = 0; k < PICK_POINTS; k++)
      {
        const PlEdge *edge = &outline->edges[e];
        PlPoint rim = pl_edge_get_point (edge, (k + 0.5) / PICK_POINTS);
        PlPoint support = pl_point_along (rim, pl_edge_get_normal (edge, rim), outside);

        /* A moving edge counts where it is and where it rests, and a support counts as its edge. */
        const PlVector places[] = { pl_scene_follow (self, rim, 0),
                                    pl_scene_place (self, rim, (PlValue){ 0 }, 0),
                                    pl_scene_place (self, support, (PlValue){ 0 }, 1) };

        double distance = INFINITY;

        /* So does the whole height of a wall that faces the eye. */
        if (pl_lens_get_depth (lens, pl_scene_place (self, support, (PlValue){ 0 }, 0))
            < pl_lens_get_depth (lens, places[1]))
          distance =
              measure_segment (lens, pixel, pl_scene_follow (self, rim, -1), pl_scene_follow (self, rim, 1));
        for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
          distance = fmin (distance, pl_point_distance (pl_lens_project (lens, places[i]), pixel));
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
surrounds (const PlPoint corners[4], PlPoint pixel)
{
  gboolean left = FALSE, right = FALSE;

  for (int k = 0; k < 4; k++)
    {
      double turn = pl_point_cross (pl_point_along (corners[k], pixel, -1),
                                    pl_point_along (corners[(k + 1) % 4], pixel, -1));

      left |= turn > 0;
      right |= turn < 0;
    }
  return left != right;
}

gboolean
pl_scene_pick_face (const PlScene *self, const PlLens *lens, PlPoint pixel, PlPoint *point)
{
  static const int around[4] = { 0, 1, 3, 2 };
  const PlMesh *grid = self->frame->grid;
  double least = INFINITY, level = lens->eye.z >= 0 ? 1 : -1;

  for (int cell = 0; cell < grid->n_cells; cell++)
    {
      const int *nodes = pl_mesh_get_cell (grid, cell);
      PlPoint corners[4];
      PlVector place;

      for (int k = 0; k < 4; k++)
        {
          place = pl_scene_place (self, grid->nodes[nodes[around[k]]], self->frame->values[nodes[around[k]]],
                                  level);
          corners[k] = pl_lens_project (lens, place);
        }
      if (surrounds (corners, pixel) && pl_lens_get_depth (lens, place) < least)
        {
          least = pl_lens_get_depth (lens, place);
          *point = pl_outline_clamp (&grid->outline,
                                     pl_point_between (grid->nodes[nodes[0]], grid->nodes[nodes[3]], 0.5));
        }
    }
  return least < INFINITY;
}

static double
measure_marker (const PlScene *self, const PlLens *lens, PlPoint pixel, PlPoint point, double height)
{
  PlVector foot = pl_scene_follow (self, point, 1);

  return measure_segment (lens, pixel, foot, pl_vector3_along (foot, PL_UP, height));
}

const char *
pl_scene_pick_marker (const PlScene *self, const PlLens *lens, PlPoint pixel, PlPoint *point)
{
  int n_probes = pl_scene_count_probes (self),
      n_loads = self->kind != PL_SCENE_MODE ? self->plate->n_loads : 0;
  double least = PICK_PIXELS;
  const char *nearest = NULL;

  for (int i = 0; i < n_probes + n_loads; i++)
    {
      const PlProbe *probe = i < n_probes ? pl_scene_get_probe (self, i) : NULL;
      const PlLoad *load = i < n_probes ? NULL : &self->plate->loads[i - n_probes];
      PlPoint place = i < n_probes ? probe->point : load->point;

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

static PlPoint
project_flat (const PlScene *self, const PlLens *lens, PlPoint point)
{
  return pl_lens_project (lens, pl_scene_place (self, point, (PlValue){ 0 }, 1));
}

/* Newton's method on the flat plate, damped so that a view from the side moves the point only across it. */
PlPoint
pl_scene_drag_point (const PlScene *self, const PlLens *lens, PlPoint point, PlPoint offset)
{
  const PlOutline *outline = &self->plate->outline;
  double step = 1e-3 * pl_outline_get_extent (outline);
  PlPoint goal = pl_point_along (project_flat (self, lens, point), offset, 1);

  for (int round = 0; round < N_DRAG_ROUNDS; round++)
    {
      PlPoint here = project_flat (self, lens, point), miss = pl_point_along (goal, here, -1);
      PlPoint u = pl_point_along (project_flat (self, lens, (PlPoint){ point.x + step, point.y }), here, -1);
      PlPoint v = pl_point_along (project_flat (self, lens, (PlPoint){ point.x, point.y + step }), here, -1);
      double damping = 0.01 * (pl_point_dot (u, u) + pl_point_dot (v, v));
      double a = pl_point_dot (u, u) + damping, b = pl_point_dot (u, v), c = pl_point_dot (v, v) + damping;
      PlPoint pull = { pl_point_dot (u, miss), pl_point_dot (v, miss) };

      point = pl_point_along (point, (PlPoint){ c * pull.x - b * pull.y, a * pull.y - b * pull.x },
                              step / (a * c - b * b));
      point = (PlPoint){ CLAMP (point.x, outline->low.x, outline->high.x),
                         CLAMP (point.y, outline->low.y, outline->high.y) };
    }
  return pl_outline_clamp (outline, point);
}
