#include "mesh/quadrature/panel.h"

#include "mesh/quadrature/hidden-peak.h"

#include <string.h>

#define N PL_GAUSS_POINTS

#define MAX_STRIPS 48 /* that the meetings of roots may add to a panel */
#define END_GAP 1e-6  /* of a strip, between its ends and the lines that stand for them */
#define MIN_STRIP 100 /* in units of round-off */
#define MIN_SIDE 1e4  /* of a panel that is halved, in the same units */
#define RETRY 1e-8    /* the relative error of a piece of a line above which a substitution is tried */
#define ANISOTROPY 8  /* an axis whose error is this many times smaller than the other's is not halved */
#define HUGE_BOUND 1e100
#define MAX_REMEMBERED 16

typedef struct
{
  PlQuadraturePanel *panel;
  PlCut *cut;
  const PlBasis *gauss;
  GArray *breaks;

  double errors[2];     /* inner and outer */
  PlInterval magnitude; /* the range of |f| where it is not zero */
  double samples[N][N]; /* [line][point], which cover the panel if it is not cut */
  int line;

  /* Of the first line of the strip. */
  guint n_breaks;
  gboolean is_covered[MAX_REMEMBERED];
} Sweep;

/* The points of one piece of a line. */
typedef struct
{
  double positions[N], values[N], terms[N]; /* a term is the integrand times all Jacobians */
  double length, error, magnitude;
} Piece;

/* With `power` 2 the points crowd towards `from`, which removes a square root or its inverse there. */
static void
sample_piece (const Sweep *sweep, double from, double to, double outer, int power, Piece *piece)
{
  const PlCut *cut = sweep->cut;

  piece->length = fabs (to - from);
  piece->magnitude = 0;
  for (int i = 0; i < N; i++)
    {
      double s = sweep->gauss->nodes[i], value = cut->range.low;
      PlVec2 at =
          pl_cut_get_point (cut, piece->positions[i] = from + (to - from) * (power == 2 ? s * s : s), outer);

      if (cut->range.low != cut->range.high)
        value = pl_integrand_evaluate (cut->integrand, pl_domain_map (cut->domain, at));
      if (!isfinite (value))
        {
          sweep->panel->is_finite = FALSE;
          sweep->panel->singular_point = pl_domain_map (cut->domain, at);
          value = 0;
        }
      piece->values[i] = value;
      piece->terms[i] = value != 0 ? value * pl_domain_get_jacobian (cut->domain, at) * piece->length
                                         * (power == 2 ? 2 * s : 1)
                                   : 0;
      piece->magnitude += sweep->gauss->weights[i] * fabs (piece->terms[i]);
    }
  cut->integrand->work += N / 2.0;
  piece->error = pl_gauss_estimate_error (piece->terms);
}

/* Returns the piece's integral against a polynomial with no symmetry, for the error across the lines. */
static double
add_piece (Sweep *sweep, const Piece *piece, double outer, double weight)
{
  PlCut *cut = sweep->cut;
  double low = *pl_coordinate (&cut->part.low, cut->axis),
         side = pl_rectangle_get_side (cut->part, cut->axis);
  double moment = 0;

  for (int i = 0; i < N; i++)
    if (piece->terms[i] != 0)
      {
        double term = sweep->gauss->weights[i] * piece->terms[i], s = (piece->positions[i] - low) / side;
        PlQuadraturePoint point = { pl_cut_get_point (cut, piece->positions[i], outer),
                                    .weight = weight * term };

        point.sides[cut->axis] = (float) (sweep->gauss->weights[i] * piece->length);
        point.sides[1 - cut->axis] = cut->domain->is_line ? 0 : (float) weight;
        g_array_append_val (sweep->panel->points, point);
        sweep->magnitude.low = MIN (sweep->magnitude.low, fabs (piece->values[i]));
        sweep->magnitude.high = MAX (sweep->magnitude.high, fabs (piece->values[i]));
        moment += term * (1 + s * (1 + s)) / 2;
      }
  sweep->errors[0] += weight * piece->error;
  return moment;
}

