#include "model/formula/enclosure.h"

#include <math.h>

static const PlEnclosure only_nan = { { INFINITY, -INFINITY }, TRUE, FALSE };

static gboolean
is_empty (PlInterval a)
{
  return a.low > a.high;
}

static gboolean
is_unbounded (PlInterval a)
{
  return isinf (a.low) || isinf (a.high);
}

static PlEnclosure
smooth (PlInterval range, gboolean may_be_nan)
{
  return (PlEnclosure){ range, may_be_nan, FALSE };
}

/* A function that is constant between its jumps. */
static PlEnclosure
piecewise_constant (double low, double high)
{
  return (PlEnclosure){ { low, high }, FALSE, low != high };
}

static PlEnclosure
enclose_sum (PlInterval a, PlInterval b)
{
  double low = a.low + b.low, high = a.high + b.high;

  return smooth ((PlInterval){ isnan (low) ? -INFINITY : low, isnan (high) ? INFINITY : high },
                 isnan (a.low + b.high) || isnan (a.high + b.low));
}

static PlEnclosure
enclose_product (const PlNode *node, PlInterval a, PlInterval b)
{
  if (node->a == node->b)
    return smooth (pl_interval_multiply (pl_interval_abs (a), pl_interval_abs (a)), FALSE);
  return smooth (pl_interval_multiply (a, b), (pl_interval_contains (a, 0) && is_unbounded (b))
                                                  || (pl_interval_contains (b, 0) && is_unbounded (a)));
}

static PlEnclosure
enclose_quotient (PlInterval a, PlInterval b)
{
  return smooth (pl_interval_divide (a, b), (pl_interval_contains (a, 0) && pl_interval_contains (b, 0))
                                                || (is_unbounded (a) && is_unbounded (b)));
}

/* b times the fractional part of a / b. */
static PlEnclosure
enclose_remainder (PlInterval a, PlInterval b)
{
  PlInterval ratio = pl_interval_divide (a, b);
  double whole = floor (ratio.low);
  gboolean wraps = whole != floor (ratio.high) || is_unbounded (ratio);
  PlInterval fraction = wraps ? (PlInterval){ 0, 1 } : (PlInterval){ ratio.low - whole, ratio.high - whole };

  return (PlEnclosure){ pl_interval_multiply (b, fraction), is_unbounded (ratio) || is_unbounded (b), wraps };
}

static PlEnclosure
enclose_monotonic (const PlMonotonic *function, PlInterval a)
{
  PlInterval within = { MAX (a.low, function->min), MIN (a.high, function->max) };

  if (is_empty (within))
    return only_nan;
  return smooth (pl_interval_map (within, function->evaluate),
                 a.low < function->min || a.high > function->max);
}

/* An operation that hands on a NaN, for operands that are not NaN. */
static PlEnclosure
enclose_arithmetic (const PlNode *node, PlInterval a, PlInterval b)
{
  switch (node->operation)
    {
    case PL_OP_NEGATE:
      return smooth ((PlInterval){ -a.high, -a.low }, FALSE);
    case PL_OP_ABS:
      return (PlEnclosure){ pl_interval_abs (a), FALSE, a.low < 0 && a.high > 0 };
    case PL_OP_FLOOR:
      return piecewise_constant (floor (a.low), floor (a.high));
    case PL_OP_SIN:
      return smooth (pl_interval_sin (a), is_unbounded (a));
    case PL_OP_COS:
      return smooth (pl_interval_cos (a), is_unbounded (a));
    case PL_OP_TAN:
      return smooth (pl_interval_tan (a), is_unbounded (a));
    case PL_OP_COSH:
      return smooth (pl_interval_map (pl_interval_abs (a), cosh), FALSE);
    case PL_OP_MONOTONIC:
      return enclose_monotonic (node->function, a);
    case PL_OP_ADD:
      return enclose_sum (a, b);
    case PL_OP_SUBTRACT:
      return enclose_sum (a, (PlInterval){ -b.high, -b.low });
    case PL_OP_MULTIPLY:
      return enclose_product (node, a, b);
    case PL_OP_DIVIDE:
      return enclose_quotient (a, b);
    case PL_OP_POWER:
      return smooth (pl_interval_power (a, b), a.low < 0 && (b.low != b.high || b.low != floor (b.low)));
    case PL_OP_MOD:
      return enclose_remainder (a, b);
    case PL_OP_HYPOT:
      a = pl_interval_abs (a);
      b = pl_interval_abs (b);
      return smooth ((PlInterval){ hypot (a.low, b.low), hypot (a.high, b.high) }, FALSE);
    default:
      return (PlEnclosure){ pl_interval_atan2 (a, b), FALSE, pl_interval_meets_branch_cut (a, b) };
    }
}

