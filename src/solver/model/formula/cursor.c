#include "model/formula/cursor.h"

#include "error.h"

#include <glib/gi18n.h>
#include <string.h>

void
pl_cursor_move (PlCursor *self, const char *place)
{
  if (self->error != NULL)
    return;
  self->previous = self->token;
  self->previous.end = place;
  self->token = pl_token_scan (place);
}

void
pl_cursor_advance (PlCursor *self)
{
  pl_cursor_move (self, self->token.end);
}

gboolean
pl_cursor_sees (const PlCursor *self, const char *symbol)
{
  return pl_token_is (&self->token, symbol);
}

gboolean
pl_cursor_accept (PlCursor *self, const char *symbol)
{
  if (!pl_cursor_sees (self, symbol))
    return FALSE;
  pl_cursor_advance (self);
  return TRUE;
}

void
pl_cursor_close_bracket (PlCursor *self, const char *opening)
{
  if (self->token.type == PL_TOKEN_END)
    pl_cursor_fail (self, opening, _ ("this bracket is never closed"));
  else if (!pl_cursor_accept (self, ")"))
    pl_cursor_fail_at_token (self, FALSE);
}

void
pl_cursor_fail (PlCursor *self, const char *place, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (self->error == NULL)
    pl_error_set_input (&self->error, NULL, _ ("the formula cannot be read at character %d: %s"),
                        (int) g_utf8_pointer_to_offset (self->text, place) + 1, reason);
  self->token.type = PL_TOKEN_END;
}

static char *
explain_token (const PlToken *token, gboolean wants_value)
{
  g_autofree char *found = g_strndup (token->start, token->end - token->start);

  if (token->type == PL_TOKEN_END)
    return g_strdup (_ ("a value is missing at its end"));
  if (g_str_equal (found, "="))
    return g_strdup (_ ("a single = is not a comparison; write ==, <= or >="));
  if (token->type == PL_TOKEN_UNKNOWN && strchr ("&|!~", *found) != NULL)
    return g_strdup_printf (_ ("“%s” is not an operator; write “and”, “or” or “not”"), found);
  if (token->type == PL_TOKEN_UNKNOWN && strchr ("[]{}", *found) != NULL)
    return g_strdup (_ ("only round brackets group terms"));
  if (token->type == PL_TOKEN_UNKNOWN)
    return g_strdup_printf (_ ("“%s” has no meaning in a formula"), found);
  if (wants_value)
    return g_strdup_printf (_ ("a value is missing before “%s”"), found);
  if (pl_token_is (token, ","))
    return g_strdup (_ ("it has a stray comma; decimals take a point"));
  if (pl_token_is (token, ")"))
    return g_strdup (_ ("this bracket was never opened"));
  if (pl_token_is (token, ":"))
    return g_strdup (_ ("a choice is written “condition ? a : b”"));
  return g_strdup_printf (_ ("an operator such as * is missing before “%s”"), found);
}

void
pl_cursor_fail_at_token (PlCursor *self, gboolean wants_value)
{
  g_autofree char *reason = explain_token (&self->token, wants_value);

  pl_cursor_fail (self, self->token.start, "%s", reason);
}
