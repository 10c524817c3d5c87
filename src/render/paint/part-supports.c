#include "paint/parts.h"

/* In the world's units, where the plate is 1 across. */
#define SIZE 0.04
#define HATCH_SPACING 0.028
#define PIECE_SPACING 0.11
#define RAIL_HEIGHT 0.115

#define ROUND_SEGMENTS 96
#define STRAIGHT_SEGMENTS 32

/* One edge, and the sizes of what holds it. */
typedef struct
{
  PlTriangleMesh *solid;
  const PlScene *scene;
  const PlEdge *edge;
  int support;
  double length, half_thickness;
  double height; /* SIZE, or less under a slender plate */
  double size;   /* across the edge: the same, or less in a small hole */
} Rim;

/* `offset` is outward from the edge in x, and up from the mid-surface in y. A support keeps what it holds of
 * the edge's motion, which is nothing unless it is driven. */
static PlVec3
place_on_support (const Rim *rim, double along, PlVec2 offset)
{
  PlVec2 point = pl_edge_get_point (rim->edge, along), normal = pl_edge_get_normal (rim->edge, point);
  PlDisplacement value = pl_field_snapshot_evaluate (rim->scene->frame, point);
  PlDisplacement held = { pl_support_constrains (rim->support, PL_DEFLECTION) ? value.w : 0, { 0, 0 } };

  if (pl_support_constrains (rim->support, PL_NORMAL_ROTATION))
    held.theta = pl_vec2_add_scaled (held.theta, normal, pl_vec2_dot (value.theta, normal));

  PlVec3 middle = pl_scene_place (rim->scene, point, held, 0), out = { normal.x, normal.y, 0 };
  PlVec3 up = pl_vec3_normalise (pl_vec3_from_to (middle, pl_scene_place (rim->scene, point, held, 1)));

  out = pl_vec3_normalise (pl_vec3_add_scaled (out, up, -pl_vec3_dot (out, up)));
  return pl_vec3_add_scaled (pl_vec3_add_scaled (middle, out, offset.x), up, offset.y);
}

/* What touches the plate's lower corner stays with it as the side face tilts. */
static PlVec3
place (const Rim *rim, double along, PlVec2 offset)
{
  if (offset.x == 0 && offset.y == -rim->half_thickness)
    return pl_scene_follow (rim->scene, pl_edge_get_point (rim->edge, along), -1);
  return place_on_support (rim, along, offset);
}

/* Sweeps the line from `a` to `b` of a profile along the edge. */
static void
sweep_strip (const Rim *rim, PlVec2 a, PlVec2 b)
{
  int n = rim->edge->radius != 0 ? ROUND_SEGMENTS : STRAIGHT_SEGMENTS;
  double stripes = fmax (round (rim->length / HATCH_SPACING), 1), width = pl_vec2_distance (a, b);
  PlVec2 outside = pl_vec2_add_scaled (a, (PlVec2){ b.y - a.y, a.x - b.x }, 1 / width);

  for (int k = 0; k < n; k++)
    pl_triangle_mesh_add_line (rim->solid, place (rim, (double) k / n, a), place (rim, (k + 1.0) / n, a), 1,
                               PL_PLATE_INK);
  for (int k = 0; k <= n; k++)
    {
      double along = (double) k / n;
      PlVec3 normal =
          pl_vec3_from_to (place_on_support (rim, along, a), place_on_support (rim, along, outside));
      guint32 here = pl_triangle_mesh_add_vertex (rim->solid, place (rim, along, a), normal, along * stripes);

      pl_triangle_mesh_add_vertex (rim->solid, place (rim, along, b), normal,
                                   along * stripes + width / HATCH_SPACING);
      if (k > 0)
        pl_triangle_mesh_add_quad (rim->solid, here - 2, here, here + 1, here - 1);
    }
}

static void
cap (const Rim *rim, const PlVec2 *profile, int n, int end)
{
  PlVec3 normal =
      pl_vec3_normalise (pl_vec3_from_to (place (rim, 0.5, profile[0]), place (rim, end, profile[0])));
  guint32 first = rim->solid->vertices->len;

  for (int k = 0; k < n; k++)
    {
      PlVec2 corner = profile[end == 0 ? k : n - 1 - k];

      pl_triangle_mesh_add_vertex (rim->solid, place (rim, end, corner), normal,
                                   (corner.x + corner.y) / HATCH_SPACING);
    }
  pl_triangle_mesh_add_quad (rim->solid, first, first + 1, first + 2, first + n - 1);
  for (int k = 0; k < n; k++)
    pl_triangle_mesh_add_line (rim->solid, place (rim, end, profile[k]),
                               place (rim, end, profile[(k + 1) % n]), 1, PL_PLATE_INK);
}

