#include "model/formula/parser.h"

#include "error.h"
#include "model/formula/functions.h"
#include "model/formula/scanner.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_LENGTH 2000 /* in bytes, which bounds the work and the depth of the recursion */

/* After an error it sees only the end of the text, so every rule returns. */
typedef struct
{
  const char *text;
  const PlScope *scope;
  PlExpression *expression;
  PlToken token; /* the next one */
  GError *error;
} Parser;

static void
advance (Parser *self)
{
  if (self->error == NULL)
    self->token = pl_token_scan (self->token.end);
}

static gboolean
sees (const Parser *self, const char *symbol)
{
  return self->token.type == PL_TOKEN_SYMBOL && g_str_equal (self->token.spelling, symbol);
}

static gboolean
accept (Parser *self, const char *symbol)
{
  if (!sees (self, symbol))
    return FALSE;
  advance (self);
  return TRUE;
}

static G_GNUC_PRINTF (3, 4) int fail (Parser *self, const char *place, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (self->error == NULL)
    pl_error_set_input (&self->error, NULL, _ ("the formula cannot be read at character %d: %s"),
                        (int) g_utf8_pointer_to_offset (self->text, place) + 1, reason);
  self->token.type = PL_TOKEN_END;
  return 0;
}

static int
fail_at_token (Parser *self, gboolean wants_value)
{
  const char *place = self->token.start;
  g_autofree char *found = g_strndup (place, self->token.end - place);

  if (*found == '=' && self->token.type == PL_TOKEN_UNKNOWN)
    return fail (self, place, _ ("a single = is no comparison; write =="));
  if (self->token.type == PL_TOKEN_UNKNOWN)
    return fail (self, place, _ ("“%s” has no meaning in a formula"), found);
  if (self->token.type == PL_TOKEN_END)
    return fail (self, place, _ ("a value is missing at its end"));
  if (wants_value)
    return fail (self, place, _ ("a value is missing before “%s”"), found);
  if (sees (self, ","))
    return fail (self, place, _ ("it has a stray comma; decimals take a point"));
  if (sees (self, ")"))
    return fail (self, place, _ ("this bracket closes none"));
  if (sees (self, ":"))
    return fail (self, place, _ ("a choice is written “condition ? a : b”"));
  return fail (self, place, _ ("an operator such as * is missing before “%s”"), found);
}

static void
close_bracket (Parser *self, const char *opening)
{
  if (self->token.type == PL_TOKEN_END)
    fail (self, opening, _ ("this bracket is never closed"));
  else if (!accept (self, ")"))
    fail_at_token (self, FALSE);
}

static int
combine (Parser *self, PlOperation operation, int a, int b)
{
  return pl_expression_add_binary (self->expression, operation, a, b);
}

/* NOLINTBEGIN(misc-no-recursion) */

static int parse_choice (Parser *self);

static int
parse_call (Parser *self, const PlFunction *function, const char *place)
{
  g_autoptr (GArray) arguments = g_array_new (FALSE, FALSE, sizeof (int));
  const char *opening = self->token.start;

  if (!accept (self, "("))
    return fail (self, place, _ ("“%s” needs brackets, as in %s(…)"), function->name, function->name);
  if (sees (self, ")"))
    return fail (self, place, _ ("“%s” needs a value in its brackets"), function->name);
  do
    g_array_append_vals (arguments, &(int){ parse_choice (self) }, 1);
  while (accept (self, ","));
  close_bracket (self, opening);

  if (function->n_arguments == 1 && arguments->len > 1)
    return fail (self, place, _ ("“%s” takes one value; decimals take a point"), function->name);
  if (function->n_arguments > 1 && (int) arguments->len != function->n_arguments)
    return fail (self, place, _ ("“%s” takes %d values, with commas between them"), function->name,
                 function->n_arguments);
  return function->add (self->expression, function, &g_array_index (arguments, int, 0), (int) arguments->len);
}

static int
parse_name (Parser *self)
{
  PlToken name = self->token;
  const PlFunction *function = pl_function_find (name.spelling);
  int node = pl_scope_add_name (self->scope, self->expression, name.spelling);

  advance (self);
  if (function != NULL)
    return parse_call (self, function, name.start);
  if (node >= 0)
    return node;

  g_autofree char *reason = pl_scope_explain_unknown (self->scope, name.spelling, sees (self, "("));

  return fail (self, name.start, "%s", reason);
}

