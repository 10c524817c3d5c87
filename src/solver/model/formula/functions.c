#include "model/formula/functions.h"

#include <math.h>

#define UNUSED_SELF G_GNUC_UNUSED const PlFunction *self
#define UNUSED_COUNT G_GNUC_UNUSED int count

static int
add_unary (PlExpression *expression, const PlFunction *self, const int *arguments, UNUSED_COUNT)
{
  return pl_expression_add_unary (expression, self->operation, arguments[0]);
}

static int
add_monotonic (PlExpression *expression, const PlFunction *self, const int *arguments, UNUSED_COUNT)
{
  return pl_expression_add_monotonic (expression, &self->monotonic, arguments[0]);
}

/* A binary operation, applied from the left. */
static int
add_fold (PlExpression *expression, const PlFunction *self, const int *arguments, int count)
{
  int result = arguments[0];

  for (int i = 1; i < count; i++)
    result = pl_expression_add_binary (expression, self->operation, result, arguments[i]);
  return result;
}

static int
add_mean (PlExpression *expression, const PlFunction *self, const int *arguments, int count)
{
  int sum = add_fold (expression, self, arguments, count);

  return pl_expression_add_binary (expression, PL_OP_DIVIDE, sum,
                                   pl_expression_add_constant (expression, count));
}

static int
add_round_half_up (PlExpression *expression, UNUSED_SELF, const int *arguments, UNUSED_COUNT)
{
  int half = pl_expression_add_constant (expression, 0.5);

  return pl_expression_add_unary (expression, PL_OP_FLOOR,
                                  pl_expression_add_binary (expression, PL_OP_ADD, arguments[0], half));
}

static int
add_ceiling (PlExpression *expression, UNUSED_SELF, const int *arguments, UNUSED_COUNT)
{
  int opposite = pl_expression_add_unary (expression, PL_OP_NEGATE, arguments[0]);

  return pl_expression_add_unary (expression, PL_OP_NEGATE,
                                  pl_expression_add_unary (expression, PL_OP_FLOOR, opposite));
}

static int
add_step (PlExpression *expression, UNUSED_SELF, const int *arguments, UNUSED_COUNT)
{
  return pl_expression_add_binary (expression, PL_OP_LESS_EQUAL, pl_expression_add_constant (expression, 0),
                                   arguments[0]);
}

static int
add_if (PlExpression *expression, UNUSED_SELF, const int *arguments, UNUSED_COUNT)
{
  return pl_expression_add_if (expression, arguments[0], arguments[1], arguments[2]);
}

#define UNARY(operation_) 1, add_unary, .operation = (operation_)
#define FOLD(n_arguments, operation_) (n_arguments), add_fold, .operation = (operation_)
#define MONOTONIC(function, min, max) 1, add_monotonic, .monotonic = { (function), (min), (max) }

static const PlFunction functions[] = {
  { "sin", UNARY (PL_OP_SIN) },
  { "cos", UNARY (PL_OP_COS) },
  { "tan", UNARY (PL_OP_TAN) },
  { "asin", MONOTONIC (asin, -1, 1) },
  { "acos", MONOTONIC (acos, -1, 1) },
  { "atan", MONOTONIC (atan, -INFINITY, INFINITY) },
  { "atan2", FOLD (2, PL_OP_ATAN2), .rule = PL_DROPS_DIMENSION },
  { "sinh", MONOTONIC (sinh, -INFINITY, INFINITY) },
  { "cosh", UNARY (PL_OP_COSH) },
  { "tanh", MONOTONIC (tanh, -INFINITY, INFINITY) },
  { "asinh", MONOTONIC (asinh, -INFINITY, INFINITY) },
  { "acosh", MONOTONIC (acosh, 1, INFINITY) },
  { "atanh", MONOTONIC (atanh, -1, 1) },
  { "exp", MONOTONIC (exp, -INFINITY, INFINITY) },
  { "ln", MONOTONIC (log, 0, INFINITY) },
  { "log", MONOTONIC (log, 0, INFINITY) },
  { "log2", MONOTONIC (log2, 0, INFINITY) },
  { "log10", MONOTONIC (log10, 0, INFINITY) },
  { "sqrt", MONOTONIC (sqrt, 0, INFINITY), .rule = PL_HALVES_DIMENSION },
  { "pow", FOLD (2, PL_OP_POWER) },
  { "hypot", FOLD (2, PL_OP_HYPOT), .rule = PL_KEEPS_DIMENSION },
  { "abs", UNARY (PL_OP_ABS), .rule = PL_KEEPS_DIMENSION },
  { "sign", UNARY (PL_OP_SIGN), .rule = PL_DROPS_DIMENSION },
  { "step", 1, add_step, .operation = PL_OP_LESS_EQUAL, .rule = PL_DROPS_DIMENSION },
  { "rint", 1, add_round_half_up, .operation = PL_OP_FLOOR },
  { "round", 1, add_round_half_up, .operation = PL_OP_FLOOR },
  { "floor", UNARY (PL_OP_FLOOR) },
  { "ceil", 1, add_ceiling, .operation = PL_OP_FLOOR },
  { "mod", FOLD (2, PL_OP_MOD), .rule = PL_KEEPS_DIMENSION },
  { "min", FOLD (0, PL_OP_MIN), .rule = PL_KEEPS_DIMENSION },
  { "max", FOLD (0, PL_OP_MAX), .rule = PL_KEEPS_DIMENSION },
  { "sum", FOLD (0, PL_OP_ADD), .rule = PL_KEEPS_DIMENSION },
  { "avg", 0, add_mean, .operation = PL_OP_ADD, .rule = PL_KEEPS_DIMENSION },
  { "if", 3, add_if, .operation = PL_OP_IF, .rule = PL_KEEPS_DIMENSION },
};

const PlFunction *
pl_function_get (int index)
{
  return index < (int) G_N_ELEMENTS (functions) ? &functions[index] : NULL;
}

const PlFunction *
pl_function_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (functions); i++)
    if (g_str_equal (name, functions[i].name))
      return &functions[i];
  return NULL;
}
