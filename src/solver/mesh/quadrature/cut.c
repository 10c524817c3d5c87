#include "mesh/quadrature/cut.h"

#include "linalg/dense.h"

#define ROUND_OFF 1e-13 /* of the length scale */
#define MARGIN 10       /* in units of that, between a part and its interior */
#define MAX_CURVES 5    /* in one part, since their continuations all cross each other */
#define POLE_RANGE 1e3  /* of an integrand that may have a pole */
#define MIN_JUMP 1e-3   /* of the integrand beside it */

static PlSwitch
get_switch (const PlCut *self, int index)
{
  return (PlSwitch){ self->integrand, self->domain, index };
}

static void
find_interior (PlCut *self)
{
  self->interior = self->part;
  for (int axis = 0; axis < (self->domain->is_line ? 1 : 2); axis++)
    {
      PlVec2 from = pl_rectangle_get_point (self->part, 0.5, 0.5), to = from;
      double side = pl_rectangle_get_side (self->part, axis);

      *pl_coordinate (&to, axis) += side / 2;

      double length =
          2 * pl_vec2_distance (pl_domain_map (self->domain, from), pl_domain_map (self->domain, to));
      double resolution = side * fmin (ROUND_OFF * self->integrand->length_scale / length, 0.1 / MARGIN);

      *pl_coordinate (&self->resolution, axis) = resolution;
      *pl_coordinate (&self->interior.low, axis) += MARGIN * resolution;
      *pl_coordinate (&self->interior.high, axis) -= MARGIN * resolution;
    }
}

static PlRectangle
get_line (const PlCut *self, int axis, double position)
{
  PlRectangle line = self->interior;

  *pl_coordinate (&line.low, 1 - axis) = *pl_coordinate (&line.high, 1 - axis) = position;
  return line;
}

/* Keeps a switching function if it changes sign on the sides. One that does so only within has an island. */
static void
examine_switch (PlCut *self, int index)
{
  PlSwitch function = get_switch (self, index);
  guint n_found = 0;
  PlVec2 found;

  for (int k = 0; k < (self->domain->is_line ? 1 : 4); k++)
    {
      int axis = k / 2;
      double position = *pl_coordinate (k % 2 == 0 ? &self->interior.low : &self->interior.high, 1 - axis);
      GArray *roots = self->side_roots[axis];
      guint before = roots->len;

      self->is_tangled |=
          !pl_switch_find_roots (function, get_line (self, axis, position), axis, TRUE, roots);
      self->is_thorough |= roots->len > before + 2;
      n_found += roots->len - before;
    }
  if (n_found > 0)
    g_array_append_val (self->switches, index);
  else if (!self->domain->is_line)
    self->is_tangled |= pl_switch_find_point (
        function, self->interior, 0, !(pl_switch_evaluate (function, self->interior.low) > 0), &found);
}

/* Sorts the roots, merges those that coincide, and adds the ends of the part. */
static void
finish_breaks (PlCut *self, int axis, GArray *breaks)
{
  guint n = 1;

  g_array_append_val (breaks, *pl_coordinate (&self->part.low, axis));
  g_array_append_val (breaks, *pl_coordinate (&self->part.high, axis));
  g_array_sort (breaks, pl_compare_doubles);

  double *at = &g_array_index (breaks, double, 0);

  for (guint k = 1; k < breaks->len; k++)
    if (at[k] > at[n - 1] + *pl_coordinate (&self->resolution, axis) || k == breaks->len - 1)
      at[n++] = at[k];
  g_array_set_size (breaks, n);
}

/* The fraction of a side over which the roots along it are spread. */
static double
get_spread (const PlCut *self, int axis)
{
  const GArray *roots = self->side_roots[axis];
  double side = pl_rectangle_get_side (self->part, axis);
  double nearer_end =
      fmin (g_array_index (roots, double, 1) - g_array_index (roots, double, 0),
            g_array_index (roots, double, roots->len - 1) - g_array_index (roots, double, roots->len - 2));

  return nearer_end / side;
}

/* The lines should cross the jumps as squarely as they can. */
static int
choose_axis (const PlCut *self, const guint n_roots[2])
{
  if (self->domain->is_line || n_roots[0] + n_roots[1] == 0)
    return 0;
  if (n_roots[0] != n_roots[1])
    return n_roots[1] > n_roots[0];
  return get_spread (self, 1) < get_spread (self, 0);
}

static void
find_switches (PlCut *self, PlRectangle box, gboolean is_smooth)
{
  PlIntegrand *integrand = self->integrand;
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (int));
  int n_curves = 0;

  for (int k = is_smooth ? integrand->n_profile_switches : 0; k < integrand->n_switches; k++)
    {
      PlInterval range = pl_integrand_bound_switch (integrand, k, box);

      if (range.low <= 0 && range.high > 0)
        {
          g_array_append_val (candidates, k);
          n_curves += k >= integrand->n_profile_switches;
        }
    }
  self->has_border = n_curves > 0;
  self->is_tangled = n_curves > MAX_CURVES;
  if (!self->has_border
      && !pl_integrand_covers (integrand,
                               pl_domain_map (self->domain, pl_rectangle_get_point (self->part, 0.5, 0.5))))
    self->range = (PlInterval){ 0, 0 };
  else
    for (guint k = 0; k < candidates->len && !self->is_tangled; k++)
      examine_switch (self, g_array_index (candidates, int, k));
}

