/* The parser's place in the text of a formula, and its first error. After an error it sees only the end of
 * the text, so every rule of the grammar returns. */
#pragma once

#include "model/formula/scanner.h"

typedef struct
{
  const char *text;
  PlToken previous, token; /* the one that it has taken, and the next */
  GError *error;
} PlCursor;

/* Moves on to the token after the next, or to the first one from `place` on. */
void pl_cursor_advance (PlCursor *self);
void pl_cursor_move (PlCursor *self, const char *place);

/* Whether a symbol is next. The second also takes it. */
gboolean pl_cursor_sees (const PlCursor *self, const char *symbol);
gboolean pl_cursor_accept (PlCursor *self, const char *symbol);

/* Takes the bracket that closes the one at `opening`, or fails. */
void pl_cursor_close_bracket (PlCursor *self, const char *opening);

void pl_cursor_fail (PlCursor *self, const char *place, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Fails on the next token, where a value or else an operator should be. */
void pl_cursor_fail_at_token (PlCursor *self, gboolean wants_value);
