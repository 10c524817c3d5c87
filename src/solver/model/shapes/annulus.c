/* An annulus about the origin: one polar patch from radius a to radius b, which closes on itself. */
#include "model/shapes/shape.h"

#include <glib/gi18n.h>

enum
{
  OUTER,
  INNER
};

static PlVec2
map (const PlPatch *patch, PlVec2 unit)
{
  return pl_vec2_polar (patch->a + (patch->b - patch->a) * unit.x, 2 * G_PI * unit.y);
}

static PlVec2
unmap (const PlPatch *patch, PlVec2 point)
{
  double turns = atan2 (point.y, point.x) / (2 * G_PI);

  return (PlVec2){ (hypot (point.x, point.y) - patch->a) / (patch->b - patch->a), turns - floor (turns) };
}

static void
build (PlOutline *outline)
{
  double a = outline->inner_radius, b = outline->radius;

  outline->low = (PlVec2){ -b, -b };
  outline->high = (PlVec2){ b, b };
  outline->area = G_PI * (b * b - a * a);
  outline->length = b;
  outline->narrowest = b - a;

  outline->n_edges = 2;
  outline->edges[OUTER] = (PlEdge){ .radius = b };
  outline->edges[INNER] = (PlEdge){ .radius = -a };

  outline->n_spans = 2;
  outline->spans[0] = (PlSpan){ b - a, { INNER, OUTER }, 0, 1 };
  outline->spans[1] = (PlSpan){ 2 * G_PI * b, { PL_NO_EDGE, PL_NO_EDGE }, 2 * G_PI, 4 };

  outline->n_patches = 1;
  outline->patches[0] = (PlPatch){ map, unmap, { 0, 1 }, a, b, 0, 0 };
}

const PlShape pl_shape_annulus = {
  { "annulus", N_ ("Annulus") },
  { "radius", "inner-radius" },
  { { "outer", N_ ("Outer") }, { "inner", N_ ("Inner") } },
  build,
};
