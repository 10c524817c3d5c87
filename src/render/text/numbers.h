/* Number formatting for display: in the user's locale, with SI prefixes. */
#pragma once

#include <glib.h>

/* "1 120.4 Hz", to `digits` significant digits. */
char *pl_format_frequency (double hertz, int digits);

/* "2.50 ms" */
char *pl_format_si (double value, const char *unit, int digits);

/* A plain number to `digits` significant digits, with its thousands grouped. */
char *pl_format_number (double value, int digits);

/* A plain number to `decimals` decimal places, with its thousands grouped. */
char *pl_format_fixed (double value, int decimals);

/* FALSE for degrees, percent and plain numbers. */
gboolean pl_unit_takes_prefix (const char *unit);

/* The SI prefix that suits `size`, and its value. */
const char *pl_choose_prefix (double size, double *unit);

/* The smallest of 1, 2 or 5 times a power of ten that is at least `value`. */
double pl_round_up (double value);

/* Adds the percent sign, with any space that the language puts before it. */
char *pl_format_percent (const char *number);
