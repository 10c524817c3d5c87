#include "text/numbers.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define GROUP_SPACE "\u202f"

static const char *const prefixes[] = { "y", "z", "a", "f", "p", "n", "µ", "m",
                                        "",  "k", "M", "G", "T", "P", "E" };
#define NO_PREFIX 8

const char *
pl_choose_prefix (double size, double *unit)
{
  double power = size > 0 ? floor (log10 (size) / 3 + 1e-9) : 0;
  int last = G_N_ELEMENTS (prefixes) - 1;
  int index = (int) CLAMP (power + NO_PREFIX, 0, last);

  *unit = pow (1000, index - NO_PREFIX);
  return prefixes[index];
}

gboolean
pl_unit_takes_prefix (const char *unit)
{
  return !g_strv_contains ((const char *[]){ "°", "%", "", NULL }, unit);
}

static double
round_to_digits (double value, int digits)
{
  double last = value != 0 ? pow (10, floor (log10 (fabs (value))) - digits + 1) : 1;

  return round (value / last) * last;
}

char *
pl_format_fixed (double value, int decimals)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%.*f", CLAMP (decimals, 0, 12), fabs (value));
  for (gssize at = (gssize) strspn (text->str, "0123456789") - 3; at > 0; at -= 3)
    g_string_insert (text, at, GROUP_SPACE);
  if (value < 0)
    g_string_prepend (text, "−");
  return g_string_free (text, FALSE);
}

char *
pl_format_number (double value, int digits)
{
  value = round_to_digits (value, digits);
  if (value != 0 && (fabs (value) >= 1e9 || fabs (value) < 1e-6))
    return g_strdup_printf ("%.*e", digits - 1, value);
  return pl_format_fixed (value, value != 0 ? digits - 1 - (int) floor (log10 (fabs (value)) + 1e-12) : 0);
}

char *
pl_format_si (double value, const char *unit, int digits)
{
  double factor;
  gboolean is_angle = !pl_unit_takes_prefix (unit);
  const char *prefix = pl_choose_prefix (is_angle ? 1 : fabs (round_to_digits (value, digits)), &factor);
  g_autofree char *number = pl_format_number (value / factor, digits);

  return g_strconcat (number, is_angle ? "" : " ", prefix, unit, NULL);
}

char *
pl_format_frequency (double hertz, int digits)
{
  if (hertz >= 1e5 || hertz < 0.01)
    return pl_format_si (hertz, "Hz", digits);

  g_autofree char *number = pl_format_number (hertz, digits);

  return g_strdup_printf ("%s Hz", number);
}

double
pl_round_up (double value)
{
  double decade = pow (10, floor (log10 (value))), mantissa = value / decade * (1 - 1e-9);

  if (mantissa <= 2)
    return decade * (mantissa <= 1 ? 1 : 2);
  return decade * (mantissa <= 5 ? 5 : 10);
}

char *
pl_format_percent (const char *number)
{
  /* Translators: a percentage. */
  return g_strdup_printf (_ ("%s%%"), number);
}
