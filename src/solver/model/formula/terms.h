/* Joins the terms of a formula: adds the nodes to its expression, and checks the dimensions. */
#pragma once

#include "model/formula/cursor.h"
#include "model/formula/dimensions.h"
#include "model/formula/functions.h"

/* A zeroed one is valid, and stands in after an error. */
typedef struct
{
  int node;
  PlTermDimension dimension;
} PlTerm;

typedef struct
{
  PlExpression *expression;
  PlCursor *cursor; /* which takes the errors */
} PlBuilder;

PlTerm pl_term_constant (const PlBuilder *builder, double value, PlTermDimension dimension);

/* An arithmetic operation or a comparison, whose sign is at `place`. */
PlTerm pl_term_combine (const PlBuilder *builder, const char *place, PlOperation operation, PlTerm a,
                        PlTerm b);

PlTerm pl_term_call (const PlBuilder *builder, const char *place, const PlFunction *function,
                     const PlTerm *arguments, int count);
