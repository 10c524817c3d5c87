/* Reads a formula by recursive descent. From the loosest binding to the tightest:
 *
 *   c ? a : b      or      and      not      comparisons      + -      * /      signs      ^      units
 *
 * Powers and choices group from the right, and the rest from the left. */
#pragma once

#include "model/formula/names.h"

/* Adds the formula to an expression, and gives the term of its value. */
gboolean pl_formula_parse (const char *text, const PlScope *scope, PlExpression *expression, PlTerm *result,
                           GError **error);
