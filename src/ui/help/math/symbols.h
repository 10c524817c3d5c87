/* The table of the TeX characters and commands that stand for a symbol, a space or an accent. */
#pragma once

#include "help/math/tree.h"

/* The node for a token such as "x", "2", "+" or "\\omega", or NULL if there is none. An accent still lacks
 * its child. */
PlMathNode *pl_math_symbol_new (const char *token);
