/* Converts a plate's numbers and built-in text to and from the user's locale. A file is independent of the
 * locale. */
#pragma once

#include "geometry/vec2.h"
#include "model/units.h"

/* The text of a quantity, with the locale's decimal mark. */
char *pl_locale_show_number (const char *text);

/* Where commas mark decimals, it refuses "2.700". */
gboolean pl_locale_check_number (const char *typed, GError **error);

/* What the user has typed, as a file would have it. What the check refuses stays a text that a file
 * refuses. */
char *pl_locale_read_number (const char *typed);

/* pl_quantity_format, for people to read. */
char *pl_quantity_show (double value, PlDimension dimension, const char *like, int digits);

/* A place in a message, as "x = 1 m, y = 20 mm". Coordinates far below `extent` are round-off, and show as 0.
 */
char *pl_point_show (PlVec2 point, double extent);

/* The translation of a built-in plate's title or notes. Any other text comes back as it is. */
const char *pl_locale_show_prose (const char *text);
