#include "scene/picking.h"

#include "model/devices.h"
#include "model/edit/load-shapes.h"
#include "paint/parts.h"

#define PICK_PIXELS 12
#define PICK_POINTS 200
#define N_NEWTON_ITERATIONS 8

static double
distance_to_segment (const PlProjection *projection, PlVec2 pixel, PlVec3 start, PlVec3 end)
{
  PlVec2 from = pl_projection_project (projection, start), to = pl_projection_project (projection, end);
  PlVec2 along = pl_vec2_sub (to, from);
  double fraction = pl_vec2_dot (pl_vec2_sub (pixel, from), along) / (pl_vec2_dot (along, along) + 1e-9);

  return pl_vec2_distance (pixel, pl_vec2_lerp (from, to, CLAMP (fraction, 0, 1)));
}

static int
count_pick_points (const PlPlate *plate, const PlCurve *curve)
{
  double fraction = curve->length / pl_geometry_get_extent (plate->geometry);

  return pl_plate_is_mapped (plate) ? PICK_POINTS : (int) ceil (PICK_POINTS * fmin (fraction, 2));
}

int
pl_scene_pick_edge (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 *point)
{
  const PlGeometry *geometry = self->plate->geometry;
  double min_distance = PICK_PIXELS, outside = 0.025 * pl_geometry_get_extent (geometry);
  int nearest = PL_NO_TAG;

  for (const PlCurve *curve = geometry->curves; curve < geometry->curves + geometry->n_curves; curve++)
    for (int k = 0, n = count_pick_points (self->plate, curve); k < n && curve->tag != PL_NO_TAG; k++)
      {
        PlVec2 edge_point = pl_curve_get_point (curve, (k + 0.5) / n);
        PlVec2 support = pl_vec2_add_scaled (edge_point, pl_curve_get_normal (curve, edge_point), outside);

        /* An edge is picked at its deformed position, at its rest position, and at its support. */
        const PlVec3 positions[] = { pl_scene_to_world_deformed (self, edge_point, 0),
                                     pl_scene_to_world (self, edge_point, (PlDisplacement){ 0 }, 0),
                                     pl_scene_to_world (self, support, (PlDisplacement){ 0 }, 1) };

        double distance = INFINITY;

        /* A side face that is turned towards the eye is picked over its whole height. */
        if (pl_projection_get_depth (projection, pl_scene_to_world (self, support, (PlDisplacement){ 0 }, 0))
            < pl_projection_get_depth (projection, positions[1]))
          distance =
              distance_to_segment (projection, pixel, pl_scene_to_world_deformed (self, edge_point, -1),
                                   pl_scene_to_world_deformed (self, edge_point, 1));
        for (gsize i = 0; i < G_N_ELEMENTS (positions); i++)
          distance =
              fmin (distance, pl_vec2_distance (pl_projection_project (projection, positions[i]), pixel));
        if (distance < min_distance)
          {
            min_distance = distance;
            nearest = curve->tag;
            *point = edge_point;
          }
      }
  return nearest;
}

/* Includes the boundary, for either winding order. */
static gboolean
quad_contains (const PlVec2 corners[4], PlVec2 pixel)
{
  gboolean left = FALSE, right = FALSE;

  for (int k = 0; k < 4; k++)
    {
      double cross =
          pl_vec2_cross (pl_vec2_sub (corners[k], pixel), pl_vec2_sub (corners[(k + 1) % 4], pixel));

      left |= cross > 0;
      right |= cross < 0;
    }
  return left != right;
}

gboolean
pl_scene_pick_face (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 *point)
{
  static const int corner_order[4] = { 0, 1, 3, 2 };
  const PlMesh *grid = self->snapshot->grid;
  double min_depth = INFINITY, level = projection->eye.z >= 0 ? 1 : -1;

  for (int cell = 0; cell < grid->n_cells; cell++)
    {
      const int *nodes = pl_mesh_get_cell (grid, cell);
      PlVec2 corners[4];
      PlVec3 position;

      for (int k = 0; k < 4; k++)
        {
          position = pl_scene_node_to_world (self, nodes[corner_order[k]], level);
          corners[k] = pl_projection_project (projection, position);
        }
      if (quad_contains (corners, pixel) && pl_projection_get_depth (projection, position) < min_depth)
        {
          min_depth = pl_projection_get_depth (projection, position);
          *point = pl_geometry_clamp (grid->geometry,
                                      pl_vec2_lerp (grid->nodes[nodes[0]], grid->nodes[nodes[3]], 0.5));
        }
    }
  return min_depth < INFINITY;
}

static double
distance_to_marker (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 point,
                    double height)
{
  PlVec3 base = pl_scene_to_world_deformed (self, point, 1);

  return distance_to_segment (projection, pixel, base, pl_vec3_add_scaled (base, PL_UP, height));
}

/* A line load or a patch is taken by any of its arrows. */
static double
distance_to_load (const PlScene *self, const PlProjection *projection, PlVec2 pixel, const PlLoad *load)
{
  double height = PL_ARROW_LENGTH * fabs (pl_get_load_level (self, load)), distance = INFINITY;

  if (load->type == PL_LOAD_POINT)
    return distance_to_marker (self, projection, pixel, load->point, height);
  if (load->extent == PL_EXTENT_WHOLE)
    return INFINITY;

  g_autoptr (PlLoadArrows) arrows = pl_load_arrows_new (self, load);

  for (guint k = 0; k < arrows->arrows->len; k++)
    {
      PlLoadArrow arrow = g_array_index (arrows->arrows, PlLoadArrow, k);

      distance = fmin (distance,
                       distance_to_marker (self, projection, pixel, arrow.point, height * fabs (arrow.size)));
    }

  /* A probe or a point force among them comes first. */
  return distance + PICK_PIXELS / 3.0;
}

