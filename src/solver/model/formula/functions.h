/* The functions that a formula may call. */
#pragma once

#include "model/formula/expression.h"

/* What a function makes of the dimension that its arguments share. */
typedef enum
{
  PL_TAKES_NO_DIMENSION,
  PL_KEEPS_DIMENSION,
  PL_HALVES_DIMENSION,
  PL_DROPS_DIMENSION,
} PlDimensionRule;

typedef struct PlFunction PlFunction;

struct PlFunction
{
  const char *name;
  int n_arguments; /* 0 for any number from one on */

  /* Adds a call to an expression, and returns its node. */
  int (*add) (PlExpression *expression, const PlFunction *self, const int *arguments, int count);
  PlOperation operation;
  PlDimensionRule rule;
  PlMonotonic monotonic;
};

/* NULL past the last, or for an unknown name. */
const PlFunction *pl_function_get (int index);
const PlFunction *pl_function_find (const char *name);
