#include "paint/parts.h"

/* In world units, where the plate is 1 across. */
#define SIZE 0.04
#define HATCH_SPACING 0.028
#define SYMBOL_SPACING 0.11
#define RAIL_HEIGHT 0.115

#define ROUND_SEGMENTS 96
#define STRAIGHT_SEGMENTS 32

/* One curve of an edge, with the dimensions of its support. */
typedef struct
{
  PlTriangleMesh *mesh;
  const PlScene *scene;
  const PlCurve *curve;
  int support;
  double length, half_thickness;
  double height; /* SIZE, or less under a slender plate */
  double size;   /* across the edge: `height`, or less in a small hole */
} SupportedCurve;

/* `offset` is outward from the edge in x, and up from the mid-surface in y. A support follows the constrained
 * components of the edge's displacement, which are zero unless they are prescribed. */
static PlVec3
support_to_world (const SupportedCurve *self, double along, PlVec2 offset)
{
  PlVec2 point = pl_curve_get_point (self->curve, along), normal = pl_curve_get_normal (self->curve, point);
  PlDisplacement value = pl_field_snapshot_evaluate (self->scene->snapshot, point);
  PlDisplacement constrained = { pl_support_constrains (self->support, PL_DEFLECTION) ? value.w : 0,
                                 { 0, 0 } };

  if (pl_support_constrains (self->support, PL_NORMAL_ROTATION))
    constrained.theta = pl_vec2_add_scaled (constrained.theta, normal, pl_vec2_dot (value.theta, normal));

  PlVec3 middle = pl_scene_to_world (self->scene, point, constrained, 0), outward = { normal.x, normal.y, 0 };
  PlVec3 up =
      pl_vec3_normalise (pl_vec3_from_to (middle, pl_scene_to_world (self->scene, point, constrained, 1)));

  outward = pl_vec3_normalise (pl_vec3_add_scaled (outward, up, -pl_vec3_dot (outward, up)));
  return pl_vec3_add_scaled (pl_vec3_add_scaled (middle, outward, offset.x), up, offset.y);
}

/* A profile point on the plate's lower corner follows it as the side face rotates. */
static PlVec3
profile_to_world (const SupportedCurve *self, double along, PlVec2 offset)
{
  if (offset.x == 0 && offset.y == -self->half_thickness)
    return pl_scene_to_world_deformed (self->scene, pl_curve_get_point (self->curve, along), -1);
  return support_to_world (self, along, offset);
}

/* Extrudes the segment from `a` to `b` of a profile along the edge. */
static void
extrude_segment (const SupportedCurve *self, PlVec2 a, PlVec2 b)
{
  int n = self->curve->kind != PL_CURVE_LINE ? ROUND_SEGMENTS : STRAIGHT_SEGMENTS;
  double stripes = fmax (round (self->length / HATCH_SPACING), 1), width = pl_vec2_distance (a, b);
  PlVec2 outside = pl_vec2_add_scaled (a, (PlVec2){ b.y - a.y, a.x - b.x }, 1 / width);

  for (int k = 0; k < n; k++)
    pl_triangle_mesh_add_line (self->mesh, profile_to_world (self, (double) k / n, a),
                               profile_to_world (self, (k + 1.0) / n, a), 1, PL_PLATE_LINE_COLOUR);
  for (int k = 0; k <= n; k++)
    {
      double along = (double) k / n;
      PlVec3 normal =
          pl_vec3_from_to (support_to_world (self, along, a), support_to_world (self, along, outside));
      guint32 here = pl_triangle_mesh_add_vertex (self->mesh, profile_to_world (self, along, a), normal,
                                                  along * stripes);

      pl_triangle_mesh_add_vertex (self->mesh, profile_to_world (self, along, b), normal,
                                   along * stripes + width / HATCH_SPACING);
      if (k > 0)
        pl_triangle_mesh_add_quad (self->mesh, here - 2, here, here + 1, here - 1);
    }
}

static void
add_end_cap (const SupportedCurve *self, const PlVec2 *profile, int n, int end)
{
  PlVec3 normal = pl_vec3_normalise (
      pl_vec3_from_to (profile_to_world (self, 0.5, profile[0]), profile_to_world (self, end, profile[0])));
  guint32 first = self->mesh->vertices->len;

  for (int k = 0; k < n; k++)
    {
      PlVec2 corner = profile[end == 0 ? k : n - 1 - k];

      pl_triangle_mesh_add_vertex (self->mesh, profile_to_world (self, end, corner), normal,
                                   (corner.x + corner.y) / HATCH_SPACING);
    }
  pl_triangle_mesh_add_quad (self->mesh, first, first + 1, first + 2, first + n - 1);
  for (int k = 0; k < n; k++)
    pl_triangle_mesh_add_line (self->mesh, profile_to_world (self, end, profile[k]),
                               profile_to_world (self, end, profile[(k + 1) % n]), 1, PL_PLATE_LINE_COLOUR);
}

