/* An ellipse about the origin: a disc of its width, flattened or drawn out along y. */
#include "model/shapes/shape.h"

#include <glib/gi18n.h>

static void
build (PlOutline *outline)
{
  double ratio = outline->height / outline->width;

  outline->radius = outline->width / 2;
  pl_shape_circle.build (outline);
  outline->radius = 0;

  outline->low.y *= ratio;
  outline->high.y *= ratio;
  outline->area *= ratio;
  outline->length = outline->width;
  outline->narrowest = fmin (outline->width, outline->height);
  outline->edges[0].flattening = 1 - ratio;
  for (int i = 0; i < outline->n_spans; i++)
    outline->spans[i].length *= fmax (ratio, 1);
  for (int i = 0; i < outline->n_patches; i++)
    outline->patches[i].flattening = 1 - ratio;
}

const PlShape pl_shape_ellipse = {
  { "ellipse", N_ ("Ellipse") },
  { "width", "height" },
  { { "outer", N_ ("Outer") } },
  build,
};
