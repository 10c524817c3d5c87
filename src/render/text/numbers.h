/* Numbers for people to read: in their locale, and with SI prefixes. */
#pragma once

#include <glib.h>

/* "1 120.4 Hz", to `digits` significant digits. */
char *pl_format_frequency (double hertz, int digits);

/* "2.50 ms" */
char *pl_format_si (double value, const char *unit, int digits);

/* A plain number to `digits` significant digits, with its thousands set apart. */
char *pl_format_number (double value, int digits);

/* The same to a number of decimals. */
char *pl_format_fixed (double value, int decimals);

/* Degrees, percent and plain numbers take none. */
gboolean pl_unit_takes_prefix (const char *unit);

/* The SI prefix that suits `size`, and its value. */
const char *pl_choose_prefix (double size, double *unit);

/* The least of 1, 2 or 5 times a power of ten that is at least `value`. */
double pl_round_up (double value);

/* Adds the sign, with any space that the language puts before it. */
char *pl_format_percent (const char *number);
