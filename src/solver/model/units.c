#include "model/units.h"

#include "error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define INCH 0.0254
#define POUND 0.45359237
#define GRAVITY 9.80665
#define PSI (POUND * GRAVITY / (INCH * INCH))

/* One unit is `numerator / denominator` in SI. Dividing by 1000 rounds "10 mm" to the same double as
 * "0.01". */
typedef struct
{
  const char *symbol;
  PlDimension dimension;
  gboolean is_preferred; /* may be chosen for output; these come first, in ascending order */
  double numerator, denominator;
} Unit;

static const Unit units[] = {
  { "µm", PL_LENGTH, TRUE, 1, 1e6 },
  { "mm", PL_LENGTH, TRUE, 1, 1e3 },
  { "m", PL_LENGTH, TRUE, 1, 1 },
  { "nm", PL_LENGTH, FALSE, 1, 1e9 },
  { "cm", PL_LENGTH, FALSE, 1, 100 },
  { "in", PL_LENGTH, FALSE, INCH, 1 },
  { "ft", PL_LENGTH, FALSE, 12 * INCH, 1 },
  { "ns", PL_TIME, TRUE, 1, 1e9 },
  { "µs", PL_TIME, TRUE, 1, 1e6 },
  { "ms", PL_TIME, TRUE, 1, 1e3 },
  { "s", PL_TIME, TRUE, 1, 1 },
  { "Pa", PL_PRESSURE, TRUE, 1, 1 },
  { "kPa", PL_PRESSURE, TRUE, 1e3, 1 },
  { "MPa", PL_PRESSURE, TRUE, 1e6, 1 },
  { "GPa", PL_PRESSURE, TRUE, 1e9, 1 },
  { "N/m²", PL_PRESSURE, FALSE, 1, 1 },
  { "kN/m²", PL_PRESSURE, FALSE, 1e3, 1 },
  { "N/mm²", PL_PRESSURE, FALSE, 1e6, 1 },
  { "bar", PL_PRESSURE, FALSE, 1e5, 1 },
  { "psi", PL_PRESSURE, FALSE, PSI, 1 },
  { "ksi", PL_PRESSURE, FALSE, 1e3 * PSI, 1 },
  { "kg/m³", PL_DENSITY, TRUE, 1, 1 },
  { "g/cm³", PL_DENSITY, FALSE, 1e3, 1 },
  { "lb/in³", PL_DENSITY, FALSE, POUND, (INCH * INCH * INCH) },
  { "lb/ft³", PL_DENSITY, FALSE, POUND, (1728 * INCH * INCH * INCH) },
  { "m/s²", PL_ACCELERATION, TRUE, 1, 1 },
  { "g", PL_ACCELERATION, FALSE, GRAVITY, 1 },
  { "mN", PL_FORCE, TRUE, 1, 1e3 },
  { "N", PL_FORCE, TRUE, 1, 1 },
  { "kN", PL_FORCE, TRUE, 1e3, 1 },
  { "MN", PL_FORCE, TRUE, 1e6, 1 },
  { "lbf", PL_FORCE, FALSE, (POUND * GRAVITY), 1 },
  { "N/m", PL_LINE_FORCE, TRUE, 1, 1 },
  { "kN/m", PL_LINE_FORCE, TRUE, 1e3, 1 },
  { "N/mm", PL_LINE_FORCE, FALSE, 1e3, 1 },
  { "N·m/m", PL_LINE_MOMENT, TRUE, 1, 1 },
  { "kN·m/m", PL_LINE_MOMENT, TRUE, 1e3, 1 },
  { "N", PL_LINE_MOMENT, FALSE, 1, 1 },
  { "mm/s", PL_VELOCITY, TRUE, 1, 1e3 },
  { "m/s", PL_VELOCITY, TRUE, 1, 1 },
  { "in/s", PL_VELOCITY, FALSE, INCH, 1 },
  { "rad/s", PL_ANGULAR_VELOCITY, TRUE, 1, 1 },
  { "deg/s", PL_ANGULAR_VELOCITY, FALSE, G_PI, 180 },
  { "Hz", PL_FREQUENCY, TRUE, 1, 1 },
  { "kHz", PL_FREQUENCY, TRUE, 1e3, 1 },
  { "MHz", PL_FREQUENCY, TRUE, 1e6, 1 },
  { "mHz", PL_FREQUENCY, FALSE, 1, 1e3 },
  { "rad/s", PL_FREQUENCY, FALSE, 1, 2 * G_PI },
  { "/s", PL_RATE, TRUE, 1, 1 },
  { "1/s", PL_RATE, FALSE, 1, 1 },
  { "s⁻¹", PL_RATE, FALSE, 1, 1 },
  { "N·s/m²", PL_LINE_DAMPING, TRUE, 1, 1 },
  { "kN·s/m²", PL_LINE_DAMPING, TRUE, 1e3, 1 },
  { "MN·s/m²", PL_LINE_DAMPING, TRUE, 1e6, 1 },
  { "Pa·s", PL_LINE_DAMPING, FALSE, 1, 1 },
};

static const Unit no_unit = { "", PL_NUMBER, TRUE, 1, 1 };

/* One spelling for µ and u, for ², ^2 and 2, for ⁻¹ and ^-1, and for N·m, N*m and Nm. */
static char *
fold_symbol (const char *symbol)
{
  g_autofree char *plain = g_utf8_normalize (symbol, -1, G_NORMALIZE_NFKC);
  GString *folded = g_string_new (NULL);

  for (const char *at = plain; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (g_utf8_strchr (" ^*·⋅", -1, letter) == NULL)
        g_string_append_unichar (folded, letter == 0x3bc ? 'u' : letter == 0x2212 ? '-' : letter);
    }
  return g_string_free (folded, FALSE);
}

