/* Parses and formats numbers with units, between text and SI doubles. Independent of the locale. */
#pragma once

#include <glib.h>

typedef enum
{
  PL_NUMBER,
  PL_LENGTH,
  PL_TIME,
  PL_PRESSURE,
  PL_DENSITY,
  PL_ACCELERATION,
  PL_FORCE,
  PL_LINE_FORCE,
  PL_LINE_MOMENT,
  PL_VELOCITY,
  PL_ANGULAR_VELOCITY,
  PL_FREQUENCY,
  PL_RATE,
  PL_LINE_DAMPING,
  PL_MASS,
  PL_ANGLE,
  PL_STIFFNESS,
  PL_LINE_STIFFNESS,
  PL_ROTATION_STIFFNESS,
  PL_LINE_ROTATION_STIFFNESS,
  PL_DAMPING,
  PL_COMPLIANCE,
} PlDimension;

/* The powers of mass, length and time. */
void pl_dimension_get_powers (PlDimension dimension, int powers[3]);

/* Reads "10 mm", "0,5 mm", "7E10", "5/6", "2%", "3 ft 6 in" or "2.1 × 10^4 kN/cm2". A bare number is in SI
 * units. */
gboolean pl_quantity_parse (const char *text, PlDimension dimension, double *value, GError **error);

/* Whether it is a number with no unit. */
gboolean pl_quantity_is_bare (const char *text);

/* Whether its unit is spelt as "mPa" is, and read as "MPa". */
gboolean pl_quantity_takes_milli_as_mega (const char *text, PlDimension dimension);

/* Whether it has a number such as "2,700", with `mark` for that comma. */
gboolean pl_quantity_may_mark_thousands (const char *text, char mark);

/* Writes `value` to `digits` significant digits. It keeps the unit of the text `like` (nullable) while that
 * suits the size, and otherwise takes a preferred metric unit. */
char *pl_quantity_format (double value, PlDimension dimension, const char *like, int digits);

/* `text` as it is, but with the SI unit spelt out after a bare number. */
char *pl_quantity_spell_out (const char *text, PlDimension dimension);

/* `typed` as it is, but a bare number gets the unit of the quantity `shown`: the first, if that has several.
 */
char *pl_quantity_inherit_unit (const char *typed, const char *shown, PlDimension dimension);

/* Reads a driving frequency, which is zero or within a range that squares safely. */
gboolean pl_frequency_parse (const char *text, double *frequency, GError **error);

/* Reads an angle. A bare number is in radians, so one of more than a turn is refused. */
gboolean pl_angle_parse (const char *text, double *angle, GError **error);
