#include "model/shapes/shape.h"

/* A point typed to six digits may miss a round edge by this share of the plate. */
#define EDGE_TOLERANCE 1e-5

/* An ellipse is measured as a polygon of this many sides. */
#define ELLIPSE_SIDES 360

static const PlShape *const shapes[] = { &pl_shape_rectangle, &pl_shape_circle, &pl_shape_annulus,
                                         &pl_shape_ellipse, &pl_shape_beam };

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
  return PL_NO_EDGE;
}

gboolean
pl_outline_equal (const PlOutline *a, const PlOutline *b)
{
  return a->shape == b->shape && a->width == b->width && a->height == b->height && a->radius == b->radius
         && a->inner_radius == b->inner_radius && a->beam_length == b->beam_length;
}

gboolean
pl_outline_is_beam (const PlOutline *self)
{
  return shapes[self->shape] == &pl_shape_beam;
}

int
pl_outline_count_named_edges (const PlOutline *self)
{
  int count = 0;

  while (shapes[self->shape]->edges[count].name != NULL)
    count++;
  return count;
}

double
pl_outline_get_extent (const PlOutline *self)
{
  return fmax (self->high.x - self->low.x, self->high.y - self->low.y);
}

PlVec2
pl_outline_get_centre (const PlOutline *self)
{
  return pl_vec2_lerp (self->low, self->high, 0.5);
}

gboolean
pl_outline_locate (const PlOutline *self, PlVec2 point, int *patch, PlVec2 *unit)
{
  double least = INFINITY;

  *patch = 0;
  *unit = (PlVec2){ 0, 0 };
  for (int i = 0; i < self->n_patches && least > 0; i++)
    {
      const PlPatch *candidate = &self->patches[i];
      PlVec2 loose = candidate->unmap (candidate, point);
      PlVec2 held = { fmin (fmax (loose.x, 0), 1), fmin (fmax (loose.y, 0), 1) };
      gboolean inside = held.x == loose.x && held.y == loose.y;
      double miss = inside ? 0 : pl_vec2_distance (candidate->map (candidate, held), point);

      if (miss < least)
        {
          least = miss;
          *patch = i;
          *unit = held;
        }
    }
  return least <= EDGE_TOLERANCE * pl_outline_get_extent (self);
}

gboolean
pl_outline_contains (const PlOutline *self, PlVec2 point)
{
  int patch;
  PlVec2 unit;

  return pl_outline_locate (self, point, &patch, &unit);
}

PlVec2
pl_outline_clamp (const PlOutline *self, PlVec2 point)
{
  int patch;
  PlVec2 unit;

  if (pl_outline_locate (self, point, &patch, &unit))
    return point;
  return self->patches[patch].map (&self->patches[patch], unit);
}

PlVec2
pl_outline_round (const PlOutline *self, PlVec2 point)
{
  double grain = pow (10, floor (log10 (self->narrowest)) - 2);

  return (PlVec2){ grain * round (point.x / grain), grain * round (point.y / grain) };
}

PlVec2
pl_edge_get_point (const PlEdge *self, double along)
{
  if (self->radius == 0)
    return pl_vec2_lerp (self->from, self->to, along);
  return pl_vec2_scale_y (pl_vec2_polar (fabs (self->radius), copysign (2 * G_PI * along, self->radius)),
                          1 - self->flattening);
}

PlVec2
pl_edge_get_normal (const PlEdge *self, PlVec2 point)
{
  if (self->radius != 0)
    return pl_vec2_polar (copysign (1, self->radius),
                          atan2 (point.y / pow (1 - self->flattening, 2), point.x));

  double length = pl_edge_get_length (self);

  return (PlVec2){ (self->to.y - self->from.y) / length, (self->from.x - self->to.x) / length };
}

/* Side `k` of the polygon in an ellipse. */
static PlEdge
get_chord (const PlEdge *self, int k)
{
  return (PlEdge){ .from = pl_edge_get_point (self, (double) k / ELLIPSE_SIDES),
                   .to = pl_edge_get_point (self, (k + 1.0) / ELLIPSE_SIDES) };
}

double
pl_edge_get_length (const PlEdge *self)
{
  double length = 0;

  if (self->flattening == 0)
    return self->radius != 0 ? 2 * G_PI * fabs (self->radius) : pl_vec2_distance (self->from, self->to);
  for (int k = 0; k < ELLIPSE_SIDES; k++)
    {
      PlEdge chord = get_chord (self, k);

      length += pl_vec2_distance (chord.from, chord.to);
    }
  return length;
}

static double
distance_from_straight (PlEdge edge, PlVec2 point)
{
  PlVec2 direction = pl_vec2_sub (edge.to, edge.from);
  double along = pl_vec2_dot (pl_vec2_sub (point, edge.from), direction) / pl_vec2_dot (direction, direction);

  return pl_vec2_distance (point, pl_edge_get_point (&edge, CLAMP (along, 0, 1)));
}

double
pl_edge_get_distance (const PlEdge *self, PlVec2 point)
{
  double least = INFINITY;

  if (self->flattening == 0)
    return self->radius != 0 ? fabs (hypot (point.x, point.y) - fabs (self->radius))
                             : distance_from_straight (*self, point);
  for (int k = 0; k < ELLIPSE_SIDES; k++)
    least = fmin (least, distance_from_straight (get_chord (self, k), point));
  return least;
}
