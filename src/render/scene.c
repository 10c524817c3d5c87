#include "scene.h"

/* The peak is drawn this high, as a share of the plate, unless that would make it steeper than this. */
#define HEIGHT 0.11
#define STEEPEST 0.8

#define PICK_PIXELS 12
#define PICK_POINTS 200

static double
fit_magnification (const PlFrame *frame)
{
  double steepest = 0;

  for (int i = 0; i < frame->grid->n_nodes; i++)
    steepest = fmax (steepest, pl_point_dot (frame->values[i].theta, frame->values[i].theta));
  return fmin (HEIGHT * pl_outline_get_extent (&frame->grid->outline) / pl_frame_get_deflection (frame),
               STEEPEST / sqrt (steepest));
}

PlScene
pl_scene_of_mode (const PlModes *modes, int index)
{
  const PlPlate *plate = pl_modes_get_system (modes)->plate;
  const PlFrame *frame = pl_modes_get_frame (modes, index);

  return (PlScene){
    .plate = plate,
    .frame = frame,
    .modes = modes,
    .mode = index,
    .swing = 1,
    .range = fabs (pl_frame_find_peak (frame, plate->thickness).value),
    .magnification = fit_magnification (frame),
    .camera = PL_CAMERA_HOME,
    .palette = pl_palette_get (FALSE),
    .marked_edge = PL_NO_EDGE,
  };
}

/* The run's peak is drawn as high as that of the mode which it resembles most. */
PlScene
pl_scene_of_motion (const PlModes *modes, const PlHistory *history, const PlFrame *frame, double peak)
{
  const PlPlate *plate = history->plate;
  int like = MIN (plate->initial_mode, pl_modes_get_count (modes)) - 1;
  PlScene self = pl_scene_of_mode (modes, MAX (like, pl_modes_get_system (modes)->n_rigid));
  double height = self.magnification * self.range;

  /* A thickness-shear mode has next to no deflection to go by. */
  if (!pl_frame_find_peak (self.frame, plate->thickness).is_deflection)
    peak =
        fmax (peak, plate->amplitude != 0 ? fabs (plate->amplitude) : PL_AUTO_AMPLITUDE * plate->thickness);

  self.plate = plate;
  self.frame = frame;
  self.history = history;
  self.range = peak > 0 ? peak : plate->thickness;
  self.magnification = height / self.range;
  return self;
}

PlVector
pl_scene_place (const PlScene *self, PlPoint point, PlValue value, double level)
{
  const PlOutline *outline = &self->plate->outline;
  double extent = pl_outline_get_extent (outline), factor = self->swing * self->magnification;
  PlPoint centre = pl_outline_get_centre (outline);
  PlVector middle = { (point.x - centre.x) / extent, (point.y - centre.y) / extent,
                      factor * value.w / extent };
  PlVector fibre = pl_vector3_normalise ((PlVector){ -factor * value.theta.x, -factor * value.theta.y, 1 });

  return pl_vector3_along (middle, fibre, level * self->plate->thickness / (2 * extent));
}

PlVector
pl_scene_follow (const PlScene *self, PlPoint point, double level)
{
  return pl_scene_place (self, point, pl_frame_evaluate (self->frame, point), level);
}

int
pl_scene_pick_edge (const PlScene *self, const PlLens *lens, PlPoint pixel)
{
  const PlOutline *outline = &self->plate->outline;
  double least = PICK_PIXELS, outside = 0.025 * pl_outline_get_extent (outline);
  int nearest = PL_NO_EDGE;

  for (int e = 0; e < pl_outline_count_named_edges (outline); e++)
    for (int k = 0; k < PICK_POINTS; k++)
      {
        const PlEdge *edge = &outline->edges[e];
        PlPoint point = pl_edge_get_point (edge, (k + 0.5) / PICK_POINTS);
        PlPoint support = pl_point_along (point, pl_edge_get_normal (edge, point), outside);

        /* A moving edge counts where it is and where it rests, and a support counts as its edge. */
        const PlVector places[] = { pl_scene_follow (self, point, 0),
                                    pl_scene_place (self, point, (PlValue){ 0 }, 0),
                                    pl_scene_place (self, support, (PlValue){ 0 }, 1) };

        for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
          {
            double distance = pl_point_distance (pl_lens_project (lens, places[i]), pixel);

            if (distance < least)
              {
                least = distance;
                nearest = e;
              }
          }
      }
  return nearest;
}

static gboolean
surrounds (const PlPoint corners[4], PlPoint pixel)
{
  int turns = 0;

  for (int k = 0; k < 4; k++)
    turns += pl_point_cross (pl_point_along (corners[k], pixel, -1),
                             pl_point_along (corners[(k + 1) % 4], pixel, -1))
             >= 0;
  return turns == 0 || turns == 4;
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
