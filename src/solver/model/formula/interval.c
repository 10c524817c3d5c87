#include "model/formula/interval.h"

#include <float.h>
#include <math.h>

static const PlInterval whole_line = { -INFINITY, INFINITY }, empty = { INFINITY, -INFINITY };

/* A NaN leaves it as it is. */
static PlInterval
extend (PlInterval self, double value)
{
  return (PlInterval){ value < self.low ? value : self.low, value > self.high ? value : self.high };
}

PlInterval
pl_interval_hull (PlInterval a, PlInterval b)
{
  return (PlInterval){ MIN (a.low, b.low), MAX (a.high, b.high) };
}

PlInterval
pl_interval_map (PlInterval a, double (*function) (double))
{
  return extend (extend (empty, function (a.low)), function (a.high));
}

/* The range of a function that is monotonic in each argument. */
static inline PlInterval
map_corners (PlInterval a, PlInterval b, double (*function) (double, double))
{
  PlInterval range = extend (extend (empty, function (a.low, b.low)), function (a.low, b.high));

  return extend (extend (range, function (a.high, b.low)), function (a.high, b.high));
}

PlInterval
pl_interval_abs (PlInterval a)
{
  PlInterval ends = pl_interval_map (a, fabs);

  return pl_interval_contains (a, 0) ? extend (ends, 0) : ends;
}

/* An infinite end stands for the finite numbers short of it too. */
static double
multiply_ends (double a, double b)
{
  return isnan (a * b) ? 0 : a * b;
}

static double
divide_ends (double a, double b)
{
  return isnan (a / b) ? 0 : a / b;
}

PlInterval
pl_interval_multiply (PlInterval a, PlInterval b)
{
  return map_corners (a, b, multiply_ends);
}

PlInterval
pl_interval_divide (PlInterval a, PlInterval b)
{
  return pl_interval_contains (b, 0) ? whole_line : map_corners (a, b, divide_ends);
}

PlInterval
pl_interval_power (PlInterval base, PlInterval exponent)
{
  double n = exponent.low;

  if (n == exponent.high && n == floor (n))
    {
      if (fabs (fmod (n, 2)) != 1)
        return map_corners (pl_interval_abs (base), exponent, pow);
      return n < 0 && pl_interval_contains (base, 0) ? whole_line : map_corners (base, exponent, pow);
    }

  /* A negative base has powers only at whole exponents, and at −∞. */
  if (base.low <= 0 && ceil (n) <= exponent.high && (base.low < 0 || n < 0))
    return whole_line;
  if (isinf (base.low))
    return (PlInterval){ 0, INFINITY };
  return base.high < 0 ? empty : map_corners ((PlInterval){ MAX (base.low, 0), base.high }, exponent, pow);
}

/* Whether it holds phase + k × period for a whole k, or comes within round-off of one. */
static gboolean
contains_phase (PlInterval a, double phase, double period)
{
  double first = (a.low - phase) / period, last = (a.high - phase) / period;
  double slack = 4 * DBL_EPSILON * (1 + MAX (fabs (first), fabs (last)));

  return !(ceil (first - slack) > last + slack);
}

static PlInterval
map_sinusoid (PlInterval a, double (*function) (double), double crest)
{
  PlInterval range = pl_interval_map (a, function);

  if (a.low == a.high)
    return range;
  if (contains_phase (a, crest, 2 * G_PI))
    range = extend (range, 1);
  return contains_phase (a, crest + G_PI, 2 * G_PI) ? extend (range, -1) : range;
}

PlInterval
pl_interval_sin (PlInterval a)
{
  return map_sinusoid (a, sin, G_PI / 2);
}

PlInterval
pl_interval_cos (PlInterval a)
{
  return map_sinusoid (a, cos, 0);
}

PlInterval
pl_interval_tan (PlInterval a)
{
  return a.low < a.high && contains_phase (a, G_PI / 2, G_PI) ? whole_line : pl_interval_map (a, tan);
}

/* The sign of a zero y tells the side of the cut. */
static gboolean
crosses_negative_axis (PlInterval y, PlInterval x)
{
  return signbit (x.low) && signbit (y.low) && !signbit (y.high);
}

gboolean
pl_interval_meets_branch_cut (PlInterval y, PlInterval x)
{
  return crosses_negative_axis (y, x) || (pl_interval_contains (y, 0) && pl_interval_contains (x, 0));
}

PlInterval
pl_interval_atan2 (PlInterval y, PlInterval x)
{
  return crosses_negative_axis (y, x) ? (PlInterval){ -G_PI, G_PI } : map_corners (y, x, atan2);
}
