#include "model/shapes/shape.h"

static const PlShape *const shapes[] = { &pl_shape_rectangle, &pl_shape_circle, &pl_shape_annulus,
                                         &pl_shape_ellipse,   &pl_shape_beam,   &pl_shape_outline };

const PlShape *
pl_shape_get (int index)
{
  return shapes[index];
}

const PlKeyword *
pl_shape_keyword (int index)
{
  return index < (int) G_N_ELEMENTS (shapes) ? &shapes[index]->keyword : NULL;
}

int
pl_shape_find_edge (const PlShape *shape, const char *name)
{
  g_autofree char *folded = pl_keyword_fold (name);

  for (int i = 0; shape->edges[i].name != NULL; i++)
    if (g_str_equal (shape->edges[i].name, folded))
      return i;
  return PL_NO_TAG;
}
