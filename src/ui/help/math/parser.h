/* A recursive-descent parser for the subset of TeX in which the manual writes its formulas.
 *
 * It reads the tokens of symbols.c, groups in braces, ^ and _, \frac, \sqrt, \left( and \right), \mathbf,
 * \boldsymbol and \mathrm, and the environments bmatrix and aligned. Anything else is an error. */
#pragma once

#include "help/math/tree.h"

#define PL_MATH_ERROR (pl_math_error_quark ())

typedef enum
{
  PL_MATH_ERROR_SYNTAX,
  PL_MATH_ERROR_NEEDS_DISPLAY, /* the formula cannot be set within a line of text */
} PlMathError;

GQuark pl_math_error_quark (void);

/* The formula as a row. */
PlMathNode *pl_math_parse (const char *tex, GError **error);

/* The same for a displayed equation, which may end in its number, as in "x = 1 \qquad (7)". `number` gets
 * "(7)", or NULL. Every renderer of Markdown shows this spelling, which is not so of \tag. */
PlMathNode *pl_math_parse_equation (const char *tex, char **number, GError **error);
