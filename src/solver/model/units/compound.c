#include "model/units/compound.h"

#include "model/units/number.h"

#include <math.h>
#include <string.h>

/* These bound the recursion and the whole numbers. */
#define MAX_DEPTH 4
#define MAX_POWER 9
#define MAX_FACTORS 16

typedef struct
{
  PlUnitReading reading;
  PlIsReserved is_reserved;
} Syntax;

static const PlUnit one = { 1, 1, 0, { 0 } };

static void
multiply (PlUnit *self, const PlUnit *factor, int power)
{
  self->numerator *= pow (power > 0 ? factor->numerator : factor->denominator, ABS (power));
  self->denominator *= pow (power > 0 ? factor->denominator : factor->numerator, ABS (power));
  for (int i = 0; i < PL_N_BASES; i++)
    self->powers[i] = CLAMP (self->powers[i] + power * factor->powers[i], -G_MAXINT16, G_MAXINT16);
  self->decade = CLAMP (self->decade + power * factor->decade, -G_MAXINT16, G_MAXINT16);
}

const char *
pl_unit_skip_word (const char *text)
{
  static const char *const signs[] = { "''", "′′", "’’", "'", "′", "’", "\"", "″", "”", "“", "°", "%", NULL };
  const char *at = pl_text_skip_any (text, signs);

  if (at != NULL)
    return at;
  for (at = text; g_ascii_isalpha (*at) || g_str_has_prefix (at, "µ") || g_str_has_prefix (at, "μ");)
    at = g_utf8_next_char (at);
  return at;
}

/* The text after `keyword` and a space, or NULL. */
static const char *
skip_keyword (const char *text, const char *keyword)
{
  gsize length = strlen (keyword);

  return g_ascii_strncasecmp (text, keyword, length) == 0 && text[length] == ' '
             ? pl_text_skip_spaces (text + length)
             : NULL;
}

/* As in square feet, sq. ft and cuft. It multiplies `power`. */
static const char *
scan_adjective (const char *text, int *power)
{
  static const char *const adjectives[] = { "square", "sq", "cubic", "cu" };

  for (int i = 0; i < (int) G_N_ELEMENTS (adjectives); i++)
    if (g_ascii_strncasecmp (text, adjectives[i], strlen (adjectives[i])) == 0)
      {
        text += strlen (adjectives[i]);
        *power *= 2 + i / 2;
        return pl_text_skip_spaces (text + (*text == '.'));
      }
  return text;
}

/* A word that runs on after a newton, as kNm and Ns do, ends there. */
static const char *
scan_word (const Syntax *syntax, const char *text, gboolean follows_slash, PlUnit *unit)
{
  const char *end = pl_unit_skip_word (text);
  g_autofree char *word = g_strndup (text, end - text);
  char *newton = strchr (word, 'N');

  if (end == text || (syntax->is_reserved != NULL && syntax->is_reserved (text, end, follows_slash)))
    return NULL;
  if (pl_unit_find (word, syntax->reading, unit))
    return end;
  if (newton == NULL || !pl_unit_find (newton + 1, syntax->reading, unit))
    return NULL;
  newton[1] = '\0';
  return pl_unit_find (word, syntax->reading, unit) ? text + strlen (word) : NULL;
}

/* As in m^2, m², m2 and m-2. The power is 1 if there is none. */
static const char *
scan_power (const Syntax *syntax, const char *text, int *power)
{
  const char *end = pl_number_scan_exponent (text, power);
  const char *digit = syntax->is_reserved == NULL ? pl_text_skip_minus (text) : text;

  if (end != NULL && ABS (*power) <= MAX_POWER)
    return end;
  *power = 1;
  if (*digit < (digit > text ? '1' : '2') || *digit > '4' || g_ascii_isdigit (digit[1]))
    return text;
  *power = (digit > text ? -1 : 1) * (*digit - '0');
  return digit + 1;
}

/* The sign between two factors, which may be nothing. The second has the power 1 or -1. */
static const char *
scan_separator (const Syntax *syntax, const char *text, int *power)
{
  const char *at = pl_text_skip_spaces (text);
  const char *after = *at == '/' ? at + 1 : skip_keyword (at, "per");

  *power = after != NULL ? -1 : 1;
  if (after == NULL)
    after = pl_text_skip_any (at, (const char *const[]){ "*", "·", "⋅", "×", NULL });
  if (after == NULL && syntax->is_reserved == NULL && (*text == '-' || *text == '.'))
    return text + 1;
  return after != NULL ? pl_text_skip_spaces (after) : at;
}

/* NOLINTBEGIN(misc-no-recursion) */

static const char *scan_product (const Syntax *syntax, const char *text, int depth, PlUnit *unit);

/* Multiplies `product` by a word or a bracket, to its power times `sign`. */
static const char *
scan_factor (const Syntax *syntax, const char *text, int depth, int sign, PlUnit *product)
{
  PlUnit factor;
  int power;

  text = scan_adjective (text, &sign);
  if (*text == '(' && depth < MAX_DEPTH)
    {
      text = scan_product (syntax, pl_text_skip_spaces (text + 1), depth + 1, &factor);
      text = text != NULL && *pl_text_skip_spaces (text) == ')' ? pl_text_skip_spaces (text) + 1 : NULL;
    }
  else
    text = scan_word (syntax, text, sign < 0, &factor);
  if (text == NULL)
    return NULL;

  text = scan_power (syntax, text, &power);
  multiply (product, &factor, sign * power);
  return text;
}

static const char *
scan_product (const Syntax *syntax, const char *text, int depth, PlUnit *unit)
{
  const char *end = NULL;
  int sign = 1;

  *unit = one;
  if (syntax->is_reserved == NULL && g_str_has_prefix (text, "1/"))
    text++;
  if (*text == '/' || skip_keyword (text, "per") != NULL)
    text = scan_separator (syntax, text, &sign);
  for (int i = 0; i < MAX_FACTORS && (text = scan_factor (syntax, text, depth, sign, unit)) != NULL; i++)
    {
      end = text;
      text = scan_separator (syntax, text, &sign);
    }
  return end;
}

/* NOLINTEND(misc-no-recursion) */

const char *
pl_unit_scan (const char *text, PlUnitReading reading, PlIsReserved is_reserved, PlUnit *unit)
{
  const char *end = scan_product (&(Syntax){ reading, is_reserved }, text, 0, unit);

  return end != NULL && isnormal (pl_unit_to_si (unit, 1)) ? end : NULL;
}

double
pl_unit_to_si (const PlUnit *self, double number)
{
  return number * (self->numerator * pow (10, MAX (self->decade, 0)))
         / (self->denominator * pow (10, MAX (-self->decade, 0)));
}

double
pl_unit_from_si (const PlUnit *self, double value)
{
  return pl_unit_to_si (&(PlUnit){ self->denominator, self->numerator, -self->decade, { 0 } }, value);
}
