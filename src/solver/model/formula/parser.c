#include "model/formula/parser.h"

#include "error.h"
#include "model/formula/literals.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_LENGTH 2000 /* in bytes, which bounds the work and the depth of the recursion */

typedef struct
{
  PlCursor *cursor;
  const PlBuilder *builder;
  PlExpression *expression;
  const PlScope *scope;
} Parser;

/* Where a factor stands, which decides whether a unit after it is its own. */
typedef enum
{
  AS_FACTOR,
  AS_DIVISOR,
  AS_EXPONENT,
} Role;

static PlTerm
make_truth (int node)
{
  return (PlTerm){ node, PL_NO_DIMENSION };
}

/* NOLINTBEGIN(misc-no-recursion) */

static PlTerm parse_choice (const Parser *self);

static PlTerm
parse_call (const Parser *self, const PlFunction *function, const char *place)
{
  g_autoptr (GArray) arguments = g_array_new (FALSE, FALSE, sizeof (PlTerm));
  const char *opening = self->cursor->token.start;

  if (!pl_cursor_accept (self->cursor, "(") || pl_cursor_sees (self->cursor, ")"))
    pl_cursor_fail (self->cursor, place, _ ("“%s” needs its values in brackets, as in %s(…)"), function->name,
                    function->name);
  do
    {
      PlTerm argument = parse_choice (self);

      g_array_append_val (arguments, argument);
    }
  while (pl_cursor_accept (self->cursor, ","));
  pl_cursor_close_bracket (self->cursor, opening);
  return pl_term_call (self->builder, place, function, &g_array_index (arguments, PlTerm, 0),
                       (int) arguments->len);
}

/* Euler's number is e only before a power, so that "2 e-3" is an error. */
static PlTerm
parse_name (const Parser *self)
{
  PlToken name = self->cursor->token;
  const PlFunction *function = pl_function_find (name.spelling);
  PlTerm term = { 0 };

  pl_cursor_advance (self->cursor);
  if (function != NULL)
    return parse_call (self, function, name.start);

  gboolean is_euler = g_str_equal (name.spelling, "e") && pl_cursor_sees (self->cursor, "^");

  if (!pl_scope_add_name (self->scope, self->expression, is_euler ? "_e" : name.spelling, &term))
    {
      g_autofree char *reason = pl_scope_explain_unknown (
          self->scope, &name, pl_cursor_sees (self->cursor, "("), pl_literal_is_unit (name.start));

      pl_cursor_fail (self->cursor, name.start, "%s", reason);
    }
  return term;
}

static PlTerm
parse_primary (const Parser *self, Role role)
{
  const char *place = self->cursor->token.start;
  PlTerm term = { 0 };

  if (self->cursor->token.type == PL_TOKEN_NAME)
    return parse_name (self);
  if (self->cursor->token.type == PL_TOKEN_NUMBER)
    return pl_literal_read_number (self->builder, role == AS_FACTOR);
  if (!pl_cursor_accept (self->cursor, "("))
    {
      pl_cursor_fail_at_token (self->cursor, TRUE);
      return term;
    }
  term = parse_choice (self);
  pl_cursor_close_bracket (self->cursor, place);
  return term;
}

/* A number is a factor only after pi and a space, as in 2 pi 50 t. In x 2 or 2.1 x 10^5 it is a slip. */
static gboolean
sees_implicit_factor (const Parser *self)
{
  const PlToken *previous = &self->cursor->previous, *next = &self->cursor->token;

  if (next->type == PL_TOKEN_NUMBER)
    return g_str_equal (previous->spelling, "pi") && next->start > previous->end;
  return next->type == PL_TOKEN_NAME || pl_token_is (next, "(");
}

/* 2 mm^2 is two square millimetres, and 10^-3 m a millimetre. */
static PlTerm
parse_factor (const Parser *self, Role role)
{
  PlCursor *cursor = self->cursor;
  PlTerm term;

  if (pl_cursor_accept (cursor, "+"))
    return parse_factor (self, role);
  if (pl_cursor_accept (cursor, "-"))
    {
      term = parse_factor (self, role);
      return (PlTerm){ pl_expression_add_unary (self->expression, PL_OP_NEGATE, term.node), term.dimension };
    }

  gboolean is_euler = cursor->token.type == PL_TOKEN_NAME && g_str_equal (cursor->token.spelling, "e");

  term = parse_primary (self, role);
  if (role != AS_EXPONENT)
    term = pl_literal_read_unit (self->builder, term, role == AS_DIVISOR);

  const char *place = cursor->token.start;
  PlTerm exponent;

  if (cursor->token.type == PL_TOKEN_SUPERSCRIPT)
    {
      exponent = pl_term_constant (self->builder, cursor->token.number, PL_NO_DIMENSION);
      pl_cursor_advance (cursor);
    }
  else if (pl_cursor_accept (cursor, "^"))
    {
      exponent = parse_factor (self, AS_EXPONENT);
      if (sees_implicit_factor (self) && !pl_token_is (&cursor->previous, ")")
          && (is_euler || cursor->token.start == cursor->previous.end)
          && !pl_literal_is_unit (cursor->token.start))
        pl_cursor_fail (cursor, cursor->token.start,
                        _ ("it is unclear where the exponent ends; write * or brackets"));
    }
  else
    return term;

  term = pl_term_combine (self->builder, place, PL_OP_POWER, term, exponent);
  return role != AS_EXPONENT ? pl_literal_read_unit (self->builder, term, role == AS_DIVISOR) : term;
}

