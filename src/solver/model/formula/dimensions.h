/* Dimensional analysis of a formula. A bare number is in whatever SI unit suits it, so it leaves the
 * dimension of a product unknown. Only a term with a written unit in it can be wrong. */
#pragma once

#include "model/units.h"

typedef struct
{
  gboolean is_known;
  gboolean has_unit; /* a written one decides it */
  double powers[3];  /* of mass, length and time */
  unsigned loose;    /* flags for the powers that a variable or a size has added to */
} PlTermDimension;

#define PL_UNKNOWN_DIMENSION ((PlTermDimension){ .is_known = FALSE })
#define PL_NO_DIMENSION ((PlTermDimension){ .is_known = TRUE })

PlTermDimension pl_term_dimension_of_name (PlDimension dimension);

/* a × b^power. */
PlTermDimension pl_term_dimension_multiply (PlTermDimension a, PlTermDimension b, double power);

/* For terms that are added, compared or chosen between: whether they cannot be, and the result if they can.
 */
gboolean pl_term_dimensions_clash (PlTermDimension a, PlTermDimension b);
PlTermDimension pl_term_dimension_unify (PlTermDimension a, PlTermDimension b);

/* Whether a whole formula can be a quantity of this kind. A variable may stand for its number in SI units, as
 * x does in 1 mm * x^2. */
gboolean pl_term_dimension_suits (PlTermDimension self, PlDimension wanted);

/* "a length", or "a value in kg·m⁻³". */
char *pl_term_dimension_describe (PlTermDimension self);
