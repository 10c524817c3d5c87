#include "scene/profile-search.h"

/* A search ends after this many boxes, or when none can exceed its best sample by this factor. */
#define MAX_BOXES 200
#define TOLERANCE 1.05

#define N_BISECTIONS 16
#define CURVE_SAMPLES 12

typedef struct
{
  PlProfileBox box;
  double bound;
  int depth;
} Node;

static double
get_middle (PlInterval side)
{
  return (side.low + side.high) / 2;
}

PlProfileSample
pl_profile_sample (const PlProfileDomain *domain, PlProfileBox box)
{
  PlVec2 point = { get_middle (box.sides[0]), get_middle (box.sides[1]) };

  if (domain->line != NULL)
    point = pl_path_walk (domain->line, point.x);
  pl_formula_set_time (domain->profile, get_middle (box.sides[2]), domain->period);

  double magnitude = fabs (pl_formula_at_point (domain->profile, point));
  gboolean acts = isfinite (magnitude) && magnitude > 0 && pl_geometry_contains (domain->geometry, point)
                  && (domain->patch == NULL || pl_path_contains (domain->patch, point));

  return (PlProfileSample){ point, acts ? magnitude : 0 };
}

static void
bound_part_of_line (const PlPath *line, PlInterval part, PlInterval *x, PlInterval *y)
{
  double start = 0;

  *x = *y = (PlInterval){ INFINITY, -INFINITY };
  for (const PlCurve *curve = line->curves; curve < line->curves + line->n_curves; start += curve++->length)
    {
      double first = fmax ((part.low - start) / curve->length, 0),
             last = fmin ((part.high - start) / curve->length, 1);
      int n = curve->kind == PL_CURVE_LINE ? 1 : CURVE_SAMPLES;

      for (int k = 0; k <= n && first <= last; k++)
        {
          PlVec2 point = pl_curve_get_point (curve, first + k * (last - first) / n);

          *x = (PlInterval){ fmin (x->low, point.x), fmax (x->high, point.x) };
          *y = (PlInterval){ fmin (y->low, point.y), fmax (y->high, point.y) };
        }
    }
}

static PlInterval
bound_magnitude (const PlProfileDomain *domain, PlProfileBox box)
{
  PlInterval x = box.sides[0], y = box.sides[1];

  if (domain->line != NULL)
    bound_part_of_line (domain->line, box.sides[0], &x, &y);
  if (x.low > x.high)
    return (PlInterval){ 0, 0 };
  return pl_interval_abs (pl_formula_bound (domain->profile, x, y, box.sides[2]).range);
}

/* Across the side that narrows the bounds most; of equals, the sides take turns. FALSE if the box is a point.
 */
static gboolean
bisect (const PlProfileDomain *domain, const Node *node, Node halves[2])
{
  double least = INFINITY;
  gboolean found = FALSE;

  for (int k = 0; k < 3; k++)
    {
      int side = (node->depth + k) % 3;
      Node pair[] = { *node, *node };
      double width = 0;

      if (node->box.sides[side].low == node->box.sides[side].high)
        continue;
      pair[0].box.sides[side].high = pair[1].box.sides[side].low = get_middle (node->box.sides[side]);
      for (int i = 0; i < 2; i++)
        {
          PlInterval range = bound_magnitude (domain, pair[i].box);

          pair[i].bound = range.high;
          pair[i].depth += 1 + k;
          width += range.high - range.low;
        }
      if (found && !(width < least))
        continue;
      found = TRUE;
      least = width;
      halves[0] = pair[0];
      halves[1] = pair[1];
    }
  return found;
}

/* Of equal bounds the newest goes first, since a jump gives many boxes the same one. */
PlProfileSample
pl_profile_find_peak (const PlProfileDomain *domain, PlProfileBox box, double threshold)
{
  Node nodes[MAX_BOXES + 1] = { { box, bound_magnitude (domain, box).high, 0 } }, halves[2];
  PlProfileSample best = pl_profile_sample (domain, box);

  for (int n = 1; n <= MAX_BOXES;)
    {
      Node *top = nodes;

      for (Node *node = nodes; node < nodes + n; node++)
        top = node->bound >= top->bound ? node : top;
      if (!(top->bound > fmax (TOLERANCE * best.magnitude, threshold)) || !bisect (domain, top, halves))
        break;
      for (int i = 0; i < 2; i++)
        {
          PlProfileSample sample = pl_profile_sample (domain, halves[i].box);

          best = sample.magnitude > best.magnitude ? sample : best;

          /* A box that is all large but yields nothing is where the load does not act. */
          if (sample.magnitude == 0 && bound_magnitude (domain, halves[i].box).low > 0)
            halves[i].bound /= 2;
        }
      *top = halves[0];
      nodes[n++] = halves[1];
    }
  return best;
}

PlProfileBox
pl_profile_trim (const PlProfileDomain *domain, PlProfileBox box, int side, double threshold)
{
  for (int end = 0; end < 2; end++)
    {
      double *kept = end == 0 ? &box.sides[side].low : &box.sides[side].high;
      double limit = end == 0 ? box.sides[side].high : box.sides[side].low;

      for (int k = 0; k < N_BISECTIONS; k++)
        {
          PlProfileBox part = box;
          double middle = (*kept + limit) / 2;

          part.sides[side] = (PlInterval){ fmin (*kept, middle), fmax (*kept, middle) };
          *(bound_magnitude (domain, part).high < threshold ? kept : &limit) = middle;
        }
    }
  return box;
}
