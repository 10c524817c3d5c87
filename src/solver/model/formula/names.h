/* The variables, the constants and the sizes that a formula may name. Names are in lower case. */
#pragma once

#include "model/formula.h"
#include "model/formula/terms.h"

typedef struct
{
  PlFormulaKind kind;
  const PlPlate *plate; /* nullable */
} PlScope;

/* Adds what a name stands for to an expression. Returns FALSE if the scope lacks the name. */
gboolean pl_scope_add_name (const PlScope *self, PlExpression *expression, const char *name, PlTerm *term);

/* Whether some scope has the name. */
gboolean pl_name_is_known (const char *name);

/* Says that the scope lacks a name, and what to write in its place. */
char *pl_scope_explain_unknown (const PlScope *self, const PlToken *name, gboolean is_called,
                                gboolean is_unit);
