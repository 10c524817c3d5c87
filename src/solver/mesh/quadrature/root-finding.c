#include "mesh/quadrature/root-finding.h"

#include <float.h>

#define MAX_EXPANSIONS 96 /* of a branch-and-bound search */
#define MAX_STEPS 100     /* of a compass search */
#define MAX_ROOTS 64      /* of one function on one line */
#define MAX_ITERATIONS 120
#define CLEARANCE 1e-7 /* of a line, between a root and the search for the next */

typedef struct
{
  PlRectangle part;
  double value; /* in its middle, with the sign that makes higher better */
} Candidate;

double
pl_switch_evaluate (PlSwitch self, PlVec2 at)
{
  return pl_integrand_evaluate_switch (self.integrand, self.index, pl_domain_map (self.domain, at));
}

/* A compass search from `*at` for a point where sign × (function − level) is positive. */
static gboolean
climb (PlSwitch self, PlRectangle part, double level, double sign, PlVec2 *at)
{
  double best = sign * (pl_switch_evaluate (self, *at) - level), step = 0.25;

  for (int iteration = 0; iteration < MAX_STEPS && step > DBL_EPSILON && !(best > 0); iteration++)
    {
      double before = best;

      for (int k = 0; k < 4; k++)
        {
          int axis = k / 2;
          PlVec2 next = *at;
          double *coordinate = pl_coordinate (&next, axis);

          *coordinate += (k % 2 == 0 ? step : -step) * pl_rectangle_get_side (part, axis);
          if (*coordinate <= *pl_coordinate (&part.low, axis)
              || *coordinate >= *pl_coordinate (&part.high, axis))
            continue;

          double value = sign * (pl_switch_evaluate (self, next) - level);

          *at = value > best ? next : *at;
          best = fmax (best, value);
        }
      step /= best > before ? 1 : 2;
    }
  return best > 0;
}

/* Best-first branch and bound. The bounds only discard parts, and the values rank them, since the bounds of a
 * formula that repeats a variable are far too wide to tell where its extremum is. If they are too wide even
 * to end the search, the values alone go on. */
gboolean
pl_switch_find_point (PlSwitch self, PlRectangle part, double level, gboolean above, PlVec2 *found)
{
  Candidate candidates[3 * MAX_EXPANSIONS + 4];
  PlRectangle parts[4] = { part };
  int n_candidates = 0, n_parts = 1;

  for (int expansion = 0; expansion <= MAX_EXPANSIONS; expansion++)
    {
      for (int k = 0; k < n_parts; k++)
        {
          PlInterval range =
              pl_integrand_bound_switch (self.integrand, self.index, pl_domain_bound (self.domain, parts[k]));

          if (above ? range.high <= level : range.low >= level)
            continue;
          *found = pl_rectangle_get_point (parts[k], 0.5, 0.5);

          double value = (pl_switch_evaluate (self, *found) - level) * (above ? 1 : -1);

          if (value > 0)
            return TRUE;
          candidates[n_candidates++] = (Candidate){ parts[k], isnan (value) ? -INFINITY : value };
        }
      if (n_candidates == 0)
        return FALSE;

      int best = 0;

      for (int k = 1; k < n_candidates; k++)
        best = candidates[k].value > candidates[best].value ? k : best;
      n_parts = pl_rectangle_bisect (candidates[best].part, TRUE, TRUE, parts);
      candidates[best] = candidates[--n_candidates];
    }
  *found = pl_rectangle_get_point (parts[0], 0.5, 0.5);
  return climb (self, part, level, above ? 1 : -1, found);
}

typedef struct
{
  PlSwitch function;
  PlRectangle line;
  int axis;
} Search;

typedef struct
{
  double position, value;
} Sample;

static Sample
take_sample (const Search *search, double position)
{
  PlVec2 at = search->line.low;

  *pl_coordinate (&at, search->axis) = position;
  return (Sample){ position, pl_switch_evaluate (search->function, at) };
}

/* The Illinois method. Every fourth step bisects, since a switching function may itself jump. */
static double
refine_root (const Search *search, Sample a, Sample b)
{
  for (int k = 0; k < MAX_ITERATIONS && fabs (b.position - a.position) > DBL_EPSILON; k++)
    {
      double fraction = b.value / (b.value - a.value);
      gboolean bisects = k % 4 == 3 || !(fraction > 0 && fraction < 1);
      double step = (bisects ? 0.5 : fraction) * (a.position - b.position);

      if (!bisects && k > 0 && fabs (step) < DBL_EPSILON)
        break;

      Sample next = take_sample (search, b.position + step);

      /* A function that is zero all along one side has its root where that ends. */
      if (next.value == 0 && a.value != 0 && b.value != 0 && !bisects)
        return next.position;
      if ((next.value > 0) != (b.value > 0))
        a = b;
      else if (!bisects)
        a.value /= 2;
      b = next;
    }
  return b.position;
}

gboolean
pl_switch_find_roots (PlSwitch self, PlRectangle line, int axis, gboolean is_thorough, GArray *roots)
{
  Search search = { self, line, axis };
  double clearance = CLEARANCE * pl_rectangle_get_side (line, axis);
  Sample stack[MAX_ROOTS + 2][2]; /* the ends of the intervals that are still to be searched */
  int n_roots = 0, n = 1;

  stack[0][0] = take_sample (&search, *pl_coordinate (&line.low, axis));
  stack[0][1] = take_sample (&search, *pl_coordinate (&line.high, axis));
  while (n > 0 && n < MAX_ROOTS && n_roots < MAX_ROOTS)
    {
      Sample a = stack[n - 1][0], b = stack[n - 1][1], before, after;
      PlVec2 found;

      n--;
      *pl_coordinate (&line.low, axis) = a.position;
      *pl_coordinate (&line.high, axis) = b.position;
      if ((a.value > 0) != (b.value > 0))
        {
          double root = refine_root (&search, a, b);

          g_array_append_val (roots, root);
          n_roots++;
          if (!is_thorough)
            continue;
          before = take_sample (&search, root - clearance);
          after = take_sample (&search, root + clearance);
        }
      else if (pl_switch_find_point (self, line, 0, !(a.value > 0), &found))
        before = after = take_sample (&search, *pl_coordinate (&found, axis));
      else
        continue;

      stack[n][0] = a;
      stack[n][1] = before;
      n += before.position > a.position;
      stack[n][0] = after;
      stack[n][1] = b;
      n += after.position < b.position;
    }
  return n == 0;
}