/* The lines of a strip are all cut alike, so the first answers for the others. */
static gboolean
covers_piece (Sweep *sweep, guint index, PlVec2 middle)
{
  if (sweep->line > 0 && sweep->breaks->len == sweep->n_breaks && sweep->n_breaks <= MAX_REMEMBERED)
    return sweep->is_covered[index];

  gboolean covers = pl_integrand_covers (sweep->cut->integrand, pl_domain_map (sweep->cut->domain, middle));

  if (sweep->line == 0 && index < MAX_REMEMBERED)
    {
      sweep->n_breaks = sweep->breaks->len;
      sweep->is_covered[index] = covers;
    }
  return covers;
}

/* Integrates between the breaks that were found last. */
static double
add_line (Sweep *sweep, double outer, double weight)
{
  const PlCut *cut = sweep->cut;
  double moment = 0;

  for (guint k = 1; k < sweep->breaks->len; k++)
    {
      double from = g_array_index (sweep->breaks, double, k - 1),
             to = g_array_index (sweep->breaks, double, k);
      double middle = (from + to) / 2;
      Piece whole, halves[2];

      if (cut->has_border && !covers_piece (sweep, k, pl_cut_get_point (cut, middle, outer)))
        continue;
      sample_piece (sweep, from, to, outer, 1, &whole);
      memcpy (sweep->samples[sweep->line], whole.values, sizeof whole.values);

      /* A root can end only at a jump, or where the bounds find that the profile may be NaN. */
      gboolean retries =
          whole.error > RETRY * whole.magnitude && (sweep->panel->is_cut || !sweep->panel->is_bounded);

      for (int half = 0; half < 2 && retries; half++)
        sample_piece (sweep, half == 0 ? from : to, middle, outer, 2, &halves[half]);
      if (retries && halves[0].error + halves[1].error < whole.error)
        moment += add_piece (sweep, &halves[0], outer, weight) + add_piece (sweep, &halves[1], outer, weight);
      else
        moment += add_piece (sweep, &whole, outer, weight);
    }
  return moment;
}

/* Bisects between a line with the given signs and one without them. */
static double
find_meeting (Sweep *sweep, guint64 signs, double with, double without)
{
  while (fabs (without - with) > *pl_coordinate (&sweep->cut->resolution, 1 - sweep->cut->axis))
    {
      double middle = (with + without) / 2;

      *(pl_cut_divide_line (sweep->cut, middle, sweep->breaks) == signs ? &with : &without) = middle;
    }
  return without;
}

/* Integrates across a strip of lines. If they are not all cut alike it adds nothing, and returns the place
 * where that changes; else NAN. */
static double
add_strip (Sweep *sweep, PlInterval strip)
{
  PlCut *cut = sweep->cut;
  double width = strip.high - strip.low,
         round_off = MIN_STRIP * *pl_coordinate (&cut->resolution, 1 - cut->axis);
  double gap = fmax (END_GAP * width, round_off), first = strip.low + gap, moments[N],
         error = sweep->errors[0];
  gboolean compares = sweep->panel->is_cut && width > round_off / sweep->gauss->nodes[0];
  guint64 signs = compares ? pl_cut_divide_line (cut, first, sweep->breaks) : 0;
  guint n_points = sweep->panel->points->len;

  if (compares && pl_cut_divide_line (cut, strip.high - gap, sweep->breaks) != signs)
    return find_meeting (sweep, signs, first, strip.high - gap);
  for (sweep->line = 0; sweep->line < N; sweep->line++)
    {
      double outer = strip.low + width * sweep->gauss->nodes[sweep->line];

      if (pl_cut_divide_line (cut, outer, sweep->breaks) != signs && compares)
        {
          g_array_set_size (sweep->panel->points, n_points);
          sweep->errors[0] = error;
          return find_meeting (sweep, signs, first, outer);
        }
      moments[sweep->line] = add_line (sweep, outer, width * sweep->gauss->weights[sweep->line]);
    }
  sweep->errors[1] += width * pl_gauss_estimate_error (moments);
  return NAN;
}

