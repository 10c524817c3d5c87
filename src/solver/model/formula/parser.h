/* Reads a formula by recursive descent. From the loosest binding to the tightest:
 *
 *   c ? a : b      or      and      not      comparisons      + -      * /      signs      ^
 *
 * Powers and choices group from the right, and the rest from the left. */
#pragma once

#include "model/formula/names.h"

/* Adds the formula to an expression. Returns the node of its value, or -1 with an error. */
int pl_formula_parse (const char *text, const PlScope *scope, PlExpression *expression, GError **error);