static double
distance_to_post (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 point)
{
  double on_face = distance_to_marker (self, projection, pixel, point, 0);
  double on_column = distance_to_segment (projection, pixel, pl_locate_foot (self, point),
                                          pl_scene_to_world_deformed (self, point, -1));

  if (on_column >= fmin (on_face, PICK_PIXELS)
      || (projection->eye.z >= 0 && pl_scene_pick_face (self, projection, pixel, &point)))
    return on_face;
  return on_column;
}

/* A probe or a force at the same place comes first, since the Draw page moves these too. */
static const char *
pick_post_or_mass (const PlScene *self, const PlProjection *projection, PlVec2 pixel, double min_distance,
                   PlVec2 *point)
{
  const PlPlate *plate = self->plate;
  const char *nearest = NULL;

  for (int i = 0; i < plate->n_masses + plate->n_local_supports; i++)
    {
      const PlMass *mass = i < plate->n_masses ? &plate->masses[i] : NULL;
      const PlLocalSupport *post = i < plate->n_masses ? NULL : &plate->local_supports[i - plate->n_masses];

      if (i >= plate->n_masses && post->place != PL_SUPPORT_POST)
        continue;

      double distance = i < plate->n_masses ? distance_to_marker (self, projection, pixel, mass->point,
                                                                  pl_get_mass_height (self, mass))
                                            : distance_to_post (self, projection, pixel, post->point);

      if (distance < min_distance)
        {
          min_distance = distance;
          nearest = i < plate->n_masses ? mass->id : post->id;
          *point = i < plate->n_masses ? mass->point : post->point;
        }
    }
  return nearest;
}

const char *
pl_scene_pick_marker (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 *point)
{
  int n_probes = pl_scene_count_probes (self);
  double min_distance = PICK_PIXELS;
  const char *nearest = NULL;

  for (int i = 0; i < n_probes + self->plate->n_loads; i++)
    {
      const PlProbe *probe = i < n_probes ? pl_scene_get_probe (self, i) : NULL;
      const PlLoad *load = i < n_probes ? NULL : &self->plate->loads[i - n_probes];
      PlVec2 position = i < n_probes ? probe->point : pl_load_get_centre (load);
      double distance = i < n_probes ? distance_to_marker (self, projection, pixel, position, PL_PIN_HEIGHT)
                                     : distance_to_load (self, projection, pixel, load);

      if (distance < min_distance && (i < n_probes || pl_scene_shows_load (self, load)))
        {
          min_distance = distance;
          nearest = i < n_probes ? probe->id : load->id;
          *point = position;
        }
    }
  for (int i = 0; i < pl_plate_count_devices (self->plate); i++)
    {
      const PlDevice *device = pl_plate_get_device (self->plate, i);
      double distance = distance_to_segment (
          projection, pixel, pl_scene_to_world_deformed (self, device->point, 1), pl_locate_device (self, i));

      if (distance < min_distance)
        {
          min_distance = distance;
          nearest = device->id;
          *point = device->point;
        }
    }

  const char *part = pick_post_or_mass (self, projection, pixel, min_distance - (nearest != NULL), point);

  return part != NULL ? part : nearest;
}

static PlVec2
project_flat (const PlScene *self, const PlProjection *projection, double height, PlVec2 point)
{
  return pl_projection_project (projection,
                                pl_scene_to_world_at_height (self, point, (PlDisplacement){ 0 }, height));
}

/* Newton's method on the plane of the face where the drag began, damped so that a view from the side moves
 * the point only across it. */
PlVec2
pl_scene_drag_point (const PlScene *self, const PlProjection *projection, PlVec2 point, PlVec2 offset)
{
  const PlGeometry *geometry = self->plate->geometry;
  double step = 1e-3 * pl_geometry_get_extent (geometry), height = pl_scene_get_thickness (self, point) / 2;
  PlVec2 target = pl_vec2_add (project_flat (self, projection, height, point), offset);

  for (int iteration = 0; iteration < N_NEWTON_ITERATIONS; iteration++)
    {
      PlVec2 projected = project_flat (self, projection, height, point),
             residual = pl_vec2_sub (target, projected);
      PlVec2 u = pl_vec2_sub (project_flat (self, projection, height, (PlVec2){ point.x + step, point.y }),
                              projected);
      PlVec2 v = pl_vec2_sub (project_flat (self, projection, height, (PlVec2){ point.x, point.y + step }),
                              projected);
      double damping = 0.01 * (pl_vec2_dot (u, u) + pl_vec2_dot (v, v));
      double a = pl_vec2_dot (u, u) + damping, b = pl_vec2_dot (u, v), c = pl_vec2_dot (v, v) + damping;
      PlVec2 gradient = { pl_vec2_dot (u, residual), pl_vec2_dot (v, residual) };

      point = pl_vec2_add_scaled (
          point, (PlVec2){ c * gradient.x - b * gradient.y, a * gradient.y - b * gradient.x },
          step / (a * c - b * b));
      point = (PlVec2){ CLAMP (point.x, geometry->low.x, geometry->high.x),
                        CLAMP (point.y, geometry->low.y, geometry->high.y) };
    }
  return pl_geometry_clamp (geometry, point);
}