static int
parse_primary (Parser *self)
{
  const char *place = self->token.start;
  double number = self->token.number;

  if (self->token.type == PL_TOKEN_NAME)
    return parse_name (self);
  if (self->token.type == PL_TOKEN_NUMBER)
    {
      advance (self);
      return isfinite (number) ? pl_expression_add_constant (self->expression, number)
                               : fail (self, place, _ ("the number is too large"));
    }
  if (!accept (self, "("))
    return fail_at_token (self, TRUE);

  int inner = parse_choice (self);

  close_bracket (self, place);
  return inner;
}

static int
parse_factor (Parser *self)
{
  if (accept (self, "+"))
    return parse_factor (self);
  if (accept (self, "-"))
    return pl_expression_add_unary (self->expression, PL_OP_NEGATE, parse_factor (self));

  int base = parse_primary (self);

  if (self->token.type == PL_TOKEN_SUPERSCRIPT)
    {
      int exponent = pl_expression_add_constant (self->expression, self->token.number);

      advance (self);
      return combine (self, PL_OP_POWER, base, exponent);
    }
  return accept (self, "^") ? combine (self, PL_OP_POWER, base, parse_factor (self)) : base;
}

static int
parse_product (Parser *self)
{
  int product = parse_factor (self);

  while (sees (self, "*") || sees (self, "/"))
    {
      PlOperation operation = sees (self, "*") ? PL_OP_MULTIPLY : PL_OP_DIVIDE;

      advance (self);
      product = combine (self, operation, product, parse_factor (self));
    }
  return product;
}

static int
parse_sum (Parser *self)
{
  int sum = parse_product (self);

  while (sees (self, "+") || sees (self, "-"))
    {
      PlOperation operation = sees (self, "+") ? PL_OP_ADD : PL_OP_SUBTRACT;

      advance (self);
      sum = combine (self, operation, sum, parse_product (self));
    }
  return sum;
}

/* a < b < c means a < b and b < c. An == or a != compares all that stands before it. */
static int
parse_comparison (Parser *self)
{
  int result = parse_sum (self), left = result;
  char direction = '\0'; /* of the chain so far */

  while (self->token.type == PL_TOKEN_SYMBOL && strchr ("<>=!", self->token.spelling[0]) != NULL)
    {
      char sign = self->token.spelling[0];
      PlOperation operation = self->token.spelling[1] == '=' ? PL_OP_LESS_EQUAL : PL_OP_LESS;
      gboolean is_ordering = sign == '<' || sign == '>';

      if (is_ordering && direction != '\0' && sign != direction)
        return fail (self, self->token.start,
                     _ ("a chain of comparisons must run one way, as 0.3 < x < 0.5 does; join others with "
                        "“and”"));
      advance (self);

      int right = parse_sum (self);
      int link = sign == '<'   ? combine (self, operation, left, right)
                 : sign == '>' ? combine (self, operation, right, left)
                               : combine (self, PL_OP_EQUAL, result, right);

      if (is_ordering && direction != '\0')
        result = pl_expression_add_and (self->expression, result, link);
      else
        result = sign == '!' ? pl_expression_add_not (self->expression, link) : link;
      left = is_ordering ? right : result;
      direction = (char) (is_ordering ? sign : '\0');
    }
  return result;
}

static int
parse_negation (Parser *self)
{
  return accept (self, "not") ? pl_expression_add_not (self->expression, parse_negation (self))
                              : parse_comparison (self);
}

static int
parse_conjunction (Parser *self)
{
  int result = parse_negation (self);

  while (accept (self, "&&"))
    result = pl_expression_add_and (self->expression, result, parse_negation (self));
  return result;
}

static int
parse_choice (Parser *self)
{
  int condition = parse_conjunction (self);

  while (accept (self, "||"))
    condition = pl_expression_add_or (self->expression, condition, parse_conjunction (self));

  const char *place = self->token.start;

  if (!accept (self, "?"))
    return condition;

  int first = parse_choice (self);

  if (!accept (self, ":"))
    return fail (self, place, _ ("a choice is written “condition ? a : b”"));
  return pl_expression_add_if (self->expression, condition, first, parse_choice (self));
}

/* NOLINTEND(misc-no-recursion) */

int
pl_formula_parse (const char *text, const PlScope *scope, PlExpression *expression, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  Parser self = { valid, scope, expression, pl_token_scan (valid), NULL };

  if (strlen (text) > MAX_LENGTH)
    {
      pl_error_set_input (error, NULL, _ ("the formula is longer than %d characters"), MAX_LENGTH);
      return -1;
    }

  int result = parse_choice (&self);

  if (self.token.type != PL_TOKEN_END)
    fail_at_token (&self, FALSE);
  if (self.error == NULL)
    return result;
  g_propagate_error (error, self.error);
  return -1;
}