/* A prism along the edge, from three or four corners that go anticlockwise in (outward, up). */
static void
sweep (const Rim *rim, PlSurfaceStyle finish, const PlVec2 *profile, int n)
{
  rim->solid->finish = finish;
  for (int k = 0; k < n; k++)
    sweep_strip (rim, profile[k], profile[(k + 1) % n]);
  for (int end = 0; end < 2 && rim->edge->radius == 0; end++)
    cap (rim, profile, n, end);
  rim->solid->finish = PL_SURFACE_PLAIN;
}

static void
add_ground (const Rim *rim, PlVec2 low, PlVec2 high)
{
  sweep (rim, PL_SURFACE_HATCHED, (PlVec2[]){ low, { high.x, low.y }, high, { low.x, high.y } }, 4);
}

static int
count_pieces (const Rim *rim)
{
  return (int) fmax (round (rim->length / PIECE_SPACING), rim->edge->radius != 0 ? 5 : 1);
}

static void
add_wall (const Rim *rim)
{
  add_ground (rim, (PlVec2){ 0, -rim->half_thickness - rim->height },
              (PlVec2){ rim->size, rim->half_thickness + 0.5 * rim->height });
}

static void
add_footing (const Rim *rim, double top)
{
  add_ground (rim, (PlVec2){ -0.8 * rim->size, top - 0.3 * rim->height }, (PlVec2){ rim->size, top });
}

static void
add_knife (const Rim *rim)
{
  double apex = -rim->half_thickness, foot = apex - 1.1 * rim->height, half = 0.55 * rim->size;

  sweep (rim, PL_SURFACE_PLAIN, (PlVec2[]){ { -half, foot }, { half, foot }, { 0, apex } }, 3);
  add_footing (rim, foot);
}

static void
add_balls (const Rim *rim)
{
  int count = count_pieces (rim);
  double radius = 0.55 * rim->size;

  for (int k = 0; k < count; k++)
    {
      PlVec3 contact = place (rim, (k + 0.5) / count, (PlVec2){ 0, -rim->half_thickness });

      pl_triangle_mesh_add_ball (rim->solid, pl_vec3_add_scaled (contact, PL_UP, -radius), radius);
    }
  add_footing (rim, -rim->half_thickness - 2 * radius);
}

static void
add_rails (const Rim *rim)
{
  int count = (count_pieces (rim) + 1) / 2;
  double radius = 0.4 * rim->size, reach = RAIL_HEIGHT + rim->half_thickness,
         collar = rim->half_thickness + 0.3 * rim->height;

  for (int k = 0; k < count; k++)
    {
      double along = (k + 0.5) / count;
      PlVec3 rest = place (rim, along, (PlVec2){ 0.9 * radius, 0 });
      double rise = pl_scene_follow (rim->scene, pl_edge_get_point (rim->edge, along), 0).z;

      pl_triangle_mesh_add_rod (rim->solid, pl_vec3_add_scaled (rest, PL_UP, -reach),
                                pl_vec3_add_scaled (rest, PL_UP, reach), 0.35 * radius, 0.35 * radius);
      pl_triangle_mesh_add_rod (rim->solid, pl_vec3_add_scaled (rest, PL_UP, rise - collar),
                                pl_vec3_add_scaled (rest, PL_UP, rise + collar), radius, radius);
    }
  add_ground (rim, (PlVec2){ -0.2 * rim->size, -reach - 0.3 * rim->height }, (PlVec2){ rim->size, -reach });
}

void
pl_add_supports (PlTriangleMesh *solid, const PlScene *scene)
{
  static void (*const builders[]) (const Rim *) = {
    [PL_FREE] = NULL,
    [PL_CLAMPED] = add_wall,
    [PL_SUPPORTED_HARD] = add_knife,
    [PL_SUPPORTED_SOFT] = add_balls,
    [PL_GUIDED] = add_rails,
  };
  const PlPlate *plate = scene->plate;
  double extent = pl_outline_get_extent (&plate->outline);
  double height = SIZE * CLAMP (4 * plate->outline.narrowest / extent, 0.3, 1);

  for (int e = 0; e < plate->outline.n_edges; e++)
    {
      const PlEdge *edge = &plate->outline.edges[e];
      Rim rim = { solid,
                  scene,
                  edge,
                  plate->supports[e],
                  pl_edge_get_length (edge) / extent,
                  plate->thickness / (2 * extent),
                  height,
                  edge->radius < 0 ? fmin (height, -0.7 * edge->radius / extent) : height };

      solid->finish = PL_SURFACE_PLAIN;
      solid->colour = e == scene->marked_edge ? scene->palette->accent : scene->palette->support;
      if (builders[plate->supports[e]] != NULL)
        builders[plate->supports[e]](&rim);
    }
}