/* A name or a bracket multiplies what stands before it, unless that is a divisor: people read 1/2pi both
 * ways. */
static PlTerm
parse_product (const Parser *self)
{
  PlTerm product = parse_factor (self, AS_FACTOR);

  for (;;)
    {
      const char *place = self->cursor->token.start;

      if (pl_cursor_accept (self->cursor, "/"))
        {
          product =
              pl_term_combine (self->builder, place, PL_OP_DIVIDE, product, parse_factor (self, AS_DIVISOR));
          place = self->cursor->token.start;
          if (!sees_implicit_factor (self))
            continue;

          /* An unknown name is the better reason. */
          parse_factor (self, AS_FACTOR);
          pl_cursor_fail (self->cursor, place,
                          _ ("it is unclear where the divisor ends; write * or brackets"));
        }
      else if (pl_cursor_accept (self->cursor, "*") || sees_implicit_factor (self))
        product =
            pl_term_combine (self->builder, place, PL_OP_MULTIPLY, product, parse_factor (self, AS_FACTOR));
      else
        return product;
    }
}

static PlTerm
parse_sum (const Parser *self)
{
  PlTerm sum = parse_product (self);

  while (pl_cursor_sees (self->cursor, "+") || pl_cursor_sees (self->cursor, "-"))
    {
      PlOperation operation = pl_cursor_sees (self->cursor, "+") ? PL_OP_ADD : PL_OP_SUBTRACT;
      const char *place = self->cursor->token.start;

      pl_cursor_advance (self->cursor);
      sum = pl_term_combine (self->builder, place, operation, sum, parse_product (self));
    }
  return sum;
}

/* a < b < c means a < b and b < c. An == or a != compares all that stands before it. */
static PlTerm
parse_comparison (const Parser *self)
{
  const PlToken *token = &self->cursor->token;
  PlTerm result = parse_sum (self), left = result;
  gboolean is_chain = FALSE;

  while (token->type == PL_TOKEN_SYMBOL && strchr ("<>=!", token->spelling[0]) != NULL)
    {
      const char *place = token->start;
      char sign = token->spelling[0];
      PlOperation operation = token->spelling[1] == '=' ? PL_OP_LESS_EQUAL : PL_OP_LESS;
      gboolean is_ordering = sign == '<' || sign == '>';

      pl_cursor_advance (self->cursor);

      PlTerm right = parse_sum (self);
      PlTerm link = sign == '<'   ? pl_term_combine (self->builder, place, operation, left, right)
                    : sign == '>' ? pl_term_combine (self->builder, place, operation, right, left)
                                  : pl_term_combine (self->builder, place, PL_OP_EQUAL, result, right);

      if (is_ordering && is_chain)
        link.node = pl_expression_add_and (self->expression, result.node, link.node);
      result = sign == '!' ? make_truth (pl_expression_add_not (self->expression, link.node)) : link;
      left = is_ordering ? right : result;
      is_chain = is_ordering;
    }
  return result;
}

static PlTerm
parse_negation (const Parser *self)
{
  if (pl_cursor_accept (self->cursor, "not"))
    return make_truth (pl_expression_add_not (self->expression, parse_negation (self).node));
  return parse_comparison (self);
}

static PlTerm
parse_conjunction (const Parser *self)
{
  PlTerm result = parse_negation (self);

  while (pl_cursor_accept (self->cursor, "&&"))
    result = make_truth (pl_expression_add_and (self->expression, result.node, parse_negation (self).node));
  return result;
}

static PlTerm
parse_choice (const Parser *self)
{
  PlTerm terms[3] = { parse_conjunction (self) };

  while (pl_cursor_accept (self->cursor, "||"))
    terms[0] =
        make_truth (pl_expression_add_or (self->expression, terms[0].node, parse_conjunction (self).node));

  const char *place = self->cursor->token.start;

  if (!pl_cursor_accept (self->cursor, "?"))
    return terms[0];
  terms[1] = parse_choice (self);
  if (!pl_cursor_accept (self->cursor, ":"))
    pl_cursor_fail (self->cursor, place, _ ("a choice is written “condition ? a : b”"));
  terms[2] = parse_choice (self);
  return pl_term_call (self->builder, place, pl_function_find ("if"), terms, 3);
}

/* NOLINTEND(misc-no-recursion) */

gboolean
pl_formula_parse (const char *text, const PlScope *scope, PlExpression *expression, PlTerm *result,
                  GError **error)
{
  if (strlen (text) > MAX_LENGTH)
    return PL_REFUSE (error, NULL, _ ("the formula is longer than %d characters"), MAX_LENGTH);

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  PlCursor cursor = { valid, .token = pl_token_scan (valid) };

  *result = parse_choice (&(Parser){ &cursor, &(PlBuilder){ expression, &cursor }, expression, scope });
  if (cursor.token.type != PL_TOKEN_END)
    pl_cursor_fail_at_token (&cursor, FALSE);
  if (cursor.error == NULL)
    return TRUE;
  g_propagate_error (error, cursor.error);
  return FALSE;
}
