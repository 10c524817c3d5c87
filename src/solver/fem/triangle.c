#include "fem/triangle.h"

/* [rising][half]: the corners in the unit cell, the square one first. */
static const PlPoint corners[2][2][3] = {
  { { { 0, 0 }, { 1, 0 }, { 0, 1 } }, { { 1, 1 }, { 0, 1 }, { 1, 0 } } },
  { { { 1, 0 }, { 0, 0 }, { 1, 1 } }, { { 0, 1 }, { 1, 1 }, { 0, 0 } } },
};

PlPoint
pl_triangle_place (const PlMesh *mesh, int cell, int half, double a, double b)
{
  const PlPoint *at = corners[mesh->rising[cell]][half];

  return (PlPoint){ at[0].x + a * (at[1].x - at[0].x), at[0].y + b * (at[2].y - at[0].y) };
}

static void
add_node (PlTriangle *self, int order, PlPoint place, double value, PlPoint slope)
{
  self->nodes[self->n] = (int) (order * ((order + 1) * place.y + place.x));
  self->values[self->n] = value;
  self->slopes[self->n++] = slope;
}

/* In barycentric coordinates λ: P1 has λᵢ, and P2 has λᵢ (2λᵢ − 1) at the corners and 4 λᵢ λⱼ between them.
 */
PlTriangle
pl_triangle_evaluate (const PlMesh *mesh, int cell, PlPoint local)
{
  gboolean rising = mesh->rising[cell];
  const PlPoint *at = corners[rising][rising ? local.y > local.x : local.x + local.y > 1], zero = { 0, 0 };
  double a = fabs (local.x - at[0].x), b = fabs (local.y - at[0].y), lambda[3] = { 1 - a - b, a, b };
  PlPoint along = { at[1].x - at[0].x, at[2].y - at[0].y };
  PlPoint slopes[3] = { { -along.x, -along.y }, { along.x, 0 }, { 0, along.y } };
  PlTriangle self = { 0 };

  for (int i = 0; i < 3; i++)
    {
      int j = (i + 1) % 3;

      if (mesh->basis.order == 1)
        {
          add_node (&self, 1, at[i], lambda[i], slopes[i]);
          continue;
        }
      add_node (&self, 2, at[i], lambda[i] * (2 * lambda[i] - 1),
                pl_point_along (zero, slopes[i], 4 * lambda[i] - 1));
      add_node (&self, 2, pl_point_between (at[i], at[j], 0.5), 4 * lambda[i] * lambda[j],
                pl_point_along (pl_point_along (zero, slopes[i], 4 * lambda[j]), slopes[j], 4 * lambda[i]));
    }
  return self;
}
