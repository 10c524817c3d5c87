/* A disc about the origin: a square core of half side a, and four blends from it to the radius b.
 * Grid lines cut the core's sides at equal angles and go on as rays, so every map has a closed inverse. */
#include "model/shapes/shape.h"

#include <glib/gi18n.h>

#define CORE_SHARE 0.4

enum
{
  AROUND,
  OUTWARD
};

/* From [0, 1] to ±45°, and back. */
static double
to_angle (double unit)
{
  return (unit - 0.5) * G_PI_2;
}

static double
from_angle (double angle)
{
  return angle / G_PI_2 + 0.5;
}

static PlVec2
map_core (const PlPatch *patch, PlVec2 unit)
{
  return (PlVec2){ patch->a * tan (to_angle (unit.x)),
                   (1 - patch->flattening) * patch->a * tan (to_angle (unit.y)) };
}

static PlVec2
unmap_core (const PlPatch *patch, PlVec2 point)
{
  return (PlVec2){ from_angle (atan2 (point.x, patch->a)),
                   from_angle (atan2 (point.y / (1 - patch->flattening), patch->a)) };
}

static PlVec2
map_blend (const PlPatch *patch, PlVec2 unit)
{
  double angle = to_angle (unit.y);
  double core = patch->a / cos (angle);

  return pl_vec2_scale_y (pl_vec2_polar (core + (patch->b - core) * unit.x, patch->angle + angle),
                          1 - patch->flattening);
}

static PlVec2
unmap_blend (const PlPatch *patch, PlVec2 flattened)
{
  PlVec2 point = pl_vec2_scale_y (flattened, 1 / (1 - patch->flattening));
  double angle = remainder (atan2 (point.y, point.x) - patch->angle, 2 * G_PI);
  double core = patch->a / cos (fmin (fabs (angle), G_PI_4));

  return (PlVec2){ (hypot (point.x, point.y) - core) / (patch->b - core), from_angle (angle) };
}

static void
build (PlOutline *outline)
{
  double b = outline->radius, a = CORE_SHARE * b;

  outline->low = (PlVec2){ -b, -b };
  outline->high = (PlVec2){ b, b };
  outline->area = G_PI * b * b;
  outline->length = b;
  outline->narrowest = 2 * b;

  outline->n_edges = 1;
  outline->edges[0] = (PlEdge){ .radius = b };

  outline->n_spans = 2;
  outline->spans[AROUND] = (PlSpan){ G_PI_2 * b, { PL_NO_EDGE, PL_NO_EDGE }, G_PI_2, 1 };
  outline->spans[OUTWARD] = (PlSpan){ b - a, { PL_NO_EDGE, 0 }, 0, 0.5 };

  outline->n_patches = 5;
  outline->patches[0] = (PlPatch){ map_core, unmap_core, { AROUND, AROUND }, a, b, 0, 0 };
  for (int i = 0; i < 4; i++)
    outline->patches[1 + i] = (PlPatch){ map_blend, unmap_blend, { OUTWARD, AROUND }, a, b, i * G_PI_2, 0 };
}

const PlShape pl_shape_circle = {
  { "circle", N_ ("Circle") },
  { "radius" },
  { { "outer", N_ ("Outer") } },
  build,
};
