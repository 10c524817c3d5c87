/* The natural interval extension of an expression: what each node can be over a box of its variables. */
#pragma once

#include "model/formula/expression.h"
#include "model/formula/interval.h"

typedef struct
{
  PlInterval range; /* of the values that are not NaN */
  gboolean may_be_nan;
  gboolean may_switch; /* it may have a jump or a kink in the box */
} PlEnclosure;

/* Fills in the enclosures of the first `n_nodes`, after those of the variables. */
void pl_expression_enclose (const PlExpression *self, int n_nodes, PlEnclosure *enclosures);
