/* A rectangle with its lower left corner at the origin: one patch, a wide and b high. */
#include "model/shapes/shape.h"

#include <glib/gi18n.h>

enum
{
  LEFT,
  BOTTOM,
  RIGHT,
  TOP
};

static PlVec2
map (const PlPatch *patch, PlVec2 unit)
{
  return (PlVec2){ patch->a * unit.x, patch->b * unit.y };
}

static PlVec2
unmap (const PlPatch *patch, PlVec2 point)
{
  return (PlVec2){ point.x / patch->a, point.y / patch->b };
}

static void
build (PlOutline *outline)
{
  double a = outline->width, b = outline->height;

  outline->low = (PlVec2){ 0, 0 };
  outline->high = (PlVec2){ a, b };
  outline->area = a * b;
  outline->length = a;
  outline->narrowest = fmin (a, b);

  outline->n_edges = 4;
  outline->edges[LEFT] = (PlEdge){ .from = { 0, b }, .to = { 0, 0 } };
  outline->edges[BOTTOM] = (PlEdge){ .from = { 0, 0 }, .to = { a, 0 } };
  outline->edges[RIGHT] = (PlEdge){ .from = { a, 0 }, .to = { a, b } };
  outline->edges[TOP] = (PlEdge){ .from = { a, b }, .to = { 0, b } };

  outline->n_spans = 2;
  outline->spans[0] = (PlSpan){ a, { LEFT, RIGHT }, 0, 1 };
  outline->spans[1] = (PlSpan){ b, { BOTTOM, TOP }, 0, 1 };

  outline->n_patches = 1;
  outline->patches[0] = (PlPatch){ map, unmap, { 0, 1 }, a, b, 0, 0 };
}

const PlShape pl_shape_rectangle = {
  { "rectangle", N_ ("Rectangle") },
  { "width", "height" },
  { { "left", N_ ("Left") }, { "bottom", N_ ("Bottom") }, { "right", N_ ("Right") }, { "top", N_ ("Top") } },
  build,
};
