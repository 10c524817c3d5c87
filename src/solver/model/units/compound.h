/* Units built from parts: products, quotients, whole powers and brackets. */
#pragma once

#include "model/units/symbols.h"

/* Whether the word from `word` to `end` belongs to the text around the unit. */
typedef gboolean (*PlIsReserved) (const char *word, const char *end, gboolean follows_slash);

/* Reads the longest unit that `text` begins with, and returns the text after it, or NULL if there is none.
 * With `is_reserved` (nullable) the unit stands in a formula, where a hyphen is a minus sign. */
const char *pl_unit_scan (const char *text, PlUnitReading reading, PlIsReserved is_reserved, PlUnit *unit);

/* The end of the word of letters, or of the sign such as ″ or %, that `text` begins with. */
const char *pl_unit_skip_word (const char *text);

/* Between a number of these units and SI. */
double pl_unit_to_si (const PlUnit *self, double number);
double pl_unit_from_si (const PlUnit *self, double value);