/* Letter case is ignored, except where it tells milli from mega. */
static const Unit *
find_unit (const char *symbol, PlDimension dimension)
{
  g_autofree char *typed = fold_symbol (symbol);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    {
      if (units[i].dimension != dimension)
        continue;

      g_autofree char *known = fold_symbol (units[i].symbol);
      gboolean case_matters =
          (dimension == PL_FORCE || dimension == PL_FREQUENCY) && g_ascii_tolower (known[0]) == 'm';

      if (g_ascii_strcasecmp (typed, known) == 0 && (!case_matters || typed[0] == known[0]))
        return &units[i];
    }
  return NULL;
}

/* The largest preferred unit that is no larger than `value`; the SI unit for zero. */
static const Unit *
find_preferred_unit (double value, PlDimension dimension)
{
  const Unit *best = &no_unit;
  double size = value == 0 ? 1 : fabs (value) * (1 + 1e-12);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].dimension == dimension && units[i].is_preferred
        && (best == &no_unit || units[i].numerator / units[i].denominator <= size))
      best = &units[i];
  return best;
}

static gboolean
refuse_unit (const char *symbol, PlDimension dimension, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);

  if (dimension == PL_NUMBER)
    return PL_REFUSE (error, NULL, _ ("“%s” follows the number; give a plain number with no unit"), symbol);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i].dimension == dimension)
      g_string_append_printf (known, "%s%s", known->len > 0 ? ", " : "", units[i].symbol);
  return PL_REFUSE (error, NULL, _ ("“%s” is not a unit for this value; use one of %s"), symbol, known->str);
}

/* Reads a decimal number or a fraction, and returns the text after it, or NULL if there is none. */
static char *
split_number (const char *text, double *number)
{
  g_autoptr (GString) plain = g_string_new (text);
  char *rest;

  g_string_replace (plain, "−", "-", 0);
  g_string_replace (plain, "\u00a0", " ", 0);
  g_string_replace (plain, ",", ".", 1);
  *number = g_ascii_strtod (plain->str, &rest);
  if (rest == plain->str || strpbrk (plain->str, "xX") != NULL)
    return NULL;

  rest += strspn (rest, " ");
  if (*rest == '/' && g_ascii_tolower (rest[1]) != 's')
    {
      const char *divisor = rest + 1;

      *number /= g_ascii_strtod (divisor, &rest);
      if (rest == divisor)
        return NULL;
    }
  return g_strstrip (g_strdup (rest));
}

gboolean
pl_quantity_may_mark_thousands (const char *text, char mark)
{
  if (strchr (text, mark) == NULL)
    return FALSE;

  g_autofree char *pattern = g_strdup_printf ("^(-|\\+|−)?[1-9]\\d{0,2}[%c]\\d{3}(\\D|$)", mark);

  return g_regex_match_simple (pattern, text, 0, 0);
}

gboolean
pl_quantity_parse (const char *text, PlDimension dimension, double *value, GError **error)
{
  double number;
  g_autofree char *symbol = split_number (text, &number);

  const Unit *unit = symbol == NULL || *symbol == '\0' ? &no_unit : find_unit (symbol, dimension);

  if (symbol == NULL || (unit == NULL && strchr ("0123456789.,", *symbol) != NULL))
    return PL_REFUSE (error, NULL, _ ("“%s” is not a number; write one such as 2700, 0.5 or 7e10"), text);
  if (pl_quantity_may_mark_thousands (text, ','))
    return PL_REFUSE (error, NULL,
                      _ ("the comma in “%s” could mark thousands or decimals; leave it out, or use a point"),
                      text);
  if (unit == NULL)
    return refuse_unit (symbol, dimension, error);

  *value = number * unit->numerator / unit->denominator;
  if (!isfinite (*value))
    return PL_REFUSE (error, NULL, _ ("“%s” is not a finite number"), text);
  return TRUE;
}

char *
pl_quantity_format (double value, PlDimension dimension, const char *like, int digits)
{
  double number = 0;
  g_autofree char *symbol = like != NULL ? split_number (like, &number) : NULL;
  const Unit *unit = symbol != NULL ? find_unit (symbol, dimension) : NULL;
  g_autofree char *format = g_strdup_printf ("%%.%dg", digits);
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (unit != NULL)
    number = fabs (value) * unit->denominator / unit->numerator;
  if (unit == NULL || number < 0.01 || number >= 1e4)
    unit = find_preferred_unit (value, dimension);

  /* Round first, then print in full, so that 2700 to two digits is not 2.7e+03. */
  g_ascii_formatd (text, sizeof text, format, value * unit->denominator / unit->numerator + 0.0);
  g_ascii_formatd (text, sizeof text, "%.12g", g_ascii_strtod (text, NULL));
  return g_strchomp (g_strdup_printf ("%s %s", text, unit->symbol));
}

char *
pl_quantity_spell_out (const char *text, PlDimension dimension)
{
  double number;
  g_autofree char *symbol = split_number (text, &number);

  if (symbol == NULL || *symbol != '\0')
    return g_strdup (text);
  return g_strchomp (g_strdup_printf ("%s %s", text, find_preferred_unit (0, dimension)->symbol));
}

gboolean
pl_frequency_parse (const char *text, double *frequency, GError **error)
{
  if (!pl_quantity_parse (text, PL_FREQUENCY, frequency, error))
    return FALSE;
  if (*frequency != 0 && (*frequency < 1e-12 || *frequency > 1e15))
    return PL_REFUSE (error, NULL, _ ("%s is out of range; give a frequency from 1e-12 Hz to 1e15 Hz"), text);
  return TRUE;
}
