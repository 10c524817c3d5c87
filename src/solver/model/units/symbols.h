/* The symbols and the names of single units, with their prefixes. */
#pragma once

#include <glib.h>

typedef enum
{
  PL_BASE_MASS,
  PL_BASE_LENGTH,
  PL_BASE_TIME,
  PL_BASE_RADIAN,
  PL_BASE_CYCLE,
  PL_N_BASES,
} PlBaseUnit;

/* numerator / denominator × 10^decade × the base units to their powers. The three numbers stay apart so that
 * "10 mm" rounds to the same double as "0.01". */
typedef struct
{
  double numerator, denominator;
  int decade;
  int powers[PL_N_BASES];
} PlUnit;

#define PL_STANDARD_GRAVITY 9.80665

/* How to take the symbols that have two meanings. With none of these, lb and g are masses. */
typedef enum
{
  PL_READ_POUND_AS_FORCE = 1 << 0,
  PL_READ_G_AS_GRAVITY = 1 << 1,
  PL_READ_ANY_CASE = 1 << 2, /* but no prefix that would then be milli or mega, pico or peta */
  PL_N_READINGS = 1 << 3,
} PlUnitReading;

/* Looks up a word such as "kN", "inches" or "millimetre". */
gboolean pl_unit_find (const char *word, PlUnitReading reading, PlUnit *unit);
