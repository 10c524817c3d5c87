#include "model/units/number.h"

#include <math.h>
#include <string.h>

#define MAX_EXPONENT 9999

static const char *const superscripts[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };

static const struct
{
  const char *sign;
  double value;
} vulgar_fractions[] = { { "½", 0.5 },   { "¼", 0.25 },  { "¾", 0.75 },    { "⅛", 0.125 },  { "⅜", 0.375 },
                         { "⅝", 0.625 }, { "⅞", 0.875 }, { "⅓", 1.0 / 3 }, { "⅔", 2.0 / 3 } };

const char *
pl_text_skip_any (const char *text, const char *const *choices)
{
  for (; *choices != NULL; choices++)
    if (*text == **choices && g_str_has_prefix (text, *choices))
      return text + strlen (*choices);
  return NULL;
}

const char *
pl_text_skip_spaces (const char *text)
{
  while (g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return text;
}

const char *
pl_text_skip_minus (const char *text)
{
  const char *after = pl_text_skip_any (text, (const char *const[]){ "-", "−", "–", NULL });

  return after != NULL ? after : text;
}

static int
get_digit (const char *text, gboolean is_raised)
{
  for (int digit = 0; is_raised && (guchar) *text >= 0x80 && digit < 10; digit++)
    if (g_str_has_prefix (text, superscripts[digit]))
      return digit;
  return is_raised ? -1 : g_ascii_digit_value (*text);
}

static const char *
scan_digits (const char *text, gboolean is_raised, int sign, int *number)
{
  int digit = get_digit (text, is_raised);

  if (digit < 0)
    return NULL;
  for (*number = 0; digit >= 0; digit = get_digit (text, is_raised))
    {
      *number = sign * MIN (10 * ABS (*number) + digit, MAX_EXPONENT);
      text += is_raised ? strlen (superscripts[digit]) : 1;
    }
  return text;
}

const char *
pl_number_scan_exponent (const char *text, int *exponent)
{
  const char *at = pl_text_skip_any (pl_text_skip_spaces (text), (const char *const[]){ "^", "**", NULL });

  if (at == NULL)
    return g_str_has_prefix (text, "⁻") ? scan_digits (text + strlen ("⁻"), TRUE, -1, exponent)
                                        : scan_digits (text, TRUE, 1, exponent);
  at = pl_text_skip_spaces (at);

  gboolean has_bracket = *at == '(';
  const char *sign = at + has_bracket, *digits = *sign == '+' ? sign + 1 : pl_text_skip_minus (sign);

  at = scan_digits (digits, FALSE, digits > sign && *sign != '+' ? -1 : 1, exponent);
  if (at == NULL || (has_bracket ? *at != ')' : *at == '.' && g_ascii_isdigit (at[1])))
    return NULL;
  return at + has_bracket;
}

/* The C library would also read hexadecimals. */
static const char *
scan_decimal (const char *text, double *number)
{
  char *end;

  *number = g_ascii_strtod (text, &end);
  if (end == text || strcspn (text, "xX") < (gsize) (end - text))
    return NULL;
  return end;
}

static const char *
scan_power_of_ten (const char *text, double *number)
{
  int exponent = 0;
  const char *end = g_str_has_prefix (text, "10") ? pl_number_scan_exponent (text + 2, &exponent) : NULL;

  if (end != NULL)
    *number = exponent < 0 ? *number / pow (10, -exponent) : *number * pow (10, exponent);
  return end;
}

static const char *
scan_scientific (const char *text, double *number)
{
  static const char *const times[] = { "*", "x", "X", "×", "·", "⋅", NULL };
  const char *end;

  *number = 1;
  if ((end = scan_power_of_ten (text, number)) != NULL || (end = scan_decimal (text, number)) == NULL)
    return end;

  const char *power = pl_text_skip_any (pl_text_skip_spaces (end), times);

  power = power != NULL ? scan_power_of_ten (pl_text_skip_spaces (power), number) : NULL;
  return power != NULL ? power : end;
}

static const char *
scan_vulgar_fraction (const char *text, double *fraction)
{
  for (gsize i = 0; i < G_N_ELEMENTS (vulgar_fractions); i++)
    if (g_str_has_prefix (text, vulgar_fractions[i].sign))
      {
        *fraction = vulgar_fractions[i].value;
        return g_utf8_next_char (text);
      }
  return NULL;
}

/* The proper fraction of a mixed number. */
static const char *
scan_proper_fraction (const char *text, double *fraction)
{
  int above, below;
  const char *at = scan_digits (text, FALSE, 1, &above);

  if (at == NULL)
    return scan_vulgar_fraction (text, fraction);
  if (*at != '/' || (at = scan_digits (at + 1, FALSE, 1, &below)) == NULL || above >= below
      || below >= MAX_EXPONENT)
    return NULL;
  *fraction = (double) above / below;
  return at;
}

const char *
pl_number_scan (const char *text, gboolean may_hyphenate, double *number)
{
  const char *end = scan_scientific (text, number), *rest;
  double part;

  if (end == NULL)
    return scan_vulgar_fraction (text, number);

  const char *next = pl_text_skip_spaces (end);
  gboolean is_whole = end == text + strspn (text, "0123456789");

  if (is_whole
      && (rest = scan_proper_fraction (may_hyphenate && *end == '-' ? end + 1 : next, &part)) != NULL)
    *number += part;
  else if (*next == '/' && (rest = scan_decimal (next + 1, &part)) != NULL && isfinite (part))
    *number /= part;
  else
    return end;
  return rest;
}