static void
add_strips (Sweep *sweep)
{
  const GArray *ends = sweep->cut->side_roots[1 - sweep->cut->axis];
  PlInterval stack[MAX_STRIPS + 2];
  int n_added = 0;

  for (guint k = 1; k < ends->len; k++)
    {
      stack[0] = (PlInterval){ g_array_index (ends, double, k - 1), g_array_index (ends, double, k) };
      for (int n = 1; n > 0 && !sweep->cut->is_tangled;)
        {
          PlInterval strip = stack[--n];
          double meeting = add_strip (sweep, strip);

          if (isnan (meeting))
            continue;
          stack[n++] = (PlInterval){ meeting, strip.high };
          stack[n++] = (PlInterval){ strip.low, meeting };
          sweep->cut->is_tangled |= ++n_added == MAX_STRIPS;
        }
    }
}

/* Where jumps leave no polynomial to compare with, a missed peak is a value well above all at the points. */
static double
find_peak_beside_jump (const Sweep *sweep, double bound)
{
  const PlCut *cut = sweep->cut;
  PlSwitch magnitude = { cut->integrand, cut->domain, PL_MAGNITUDE };
  double level = 1.001 * sweep->magnitude.high + 0.2 * fmax (sweep->magnitude.high - sweep->magnitude.low, 0);
  PlVec2 found;

  if (!sweep->panel->is_bounded && sweep->magnitude.high > 0)
    return 0;
  return pl_switch_find_point (magnitude, cut->interior, level, TRUE, &found) ? bound : 0;
}

/* The area or the length of a panel, roughly. */
static double
measure (const PlQuadraturePanel *self)
{
  return pl_domain_get_jacobian (self->domain, pl_rectangle_get_point (self->part, 0.5, 0.5))
         * pl_rectangle_get_side (self->part, 0)
         * (self->domain->is_line ? 1 : pl_rectangle_get_side (self->part, 1));
}

static void
estimate_error (PlQuadraturePanel *self, const Sweep *sweep)
{
  PlCut *cut = sweep->cut;
  double bound = fmin (fmax (cut->range.high, -cut->range.low), HUGE_BOUND), missed = 0;

  if (cut->is_tangled)
    missed = bound;
  else if (cut->range.low != cut->range.high)
    missed = self->is_cut ? find_peak_beside_jump (sweep, bound) : pl_find_hidden_peak (cut, sweep->samples);
  self->error = sweep->errors[0] + sweep->errors[1] + missed * measure (self);
  for (int axis = 0; axis < 2; axis++)
    self->splits[axis] =
        (self->is_cut || missed > 0 || sweep->errors[axis] * ANISOTROPY >= sweep->errors[1 - axis])
        && pl_rectangle_get_side (self->part, axis) > MIN_SIDE * *pl_coordinate (&cut->resolution, axis);
}

void
pl_quadrature_panel_init (PlQuadraturePanel *self, PlIntegrand *integrand, const PlDomain *domain,
                          PlRectangle part)
{
  g_auto (PlCut) cut;

  pl_cut_init (&cut, integrand, domain, part);
  *self = (PlQuadraturePanel){ domain,
                               part,
                               g_array_new (FALSE, FALSE, sizeof (PlQuadraturePoint)),
                               .is_cut = cut.switches->len > 0 || cut.is_tangled,
                               .is_bounded = isfinite (cut.range.high - cut.range.low),
                               .is_finite = TRUE };

  /* A curve that comes near without crossing it leaves a panel all within the region, or all outside. */
  if (!self->is_cut && cut.has_border
      && !pl_integrand_covers (integrand, pl_domain_map (domain, pl_rectangle_get_point (part, 0.5, 0.5))))
    return;
  if (cut.range.low == 0 && cut.range.high == 0)
    return;

  g_autoptr (GArray) breaks = g_array_new (FALSE, FALSE, sizeof (double));
  Sweep sweep = { self, &cut, pl_gauss_get_rule (), breaks, .magnitude = { INFINITY, 0 } };

  cut.has_border &= self->is_cut;
  if (domain->is_line)
    {
      pl_cut_divide_line (&cut, 0, breaks);
      add_line (&sweep, 0, 1);
    }
  else
    add_strips (&sweep);
  for (guint k = 0; k < self->points->len; k++)
    self->magnitude += fabs (g_array_index (self->points, PlQuadraturePoint, k).weight);
  self->largest = sweep.magnitude.high;
  estimate_error (self, &sweep);
}

void
pl_quadrature_panel_clear (PlQuadraturePanel *self)
{
  g_clear_pointer (&self->points, g_array_unref);
}
