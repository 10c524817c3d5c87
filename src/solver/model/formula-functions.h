/* The functions and the constants that a formula may use. muparser's own differ between its versions, and a
 * file must mean the same on every system. */
#pragma once

#include <glib.h>
#include <muParserDLL.h>

/* Replaces the parser's own functions and constants by these. */
void pl_formula_functions_define (muParserHandle_t parser);

/* Whether one of them has that name. */
gboolean pl_formula_functions_contain (const char *name);

/* The functions' names, with commas between them. */
char *pl_formula_functions_list (void);
