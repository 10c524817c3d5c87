#include "fem/triangle.h"

/* [diagonal][half]: the corners in the unit cell, the right angle first. */
static const PlVec2 corners[2][2][3] = {
  { { { 0, 0 }, { 1, 0 }, { 0, 1 } }, { { 1, 1 }, { 0, 1 }, { 1, 0 } } },
  { { { 1, 0 }, { 0, 0 }, { 1, 1 } }, { { 0, 1 }, { 1, 1 }, { 0, 0 } } },
};

PlVec2
pl_triangle_map_to_cell (const PlMesh *mesh, int cell, int half, double a, double b)
{
  const PlVec2 *at = corners[mesh->diagonals[cell]][half];

  return (PlVec2){ at[0].x + a * (at[1].x - at[0].x), at[0].y + b * (at[2].y - at[0].y) };
}

static void
add_node (PlTriangle *self, int order, PlVec2 local, double value, PlVec2 derivative)
{
  self->nodes[self->n] = (int) (order * ((order + 1) * local.y + local.x));
  self->values[self->n] = value;
  self->derivatives[self->n++] = derivative;
}

/* In barycentric coordinates λ: P1 has λᵢ, and P2 has λᵢ (2λᵢ − 1) at the corners and 4 λᵢ λⱼ between
 * them. */
PlTriangle
pl_triangle_evaluate (const PlMesh *mesh, int cell, PlVec2 local)
{
  gboolean diagonal = mesh->diagonals[cell];
  const PlVec2 *at = corners[diagonal][diagonal ? local.y > local.x : local.x + local.y > 1], zero = { 0, 0 };
  double a = fabs (local.x - at[0].x), b = fabs (local.y - at[0].y), lambda[3] = { 1 - a - b, a, b };
  PlVec2 along = { at[1].x - at[0].x, at[2].y - at[0].y };
  PlVec2 derivatives[3] = { { -along.x, -along.y }, { along.x, 0 }, { 0, along.y } };
  PlTriangle self = { 0 };

  for (int i = 0; i < 3; i++)
    {
      int j = (i + 1) % 3;

      if (mesh->basis.order == 1)
        {
          add_node (&self, 1, at[i], lambda[i], derivatives[i]);
          continue;
        }
      add_node (&self, 2, at[i], lambda[i] * (2 * lambda[i] - 1),
                pl_vec2_add_scaled (zero, derivatives[i], 4 * lambda[i] - 1));
      add_node (&self, 2, pl_vec2_lerp (at[i], at[j], 0.5), 4 * lambda[i] * lambda[j],
                pl_vec2_add_scaled (pl_vec2_add_scaled (zero, derivatives[i], 4 * lambda[j]), derivatives[j],
                                    4 * lambda[i]));
    }
  return self;
}
