/* A compiled formula; the only caller of muparser. It holds its own variables, so each thread needs its own.
 */
#pragma once

#include "model/outline.h"

typedef struct PlFormula PlFormula;

typedef enum
{
  PL_FORMULA_PLACE, /* in x, y, r and phi */
  PL_FORMULA_TIME,  /* in t and period */
} PlFormulaKind;

PlFormula *pl_formula_new (const char *text, PlFormulaKind kind, GError **error);
void pl_formula_free (PlFormula *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFormula, pl_formula_free)

/* The results may be infinite or NaN; the caller knows what to say about that. */
double pl_formula_at_place (PlFormula *self, PlPoint point);
double pl_formula_at_time (PlFormula *self, double time, double period);
