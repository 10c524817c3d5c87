/* The numbers of a formula, with their units. */
#pragma once

#include "model/formula/terms.h"

/* Reads the number at the cursor, or a length such as 3 ft 6 in or 1/4". A divisor or an exponent does not
 * begin a fraction. */
PlTerm pl_literal_read_number (const PlBuilder *builder, gboolean may_be_numerator);

/* Multiplies a constant by the unit at the cursor, if there is one. After a divisor that may not begin with a
 * slash, since a/2/s would then be a/(2/s). */
PlTerm pl_literal_read_unit (const PlBuilder *builder, PlTerm term, gboolean is_divisor);

/* Whether a unit is written at `place`. */
gboolean pl_literal_is_unit (const char *place);
