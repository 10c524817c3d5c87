/* An expression as a straight-line program: an array of nodes, each of which follows its operands. Constants
 * are folded, and equal subexpressions share a node. A node is known by its index. */
#pragma once

#include <glib.h>

typedef enum
{
  /* The first nodes of every expression, in this order. */
  PL_OP_X,
  PL_OP_Y,
  PL_OP_T,
  PL_OP_PERIOD,

  PL_OP_CONSTANT,

  PL_OP_NEGATE,
  PL_OP_ABS,
  PL_OP_SIGN,
  PL_OP_FLOOR,
  PL_OP_SIN,
  PL_OP_COS,
  PL_OP_TAN,
  PL_OP_COSH,
  PL_OP_MONOTONIC,

  PL_OP_ADD,
  PL_OP_SUBTRACT,
  PL_OP_MULTIPLY,
  PL_OP_DIVIDE,
  PL_OP_POWER,
  PL_OP_MOD,
  PL_OP_MIN,
  PL_OP_MAX,
  PL_OP_HYPOT,
  PL_OP_ATAN2,
  PL_OP_LESS,
  PL_OP_LESS_EQUAL,
  PL_OP_EQUAL,

  PL_OP_IF,
} PlOperation;

#define PL_N_VARIABLES (PL_OP_PERIOD + 1)

/* A function that rises or falls over its whole domain, and is NaN outside it. */
typedef struct
{
  double (*evaluate) (double);
  double min, max;
} PlMonotonic;

typedef struct
{
  PlOperation operation;
  int a, b, c;                 /* its operands; those that it lacks repeat the first */
  double constant;             /* of a PL_OP_CONSTANT */
  const PlMonotonic *function; /* of a PL_OP_MONOTONIC */
  gboolean is_boolean;         /* it is 0 or 1 */
} PlNode;

typedef GArray PlExpression; /* of PlNode */

PlExpression *pl_expression_new (void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlExpression, g_array_unref)

static inline const PlNode *
pl_expression_get (const PlExpression *self, int node)
{
  return &g_array_index (self, PlNode, node);
}

/* Each of these returns a node. */
int pl_expression_add_constant (PlExpression *self, double value);
int pl_expression_add_unary (PlExpression *self, PlOperation operation, int a);
int pl_expression_add_monotonic (PlExpression *self, const PlMonotonic *function, int a);
int pl_expression_add_binary (PlExpression *self, PlOperation operation, int a, int b);

/* Any value but zero is true. */
int pl_expression_add_not (PlExpression *self, int a);
int pl_expression_add_and (PlExpression *self, int a, int b);
int pl_expression_add_or (PlExpression *self, int a, int b);
int pl_expression_add_if (PlExpression *self, int condition, int a, int b);

/* A node that is zero wherever the operation of `node` has a jump or a kink, or -1 if it has none. */
int pl_expression_add_switch (PlExpression *self, int node);

/* Whether one of the first `n_nodes` has `variable` as an operand. */
gboolean pl_expression_uses (const PlExpression *self, int n_nodes, int variable);

/* Fills in the values of the first `n_nodes`, after those of the variables. */
void pl_expression_evaluate (const PlExpression *self, int n_nodes, double *values);
