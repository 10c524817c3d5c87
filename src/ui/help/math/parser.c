#include "help/math/parser.h"

#include "help/math/symbols.h"

#include <string.h>

/* NOLINTBEGIN(misc-no-recursion): formulas nest. */

typedef struct
{
  const char *rest;
  char *token; /* the next one, or "" at the end and after an error */
  GError *error;
} Parser;

G_DEFINE_QUARK (pl - math - error, pl_math_error)

static PlMathNode *parse_row (Parser *self);
static PlMathNode *parse_atom (Parser *self);

/* A token is a backslash and its letters, a backslash and one other character, or one character. */
static void
advance (Parser *self)
{
  const char *start = self->rest + strspn (self->rest, " \n"), *end = start;

  if (*end == '\\')
    end++;
  if (end > start && g_ascii_isalpha (*end))
    end += strspn (end, G_CSET_a_2_z G_CSET_A_2_Z);
  else if (*end != '\0')
    end = g_utf8_next_char (end);
  g_free (self->token);
  self->token = g_strndup (start, end - start);
  self->rest = end;
}

/* It keeps the first error and drops the rest of the input, so every loop ends and no caller has to check. */
static void
fail (Parser *self, const char *reason)
{
  if (self->error == NULL)
    self->error =
        g_error_new (PL_MATH_ERROR, PL_MATH_ERROR_SYNTAX, "%s at “%s%s”", reason, self->token, self->rest);
  self->rest = "";
  advance (self);
}

static gboolean
accept (Parser *self, const char *token)
{
  if (!g_str_equal (self->token, token))
    return FALSE;
  advance (self);
  return TRUE;
}

static void
expect (Parser *self, const char *token)
{
  g_autofree char *reason = g_strdup_printf ("expected “%s”", token);

  if (!accept (self, token))
    fail (self, reason);
}

/* The letters between braces. */
static char *
parse_word (Parser *self)
{
  GString *word = g_string_new (NULL);

  expect (self, "{");
  for (; g_ascii_isalpha (self->token[0]); advance (self))
    g_string_append (word, self->token);
  expect (self, "}");
  return g_string_free (word, FALSE);
}

/* The argument of a font or an accent. */
static PlMathNode *
parse_symbol (Parser *self)
{
  gboolean braced = accept (self, "{");
  PlMathNode *node = parse_atom (self);

  if (node->kind != PL_MATH_SYMBOL)
    fail (self, "expected a single symbol");
  if (braced)
    expect (self, "}");
  return node;
}

static PlMathNode *
parse_bold (Parser *self, gboolean upright)
{
  PlMathNode *node = parse_symbol (self);

  node->bold = TRUE;
  node->italic = node->italic && !upright;
  return node;
}

static PlMathNode *
parse_upright (Parser *self)
{
  PlMathNode *node = pl_math_node_new (PL_MATH_SYMBOL);

  node->text = parse_word (self);
  return node;
}

static PlMathNode *
parse_arguments (Parser *self, PlMathKind kind, int count)
{
  PlMathNode *node = pl_math_node_new (kind);

  for (int i = 0; i < count; i++)
    g_ptr_array_add (node->children, parse_atom (self));
  return node;
}

static PlMathNode *
parse_parens (Parser *self)
{
  PlMathNode *node = pl_math_node_new (PL_MATH_PARENS);

  expect (self, "(");
  g_ptr_array_add (node->children, parse_row (self));
  expect (self, "\\right");
  expect (self, ")");
  return node;
}

static PlMathNode *
parse_cells (Parser *self, PlMathKind kind)
{
  PlMathNode *cells = pl_math_node_new (PL_MATH_ROW);

  do
    {
      PlMathNode *cell = parse_row (self);

      /* As amsmath does, so that the = of "a &= b" is spaced on both sides. */
      if (kind == PL_MATH_ALIGNED && cells->children->len % 2 == 1)
        g_ptr_array_insert (cell->children, 0, pl_math_node_new (PL_MATH_ROW));
      g_ptr_array_add (cells->children, cell);
    }
  while (accept (self, "&"));
  return cells;
}

