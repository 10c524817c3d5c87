/* Pango markup for a formula within a line of text. */
#pragma once

#include "help/math/tree.h"

/* The line does not break inside it. Fails on what a line cannot hold: a fraction, a matrix, aligned rows,
 * tall parentheses, a subscript under a superscript, and an accent on a Greek letter. */
char *pl_math_to_markup (const PlMathNode *formula, GError **error);