void
pl_cut_init (PlCut *self, PlIntegrand *integrand, const PlDomain *domain, PlRectangle part)
{
  *self = (PlCut){ integrand, domain, part, .switches = g_array_new (FALSE, FALSE, sizeof (int)) };
  for (int axis = 0; axis < 2; axis++)
    self->side_roots[axis] = g_array_new (FALSE, FALSE, sizeof (double));
  find_interior (self);

  PlRectangle box = pl_domain_bound (domain, self->interior);
  PlFormulaBounds bounds = pl_integrand_bound (integrand, box);

  self->range = bounds.range;

  /* A pole on a side is just outside the interior. */
  if (self->range.high - self->range.low > POLE_RANGE)
    self->range = pl_integrand_bound (integrand, pl_domain_bound (domain, part)).range;
  if (self->range.low != 0 || self->range.high != 0)
    find_switches (self, box, bounds.is_smooth);

  const guint n_roots[] = { self->side_roots[0]->len, self->side_roots[1]->len };

  finish_breaks (self, 0, self->side_roots[0]);
  finish_breaks (self, 1, self->side_roots[1]);
  self->is_thorough |= domain->is_line;
  self->axis = choose_axis (self, n_roots);
}

void
pl_cut_clear (PlCut *self)
{
  g_array_unref (self->switches);
  g_array_unref (self->side_roots[0]);
  g_array_unref (self->side_roots[1]);
}

/* Fowler–Noll–Vo. */
static guint64
mix (guint64 hash, guint64 value)
{
  return (hash ^ value) * G_GUINT64_CONSTANT (0x100000001b3);
}

guint64
pl_cut_divide_line (PlCut *self, double outer, GArray *breaks)
{
  guint64 hash = 1, last_signs = 0;

  g_array_set_size (breaks, 0);
  for (guint k = 0; k < self->switches->len; k++)
    self->is_tangled |=
        !pl_switch_find_roots (get_switch (self, g_array_index (self->switches, int, k)),
                               get_line (self, self->axis, outer), self->axis, self->is_thorough, breaks);
  finish_breaks (self, self->axis, breaks);

  for (guint i = 1; i < breaks->len && self->switches->len > 0; i++)
    {
      double middle = (g_array_index (breaks, double, i - 1) + g_array_index (breaks, double, i)) / 2;
      PlVec2 point = pl_domain_map (self->domain, pl_cut_get_point (self, middle, outer));
      guint64 signs = 1;

      for (guint k = 0; k < self->switches->len; k++)
        signs = mix (signs, 2
                                + (pl_integrand_evaluate_switch (
                                       self->integrand, g_array_index (self->switches, int, k), point)
                                   > 0));
      if (signs != last_signs)
        hash = mix (hash, signs >> 1);
      last_signs = signs;
    }
  return hash;
}

static double
evaluate (const PlCut *self, double inner, double outer)
{
  PlVec2 point = pl_domain_map (self->domain, pl_cut_get_point (self, inner, outer));

  return pl_integrand_covers (self->integrand, point) ? pl_integrand_evaluate (self->integrand, point) : 0;
}

/* The values beside a root that differ by more than a kink would make them. */
static gboolean
jumps_at (PlCut *self, double inner, double outer)
{
  double step = MARGIN * *pl_coordinate (&self->resolution, self->axis);
  double before = evaluate (self, inner - step, outer), after = evaluate (self, inner + step, outer);

  return fabs (after - before) > MIN_JUMP * fmax (fabs (before), fabs (after))
         && fabs (after - before)
                > MIN_JUMP * MIN_JUMP * fmin (fmax (self->range.high, -self->range.low), G_MAXFLOAT);
}

gboolean
pl_cut_list_jumps (PlCut *self, GArray *jumps)
{
  g_autoptr (GArray) breaks = g_array_new (FALSE, FALSE, sizeof (double));
  gboolean has_oblique = FALSE;

  for (self->axis = 0; self->axis < (self->domain->is_line ? 1 : 2); self->axis++)
    for (guint k = 1; k < self->side_roots[1 - self->axis]->len && !self->is_tangled; k++)
      {
        const double *ends = &g_array_index (self->side_roots[1 - self->axis], double, k - 1);
        double outer = ends[0] + 0.45 * (ends[1] - ends[0]), other = ends[0] + 0.6 * (ends[1] - ends[0]);

        pl_cut_divide_line (self, outer, breaks);
        for (guint i = 1; i + 1 < breaks->len; i++)
          {
            double inner = g_array_index (breaks, double, i);

            if (!jumps_at (self, inner, outer))
              continue;
            if (jumps_at (self, inner, other))
              g_array_append_vals (
                  jumps, &(PlJump){ self->domain, pl_cut_get_point (self, inner, outer), self->axis }, 1);
            else
              has_oblique = TRUE;
          }
      }
  return has_oblique;
}