static PlMathNode *
parse_environment (Parser *self)
{
  g_autofree char *name = parse_word (self);
  PlMathNode *node = pl_math_node_new (g_str_equal (name, "bmatrix") ? PL_MATH_MATRIX : PL_MATH_ALIGNED);

  if (node->kind == PL_MATH_ALIGNED && !g_str_equal (name, "aligned"))
    fail (self, "unknown environment");
  do
    g_ptr_array_add (node->children, parse_cells (self, node->kind));
  while (accept (self, "\\\\"));
  expect (self, "\\end");

  g_autofree char *closed = parse_word (self);

  if (!g_str_equal (name, closed))
    fail (self, "the end of another environment");
  return node;
}

static PlMathNode *
parse_group (Parser *self)
{
  PlMathNode *node = parse_row (self);

  expect (self, "}");
  return node;
}

static PlMathNode *
parse_atom (Parser *self)
{
  if (accept (self, "{"))
    return parse_group (self);
  if (accept (self, "\\frac"))
    return parse_arguments (self, PL_MATH_FRACTION, 2);
  if (accept (self, "\\sqrt"))
    return parse_arguments (self, PL_MATH_ROOT, 1);
  if (accept (self, "\\left"))
    return parse_parens (self);
  if (accept (self, "\\begin"))
    return parse_environment (self);
  if (accept (self, "\\mathbf"))
    return parse_bold (self, TRUE);
  if (accept (self, "\\boldsymbol"))
    return parse_bold (self, FALSE);
  if (accept (self, "\\mathrm"))
    return parse_upright (self);

  PlMathNode *node = pl_math_symbol_new (self->token);

  if (node == NULL)
    {
      fail (self, "unknown command or misplaced character");
      return pl_math_node_new (PL_MATH_ROW);
    }
  advance (self);
  if (node->kind == PL_MATH_ACCENT)
    g_ptr_array_add (node->children, parse_symbol (self));
  return node;
}

static PlMathNode *
parse_script (Parser *self, const char *mark)
{
  return accept (self, mark) ? parse_atom (self) : pl_math_node_new (PL_MATH_ROW);
}

/* An atom with its scripts, of which the subscript must come first. */
static PlMathNode *
parse_scripted (Parser *self)
{
  PlMathNode *base = parse_atom (self);

  if (!g_str_equal (self->token, "_") && !g_str_equal (self->token, "^"))
    return base;

  PlMathNode *node = pl_math_node_new (PL_MATH_SCRIPTS);

  node->class = base->class;
  g_ptr_array_add (node->children, base);
  g_ptr_array_add (node->children, parse_script (self, "_"));
  g_ptr_array_add (node->children, parse_script (self, "^"));
  return node;
}

static PlMathNode *
parse_row (Parser *self)
{
  static const char *const ends[] = { "", "}", "&", "\\\\", "\\end", "\\right", NULL };
  PlMathNode *row = pl_math_node_new (PL_MATH_ROW);

  while (!g_strv_contains (ends, self->token))
    g_ptr_array_add (row->children, parse_scripted (self));
  return row;
}

/* NOLINTEND(misc-no-recursion) */

PlMathNode *
pl_math_parse (const char *tex, GError **error)
{
  Parser self = { .rest = tex };

  advance (&self);

  g_autoptr (PlMathNode) row = parse_row (&self);

  if (self.token[0] != '\0')
    fail (&self, "nothing to close");
  g_free (self.token);
  if (self.error == NULL)
    return g_steal_pointer (&row);
  g_propagate_error (error, self.error);
  return NULL;
}

PlMathNode *
pl_math_parse_equation (const char *tex, char **number, GError **error)
{
  g_auto (GStrv) parts = g_regex_split_simple ("\\\\qquad\\s*(\\(\\d+\\))\\s*$", tex, 0, 0);

  *number = parts[0] != NULL ? g_strdup (parts[1]) : NULL;
  return pl_math_parse (*number != NULL ? parts[0] : tex, error);
}
