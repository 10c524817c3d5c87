/* The kinds of quantity that a plate has, and the units that suit each. */
#pragma once

#include "model/units.h"
#include "model/units/symbols.h"

/* A unit and its text, which the table or else the caller owns. */
typedef struct
{
  const char *symbol;
  PlUnit unit;
} PlNamedUnit;

/* Reads the whole of `text` as a unit for this dimension. Its symbol is the usual spelling, or else `text`.
 */
gboolean pl_dimension_read_unit (PlDimension dimension, const char *text, PlNamedUnit *unit);

/* The largest preferred unit that is no larger than `value`; the SI unit for zero. */
PlNamedUnit pl_dimension_choose_unit (PlDimension dimension, double value);

/* Sets the error for a text that is no unit for this dimension, and returns FALSE. */
gboolean pl_dimension_refuse_unit (PlDimension dimension, const char *text, GError **error);
