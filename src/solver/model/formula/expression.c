#include "model/formula/expression.h"

#include <math.h>

static inline double
apply (const PlNode *node, double a, double b, double c)
{
  switch (node->operation)
    {
    case PL_OP_NEGATE:
      return -a;
    case PL_OP_ABS:
      return fabs (a);
    case PL_OP_SIGN:
      return (a > 0) - (a < 0);
    case PL_OP_FLOOR:
      return floor (a);
    case PL_OP_SIN:
      return sin (a);
    case PL_OP_COS:
      return cos (a);
    case PL_OP_TAN:
      return tan (a);
    case PL_OP_COSH:
      return cosh (a);
    case PL_OP_MONOTONIC:
      return node->function->evaluate (a);
    case PL_OP_ADD:
      return a + b;
    case PL_OP_SUBTRACT:
      return a - b;
    case PL_OP_MULTIPLY:
      return a * b;
    case PL_OP_DIVIDE:
      return a / b;
    case PL_OP_POWER:
      return pow (a, b);
    case PL_OP_MOD:
      return b * (a / b - floor (a / b));
    case PL_OP_MIN:
      return b < a ? b : a;
    case PL_OP_MAX:
      return b > a ? b : a;
    case PL_OP_HYPOT:
      return hypot (a, b);
    case PL_OP_ATAN2:
      return atan2 (a, b);
    case PL_OP_LESS:
      return a < b;
    case PL_OP_LESS_EQUAL:
      return a <= b;
    case PL_OP_EQUAL:
      return a == b;
    case PL_OP_IF:
      return a != 0 ? b : c;
    default:
      return node->constant;
    }
}

void
pl_expression_evaluate (const PlExpression *self, int n_nodes, double *values)
{
  const PlNode *nodes = pl_expression_get (self, 0);

  for (int i = PL_N_VARIABLES; i < n_nodes; i++)
    values[i] = apply (&nodes[i], values[nodes[i].a], values[nodes[i].b], values[nodes[i].c]);
}

PlExpression *
pl_expression_new (void)
{
  PlExpression *self = g_array_new (FALSE, FALSE, sizeof (PlNode));

  for (int i = 0; i < PL_N_VARIABLES; i++)
    g_array_append_vals (self, &(PlNode){ .operation = i }, 1);
  return self;
}

static gboolean
are_equal (const PlNode *p, const PlNode *q)
{
  return p->operation == q->operation && p->a == q->a && p->b == q->b && p->c == q->c
         && p->function == q->function && p->constant == q->constant
         && !signbit (p->constant) == !signbit (q->constant);
}

static int
find_or_append (PlExpression *self, PlNode node)
{
  for (int i = PL_N_VARIABLES; i < (int) self->len; i++)
    if (are_equal (pl_expression_get (self, i), &node))
      return i;
  g_array_append_val (self, node);
  return (int) self->len - 1;
}

int
pl_expression_add_constant (PlExpression *self, double value)
{
  return find_or_append (
      self,
      (PlNode){ .operation = PL_OP_CONSTANT, .constant = value, .is_boolean = value == 0 || value == 1 });
}

static int
add (PlExpression *self, PlNode node)
{
  const PlNode *a = pl_expression_get (self, node.a), *b = pl_expression_get (self, node.b),
               *c = pl_expression_get (self, node.c);

  if (a->operation == PL_OP_CONSTANT && b->operation == PL_OP_CONSTANT && c->operation == PL_OP_CONSTANT)
    return pl_expression_add_constant (self, apply (&node, a->constant, b->constant, c->constant));
  return find_or_append (self, node);
}

int
pl_expression_add_unary (PlExpression *self, PlOperation operation, int a)
{
  return add (self, (PlNode){ operation, a, a, .c = a });
}

int
pl_expression_add_monotonic (PlExpression *self, const PlMonotonic *function, int a)
{
  return add (self, (PlNode){ PL_OP_MONOTONIC, a, a, a, .function = function });
}

int
pl_expression_add_binary (PlExpression *self, PlOperation operation, int a, int b)
{
  const PlNode *left = pl_expression_get (self, a), *right = pl_expression_get (self, b);
  gboolean is_boolean = operation == PL_OP_LESS || operation == PL_OP_LESS_EQUAL || operation == PL_OP_EQUAL
                        || (operation == PL_OP_MULTIPLY && left->is_boolean && right->is_boolean);

  if (operation == PL_OP_POWER && right->operation == PL_OP_CONSTANT && right->constant == 2)
    return add (self, (PlNode){ PL_OP_MULTIPLY, a, a, .c = a });
  return add (self, (PlNode){ operation, a, b, a, .is_boolean = is_boolean });
}

int
pl_expression_add_not (PlExpression *self, int a)
{
  if (!pl_expression_get (self, a)->is_boolean)
    return pl_expression_add_binary (self, PL_OP_EQUAL, a, pl_expression_add_constant (self, 0));

  int one = pl_expression_add_constant (self, 1);

  return add (self, (PlNode){ PL_OP_SUBTRACT, one, a, one, .is_boolean = TRUE });
}

static int
add_truth (PlExpression *self, int a)
{
  return pl_expression_get (self, a)->is_boolean
             ? a
             : pl_expression_add_not (self, pl_expression_add_not (self, a));
}

int
pl_expression_add_and (PlExpression *self, int a, int b)
{
  a = add_truth (self, a);
  return pl_expression_add_binary (self, PL_OP_MULTIPLY, a, add_truth (self, b));
}

int
pl_expression_add_or (PlExpression *self, int a, int b)
{
  a = pl_expression_add_not (self, a);
  return pl_expression_add_not (self, pl_expression_add_and (self, a, pl_expression_add_not (self, b)));
}

int
pl_expression_add_if (PlExpression *self, int condition, int a, int b)
{
  return add (self, (PlNode){ PL_OP_IF, add_truth (self, condition), a, .c = b });
}

/* sin(πa), which changes its sign at each whole number. */
static int
add_sine_of_half_turns (PlExpression *self, int a)
{
  int angle = pl_expression_add_binary (self, PL_OP_MULTIPLY, pl_expression_add_constant (self, G_PI), a);

  return pl_expression_add_unary (self, PL_OP_SIN, angle);
}

int
pl_expression_add_switch (PlExpression *self, int node)
{
  PlNode of = *pl_expression_get (self, node);

  switch (of.operation)
    {
    case PL_OP_ABS:
    case PL_OP_SIGN:
    case PL_OP_ATAN2:
      return of.a;
    case PL_OP_FLOOR:
      return add_sine_of_half_turns (self, of.a);
    case PL_OP_MOD:
      return add_sine_of_half_turns (self, pl_expression_add_binary (self, PL_OP_DIVIDE, of.a, of.b));
    case PL_OP_MIN:
    case PL_OP_MAX:
    case PL_OP_LESS:
    case PL_OP_LESS_EQUAL:
    case PL_OP_EQUAL:
      return pl_expression_add_binary (self, PL_OP_SUBTRACT, of.a, of.b);
    default:
      return -1;
    }
}

gboolean
pl_expression_uses (const PlExpression *self, int n_nodes, int variable)
{
  for (const PlNode *node = pl_expression_get (self, 0); node < pl_expression_get (self, n_nodes); node++)
    if (node->operation > PL_OP_CONSTANT
        && (node->a == variable || node->b == variable || node->c == variable))
      return TRUE;
  return FALSE;
}
