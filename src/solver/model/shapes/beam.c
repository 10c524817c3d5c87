/* A Timoshenko beam from x = 0 to its length: a strip whose fields are the same all across it.
 * Its two long sides come last, and have no names, since nothing can hold them. */
#include "model/shapes/shape.h"

#include <glib/gi18n.h>

static void
build (PlOutline *outline)
{
  PlOutline strip = { .width = outline->beam_length, .height = outline->width };

  pl_shape_rectangle.build (&strip);
  strip.shape = outline->shape;
  strip.beam_length = outline->beam_length;
  strip.width = outline->width;
  strip.height = 0;
  strip.narrowest = outline->beam_length;
  *outline = strip;

  outline->edges[1] = strip.edges[2];
  outline->edges[2] = strip.edges[1];
  outline->spans[0].edges[1] = 1;
  outline->spans[1].edges[0] = 2;
}

const PlShape pl_shape_beam = {
  { "beam", N_ ("Beam") },
  { "length", "width" },
  { { "left", N_ ("Left") }, { "right", N_ ("Right") } },
  build,
};
