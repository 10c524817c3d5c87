/* A formula, compiled by muparser. It holds its own variables, so each thread needs its own. */
#pragma once

#include "model/file/document.h"
#include "model/shapes/shape.h"

typedef struct PlFormula PlFormula;

typedef enum
{
  PL_FORMULA_POSITION, /* in x, y, r and phi */
  PL_FORMULA_TIME,     /* in t and period */
} PlFormulaKind;

PlFormula *pl_formula_new (const char *text, PlFormulaKind kind, GError **error);
void pl_formula_free (PlFormula *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFormula, pl_formula_free)

/* Whether it uses none of its variables. */
gboolean pl_formula_is_constant (const PlFormula *self);

/* Whether the text has the variable `period`, in any letter case. It need not be a valid formula. */
gboolean pl_formula_mentions_period (const char *text);

/* The results may be infinite or NaN; the caller reports that. */
double pl_formula_at_point (PlFormula *self, PlVec2 point);
double pl_formula_at_time (PlFormula *self, double time, double period);

/* Sets the error for a key whose formula is not finite at `point`, and returns FALSE. */
gboolean pl_formula_refuse_point (const PlDocument *document, const char *id, const char *key, PlVec2 point,
                                  GError **error);