static PlEnclosure
enclose_operation (const PlNode *node, const PlEnclosure *a, const PlEnclosure *b)
{
  PlEnclosure result =
      is_empty (a->range) || is_empty (b->range) ? only_nan : enclose_arithmetic (node, a->range, b->range);

  /* The zeroth power of NaN is 1, and so is 1 to the power of NaN. */
  if (node->operation == PL_OP_POWER
      && ((a->may_be_nan && pl_interval_contains (b->range, 0))
          || (b->may_be_nan && pl_interval_contains (a->range, 1))))
    result.range = pl_interval_hull (result.range, (PlInterval){ 1, 1 });
  result.may_be_nan |= a->may_be_nan || b->may_be_nan;
  result.may_switch |= a->may_switch || b->may_switch;
  return result;
}

/* A comparison with NaN is false. */
static PlEnclosure
enclose_comparison (PlOperation operation, const PlEnclosure *left, const PlEnclosure *right)
{
  PlInterval a = left->range, b = right->range;
  gboolean always = a.high < b.low, ever = a.low < b.high;

  if (operation == PL_OP_LESS_EQUAL)
    {
      always = a.high <= b.low;
      ever = a.low <= b.high;
    }
  else if (operation == PL_OP_EQUAL)
    {
      always = a.high == b.low && a.low == b.high;
      ever = a.low <= b.high && b.low <= a.high;
    }
  return piecewise_constant (always && !left->may_be_nan && !right->may_be_nan,
                             ever && !is_empty (a) && !is_empty (b));
}

/* The sign of NaN is 0. */
static PlEnclosure
enclose_sign (const PlEnclosure *a)
{
  PlInterval range = { (a->range.low > 0) - (a->range.low < 0), (a->range.high > 0) - (a->range.high < 0) };

  if (a->may_be_nan)
    range = pl_interval_hull (range, (PlInterval){ 0, 0 });
  return piecewise_constant (range.low, range.high);
}

/* The first operand is taken if either is NaN. */
static PlEnclosure
enclose_extremum (gboolean is_min, const PlEnclosure *first, const PlEnclosure *second)
{
  PlInterval a = first->range, b = second->range;
  PlInterval range = is_min ? (PlInterval){ MIN (a.low, b.low), MIN (a.high, b.high) }
                            : (PlInterval){ MAX (a.low, b.low), MAX (a.high, b.high) };

  if (is_empty (a) || is_empty (b) || (is_min ? a.high <= b.low : a.low >= b.high))
    return *first;
  if (!first->may_be_nan && !second->may_be_nan && (is_min ? b.high <= a.low : b.low >= a.high))
    return *second;
  return (PlEnclosure){ second->may_be_nan ? pl_interval_hull (range, a) : range, first->may_be_nan, TRUE };
}

static PlEnclosure
enclose_choice (PlInterval condition, const PlEnclosure *a, const PlEnclosure *b)
{
  if (condition.low == condition.high)
    return condition.low != 0 ? *a : *b;
  return (PlEnclosure){ pl_interval_hull (a->range, b->range), a->may_be_nan || b->may_be_nan, TRUE };
}

static PlEnclosure
enclose (const PlNode *node, const PlEnclosure *a, const PlEnclosure *b, const PlEnclosure *c)
{
  switch (node->operation)
    {
    case PL_OP_CONSTANT:
      return isnan (node->constant) ? only_nan
                                    : smooth ((PlInterval){ node->constant, node->constant }, FALSE);
    case PL_OP_SIGN:
      return enclose_sign (a);
    case PL_OP_MIN:
    case PL_OP_MAX:
      return enclose_extremum (node->operation == PL_OP_MIN, a, b);
    case PL_OP_LESS:
    case PL_OP_LESS_EQUAL:
    case PL_OP_EQUAL:
      return enclose_comparison (node->operation, a, b);
    case PL_OP_IF:
      return enclose_choice (a->range, b, c);
    default:
      return enclose_operation (node, a, b);
    }
}

void
pl_expression_enclose (const PlExpression *self, int n_nodes, PlEnclosure *enclosures)
{
  for (int i = PL_N_VARIABLES; i < n_nodes; i++)
    {
      const PlNode *node = pl_expression_get (self, i);
      PlEnclosure *result = &enclosures[i];

      *result = enclose (node, &enclosures[node->a], &enclosures[node->b], &enclosures[node->c]);

      /* What is constant is smooth, whatever it is made of. */
      if (result->range.low == result->range.high && !result->may_be_nan)
        result->may_switch = FALSE;
    }
}
