/* A compiled formula. It holds its own variables, so each thread needs its own. */
#pragma once

#include "model/formula/interval.h"
#include "model/plate.h"
#include "model/units.h"

typedef struct PlFormula PlFormula;

typedef enum
{
  PL_FORMULA_POSITION, /* in x, y, r and phi */
  PL_FORMULA_TIME,     /* in t and period */
  PL_FORMULA_PROFILE,  /* in all of those */
} PlFormulaKind;

/* The sizes of `plate` (nullable) are constants of the formula, under the names of their keys. */
PlFormula *pl_formula_new_for_plate (const char *text, PlFormulaKind kind, const PlPlate *plate,
                                     GError **error);
PlFormula *pl_formula_new (const char *text, PlFormulaKind kind, GError **error);
void pl_formula_free (PlFormula *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFormula, pl_formula_free)

/* Refuses a formula whose written units show that it is another kind of quantity. */
gboolean pl_formula_check_dimension (const PlFormula *self, PlDimension dimension, GError **error);

/* Whether it uses none of its variables; t or period; and x, y, r or phi. */
gboolean pl_formula_is_constant (const PlFormula *self);
gboolean pl_formula_uses_time (const PlFormula *self);
gboolean pl_formula_uses_position (const PlFormula *self);

/* Whether the text has the variable `period`, in any letter case. It need not be a valid formula. */
gboolean pl_formula_mentions_period (const char *text);

/* The time for pl_formula_at_point, and the period for all that follows. They are 0 and 1 at first. */
void pl_formula_set_time (PlFormula *self, double time, double period);

/* The results may be infinite or NaN; the caller reports that. The second also sets the time. */
double pl_formula_at_point (PlFormula *self, PlVec2 point);
double pl_formula_at_time (PlFormula *self, double time, double period);

typedef struct
{
  PlInterval range;   /* holds every value; from −∞ to ∞ if one may be NaN */
  gboolean is_smooth; /* no jump or kink that affects the value lies in the box */
} PlFormulaBounds;

/* Bounds over a closed box, so a jump on its side counts as within it. A pole, the end of a root and the
 * apex of r are not looked for: only the range tells of them. */
PlFormulaBounds pl_formula_bound (PlFormula *self, PlInterval x, PlInterval y, PlInterval t);

/* The switching functions, or event functions: every jump and kink lies on a zero of one of them. They are
 * the difference of the sides of a comparison or of the arguments of min or max, the argument of abs or
 * sign, sin(πa) for the floor of a, and y for the cut of phi. A zero need not be a jump or a kink. */
int pl_formula_count_switches (const PlFormula *self);
void pl_formula_evaluate_switches (PlFormula *self, PlVec2 point, double time, double *values);
void pl_formula_bound_switches (PlFormula *self, PlInterval x, PlInterval y, PlInterval t,
                                PlInterval *ranges);

/* Sets the error for a key whose formula is not finite at `point`, and returns FALSE. */
gboolean pl_formula_refuse_point (const PlDocument *document, const char *id, const char *key, PlVec2 point,
                                  GError **error);
