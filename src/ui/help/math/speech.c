#include "help/math/speech.h"

#include <string.h>

/* NOLINTBEGIN(misc-no-recursion): formulas nest. */

static void say_node (GString *speech, const PlMathNode *node);

static void
say (GString *speech, const char *words)
{
  gboolean is_pause = strchr (",;.", *words) != NULL;

  /* Of two pauses in a row, the second is enough. */
  if (is_pause && g_str_has_suffix (speech->str, ","))
    g_string_truncate (speech, speech->len - 1);
  if (speech->len > 0 && !is_pause)
    g_string_append_c (speech, ' ');
  g_string_append (speech, words);
}

static gboolean
is_digit (const PlMathNode *node)
{
  return node->kind == PL_MATH_SYMBOL && (g_ascii_isdigit (node->text[0]) || node->text[0] == '.');
}

static void
say_row (GString *speech, const PlMathNode *row)
{
  for (guint i = 0; i < row->children->len; i++)
    {
      const PlMathNode *child = pl_math_node_get_child (row, i);

      if (i > 0 && is_digit (child) && is_digit (pl_math_node_get_child (row, i - 1)))
        g_string_append (speech, child->text);
      else
        say_node (speech, child);
    }
}

static void
say_between (GString *speech, const char *before, const PlMathNode *node, const char *after)
{
  say (speech, before);
  say_node (speech, node);
  if (after != NULL)
    say (speech, after);
}

static void
say_superscript (GString *speech, const PlMathNode *script)
{
  static const char *const names[][2] = {
    { "2", "squared" }, { "3", "cubed" }, { "minus 1", "inverse" }, { "transposed", "transposed" }
  };
  g_autofree char *words = pl_math_to_speech (script);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_str_equal (words, names[i][0]))
      {
        say (speech, names[i][1]);
        return;
      }
  say_between (speech, "to the power", script, ",");
}

static void
say_scripts (GString *speech, const PlMathNode *node)
{
  const PlMathNode *sub = pl_math_node_get_child (node, 1), *sup = pl_math_node_get_child (node, 2);
  gboolean is_large = node->class == PL_MATH_LARGE_OPERATOR, has_sup = !pl_math_node_is_empty (sup);

  say_node (speech, pl_math_node_get_child (node, 0));
  if (!pl_math_node_is_empty (sub))
    say_between (speech, !is_large ? "sub" : has_sup ? "from" : "over", sub, NULL);
  if (has_sup && is_large)
    say_between (speech, "to", sup, NULL);
  else if (has_sup)
    say_superscript (speech, sup);
  if (is_large)
    say (speech, "of");
}

static void
say_table (GString *speech, const PlMathNode *table)
{
  for (guint i = 0; i < table->children->len; i++)
    {
      const PlMathNode *cells = pl_math_node_get_child (table, i);

      if (i > 0)
        say (speech, table->kind == PL_MATH_MATRIX ? "; next row," : ";");
      for (guint j = 0; j < cells->children->len; j++)
        {
          if (j > 0 && (table->kind == PL_MATH_MATRIX || j % 2 == 0))
            say (speech, ",");
          say_node (speech, pl_math_node_get_child (cells, j));
        }
    }
}

static void
say_node (GString *speech, const PlMathNode *node)
{
  switch (node->kind)
    {
    case PL_MATH_SYMBOL:
      if (node->bold)
        say (speech, "bold");
      say (speech, node->spoken != NULL ? node->spoken : node->text);
      break;
    case PL_MATH_SPACE:
      break;
    case PL_MATH_ROW:
      say_row (speech, node);
      break;
    case PL_MATH_SCRIPTS:
      say_scripts (speech, node);
      break;
    case PL_MATH_FRACTION:
      say_between (speech, "fraction", pl_math_node_get_child (node, 0), NULL);
      say_between (speech, "over", pl_math_node_get_child (node, 1), "end fraction");
      break;
    case PL_MATH_ROOT:
      say_between (speech, "square root of", pl_math_node_get_child (node, 0), "end root");
      break;
    case PL_MATH_ACCENT:
      say_node (speech, pl_math_node_get_child (node, 0));
      say (speech, node->spoken);
      break;
    case PL_MATH_PARENS:
      say_between (speech, "open paren", pl_math_node_get_child (node, 0), "close paren");
      break;
    case PL_MATH_MATRIX:
      say (speech, "matrix");
      say_table (speech, node);
      say (speech, "end matrix");
      break;
    case PL_MATH_ALIGNED:
      say_table (speech, node);
      break;
    }
}

char *
pl_math_to_speech (const PlMathNode *formula)
{
  GString *speech = g_string_new (NULL);

  say_node (speech, formula);
  return g_string_free (speech, FALSE);
}

/* NOLINTEND(misc-no-recursion) */