/* A prism along the edge, from three or four corners that go anticlockwise in (outward, up). */
static void
extrude (const SupportedCurve *self, PlSurfaceStyle surface_style, const PlVec2 *profile, int n)
{
  self->mesh->surface_style = surface_style;
  for (int k = 0; k < n; k++)
    extrude_segment (self, profile[k], profile[(k + 1) % n]);
  for (int end = 0; end < 2 && !pl_curve_is_closed (self->curve); end++)
    add_end_cap (self, profile, n, end);
  self->mesh->surface_style = PL_SURFACE_PLAIN;
}

static void
add_ground (const SupportedCurve *self, PlVec2 low, PlVec2 high)
{
  extrude (self, PL_SURFACE_HATCHED, (PlVec2[]){ low, { high.x, low.y }, high, { low.x, high.y } }, 4);
}

static int
count_symbols (const SupportedCurve *self)
{
  return (int) fmax (round (self->length / SYMBOL_SPACING), pl_curve_is_closed (self->curve) ? 5 : 1);
}

static void
add_wall (const SupportedCurve *self)
{
  add_ground (self, (PlVec2){ 0, -self->half_thickness - self->height },
              (PlVec2){ self->size, self->half_thickness + 0.5 * self->height });
}

static void
add_footing (const SupportedCurve *self, double top)
{
  add_ground (self, (PlVec2){ -0.8 * self->size, top - 0.3 * self->height }, (PlVec2){ self->size, top });
}

static void
add_knife_edge (const SupportedCurve *self)
{
  double apex = -self->half_thickness, base = apex - 1.1 * self->height, half = 0.55 * self->size;

  extrude (self, PL_SURFACE_PLAIN, (PlVec2[]){ { -half, base }, { half, base }, { 0, apex } }, 3);
  add_footing (self, base);
}

static void
add_balls (const SupportedCurve *self)
{
  int count = count_symbols (self);
  double radius = 0.55 * self->size;

  for (int k = 0; k < count; k++)
    {
      PlVec3 contact = profile_to_world (self, (k + 0.5) / count, (PlVec2){ 0, -self->half_thickness });

      pl_triangle_mesh_add_ball (self->mesh, pl_vec3_add_scaled (contact, PL_UP, -radius), radius);
    }
  add_footing (self, -self->half_thickness - 2 * radius);
}

static void
add_rails (const SupportedCurve *self)
{
  int count = (count_symbols (self) + 1) / 2;
  double radius = 0.4 * self->size, half_length = RAIL_HEIGHT + self->half_thickness,
         collar = self->half_thickness + 0.3 * self->height;

  for (int k = 0; k < count; k++)
    {
      double along = (k + 0.5) / count;
      PlVec3 rest = profile_to_world (self, along, (PlVec2){ 0.9 * radius, 0 });
      double deflection =
          pl_scene_to_world_deformed (self->scene, pl_curve_get_point (self->curve, along), 0).z;

      pl_triangle_mesh_add_rod (self->mesh, pl_vec3_add_scaled (rest, PL_UP, -half_length),
                                pl_vec3_add_scaled (rest, PL_UP, half_length), 0.35 * radius, 0.35 * radius);
      pl_triangle_mesh_add_rod (self->mesh, pl_vec3_add_scaled (rest, PL_UP, deflection - collar),
                                pl_vec3_add_scaled (rest, PL_UP, deflection + collar), radius, radius);
    }
  add_ground (self, (PlVec2){ -0.2 * self->size, -half_length - 0.3 * self->height },
              (PlVec2){ self->size, -half_length });
}

void
pl_add_supports (PlTriangleMesh *mesh, const PlScene *scene)
{
  static void (*const builders[]) (const SupportedCurve *) = {
    [PL_FREE] = NULL,
    [PL_CLAMPED] = add_wall,
    [PL_SUPPORTED_HARD] = add_knife_edge,
    [PL_SUPPORTED_SOFT] = add_balls,
    [PL_GUIDED] = add_rails,
  };
  const PlPlate *plate = scene->plate;
  double extent = pl_geometry_get_extent (plate->geometry);
  double height = SIZE * CLAMP (4 * plate->geometry->narrowest / extent, 0.3, 1);

  for (int k = 0; k < plate->geometry->n_curves; k++)
    {
      const PlCurve *curve = &plate->geometry->curves[k];
      SupportedCurve self = { mesh,
                              scene,
                              curve,
                              pl_plate_get_support (plate, curve->tag),
                              curve->length / extent,
                              plate->thickness / (2 * extent),
                              height,
                              fmin (height, 0.7 * pl_curve_get_hole_radius (curve) / extent) };

      mesh->surface_style = PL_SURFACE_PLAIN;
      mesh->colour = curve->tag == scene->highlighted_edge ? scene->palette->accent : scene->palette->support;
      if (builders[self.support] != NULL)
        builders[self.support](&self);
    }
}
