#include "model/formula/literals.h"

#include "model/formula/names.h"
#include "model/units/compound.h"
#include "model/units/number.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The ways to write feet and inches that are more than a number and a unit. A hyphen is a minus sign, except
 * in 1-1/2 in and 3'-6". */
#define DECIMAL "\\d+(?:\\.\\d+)?"
#define FRACTION "(?:(?:\\d+(?: +|-))?\\d+/\\d+|\\d+ *(?:½|¼|¾|⅛|⅜|⅝|⅞))"
#define FEET " *(?:(?:ft|feet|foot)(?![a-z])|(?:'|′|’)(?!'))"
#define INCHES " *(?:in(?:ch|ches)?(?![a-z0-9])|\"|″|”|'')"
#define IMPERIAL_LENGTH                                                                                      \
  DECIMAL "(?:(?:'|′|’)-|" FEET " *)(?:" FRACTION "|" DECIMAL ")" INCHES "|" FRACTION "(?:" INCHES "|" FEET  \
          ")"

/* A formula's own names come before the units. So do h and L, which are more often a thickness and a span
 * than an hour and a litre; min is the minute unless it is called. */
static gboolean
is_reserved (const char *word, const char *end, gboolean follows_slash)
{
  PlToken token = pl_token_scan (word);

  if (token.type != PL_TOKEN_NAME)
    return FALSE;
  if (pl_function_find (token.spelling) != NULL)
    return *pl_text_skip_spaces (end) == '(';
  if (g_str_equal (token.spelling, "h"))
    return !follows_slash;
  return g_str_equal (token.spelling, "l") || pl_name_is_known (token.spelling);
}

/* A pound is a force here, and g an acceleration. */
static const char *
scan_unit (const char *place, PlUnit *unit)
{
  const PlUnitReading reading = PL_READ_POUND_AS_FORCE | PL_READ_G_AS_GRAVITY;
  PlUnit other;
  const char *end = pl_unit_scan (place, reading, is_reserved, unit);
  const char *other_end = pl_unit_scan (place, reading | PL_READ_ANY_CASE, is_reserved, &other);

  if (other_end == NULL || (end != NULL && other_end <= end))
    return end;
  *unit = other;
  return other_end;
}

gboolean
pl_literal_is_unit (const char *place)
{
  return *place != '(' && scan_unit (place, &(PlUnit){ 0 }) != NULL;
}

static PlTermDimension
get_dimension (const PlUnit *unit)
{
  return (PlTermDimension){
    TRUE, TRUE, { unit->powers[PL_BASE_MASS], unit->powers[PL_BASE_LENGTH], unit->powers[PL_BASE_TIME] }, 0
  };
}

PlTerm
pl_literal_read_unit (const PlBuilder *builder, PlTerm term, gboolean is_divisor)
{
  PlCursor *cursor = builder->cursor;
  const PlNode *node = pl_expression_get (builder->expression, term.node);
  const char *place = cursor->token.start, *end;
  PlUnit unit;

  if (cursor->error != NULL || node->operation != PL_OP_CONSTANT || term.dimension.is_known || *place == '('
      || (is_divisor && *place == '/') || (end = scan_unit (place, &unit)) == NULL)
    return term;
  pl_cursor_move (cursor, end);
  return pl_term_constant (builder, pl_unit_to_si (&unit, node->constant), get_dimension (&unit));
}

/* The end of the length in feet and inches at `place`, or NULL. */
static const char *
scan_imperial_length (const char *place, double *length)
{
  static GRegex *pattern;
  g_autoptr (GMatchInfo) match = NULL;

  if (g_once_init_enter (&pattern))
    g_once_init_leave (
        &pattern, g_regex_new (IMPERIAL_LENGTH, G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_ANCHORED, 0, NULL));
  if (!g_regex_match (pattern, place, 0, &match))
    return NULL;

  g_autofree char *text = g_match_info_fetch (match, 0);

  return pl_quantity_parse (text, PL_LENGTH, length, NULL) ? place + strlen (text) : NULL;
}

/* Whether the number at the cursor begins such a text as 1/50 s. */
static gboolean
is_fraction_with_unit (const PlCursor *cursor)
{
  PlToken slash = pl_token_scan (cursor->token.end), divisor = pl_token_scan (slash.end);
  const char *after = pl_text_skip_spaces (divisor.end);

  return pl_token_is (&slash, "/") && divisor.type == PL_TOKEN_NUMBER && *after != '/'
         && pl_literal_is_unit (after);
}

/* The inch or the foot of a fraction may be the start of a longer unit, as in 1/2 in/s. */
static PlTerm
read_imperial_length (const PlBuilder *builder, double length, const char *end)
{
  PlUnit rest = { 1, 1, 0, { 0 } };
  const char *after = *end == '/' ? scan_unit (end, &rest) : NULL;

  rest.powers[PL_BASE_LENGTH] += 1;
  pl_cursor_move (builder->cursor, after != NULL ? after : end);
  return pl_term_constant (builder, pl_unit_to_si (&rest, length), get_dimension (&rest));
}

PlTerm
pl_literal_read_number (const PlBuilder *builder, gboolean may_be_numerator)
{
  PlCursor *cursor = builder->cursor;
  double number = cursor->token.number, length;
  const char *place = cursor->token.start;
  const char *end =
      may_be_numerator || *cursor->token.end != '/' ? scan_imperial_length (place, &length) : NULL;

  if (end != NULL)
    return read_imperial_length (builder, length, end);
  if (!isfinite (number))
    pl_cursor_fail (cursor, place, _ ("the number is too large"));
  else if (may_be_numerator && is_fraction_with_unit (cursor))
    pl_cursor_fail (cursor, place, _ ("a fraction with a unit needs brackets, as in (1/50) s or 1/(50 Hz)"));
  pl_cursor_advance (cursor);
  return pl_term_constant (builder, number, PL_UNKNOWN_DIMENSION);
}
