/* Interval arithmetic. Each result holds the values that the operation, as rounded, takes over its operands,
 * apart from NaN. */
#pragma once

#include <glib.h>

/* A closed interval. It is empty if low > high. */
typedef struct
{
  double low, high;
} PlInterval;

static inline gboolean
pl_interval_contains (PlInterval self, double value)
{
  return self.low <= value && value <= self.high;
}

/* The smallest interval that holds both. */
PlInterval pl_interval_hull (PlInterval a, PlInterval b);

PlInterval pl_interval_abs (PlInterval a);
PlInterval pl_interval_multiply (PlInterval a, PlInterval b);
PlInterval pl_interval_divide (PlInterval a, PlInterval b);
PlInterval pl_interval_power (PlInterval base, PlInterval exponent);
PlInterval pl_interval_sin (PlInterval a);
PlInterval pl_interval_cos (PlInterval a);
PlInterval pl_interval_tan (PlInterval a);
PlInterval pl_interval_atan2 (PlInterval y, PlInterval x);

/* The image of `a` under a function that only rises or only falls there. */
PlInterval pl_interval_map (PlInterval a, double (*function) (double));

/* Whether the box meets the origin or crosses the negative x axis, where atan2 jumps. */
gboolean pl_interval_meets_branch_cut (PlInterval y, PlInterval x);
