#include "help/math/markup.h"

#include "help/math/parser.h"

#define THIN_SPACE "\u2009"

/* NOLINTBEGIN(misc-no-recursion): formulas nest. */

static gboolean append_node (GString *markup, const PlMathNode *node, gboolean in_script);

/* The accent is in the same run as its letter, so that the font places it. Fonts do that for Latin letters,
 * but may put it inside a Greek one. */
static void
append_symbol (GString *markup, const PlMathNode *symbol, const char *accent)
{
  g_autofree char *text = g_markup_escape_text (symbol->text, -1);

  g_string_append_printf (markup, "%s%s%s%s%s%s", symbol->bold ? "<b>" : "", symbol->italic ? "<i>" : "",
                          text, accent, symbol->italic ? "</i>" : "", symbol->bold ? "</b>" : "");
}

static gboolean
append_row (GString *markup, const PlMathNode *row, gboolean in_script)
{
  for (guint i = 0; i < row->children->len; i++)
    {
      if (!in_script && pl_math_row_get_space (row, i) > 0)
        g_string_append (markup, THIN_SPACE);
      if (!append_node (markup, pl_math_node_get_child (row, i), in_script))
        return FALSE;
    }
  return TRUE;
}

static gboolean
append_between (GString *markup, const char *before, const PlMathNode *node, const char *after,
                gboolean in_script)
{
  g_string_append (markup, before);

  gboolean fits = append_node (markup, node, in_script);

  g_string_append (markup, after);
  return fits;
}

static gboolean
append_scripts (GString *markup, const PlMathNode *node, gboolean in_script)
{
  const PlMathNode *sub = pl_math_node_get_child (node, 1), *sup = pl_math_node_get_child (node, 2);

  if (!append_node (markup, pl_math_node_get_child (node, 0), in_script))
    return FALSE;
  if (pl_math_node_is_empty (sup))
    return append_between (markup, "<sub>", sub, "</sub>", TRUE);
  return pl_math_node_is_empty (sub) && append_between (markup, "<sup>", sup, "</sup>", TRUE);
}

static gboolean
append_node (GString *markup, const PlMathNode *node, gboolean in_script)
{
  switch (node->kind)
    {
    case PL_MATH_SYMBOL:
      append_symbol (markup, node, "");
      return TRUE;
    case PL_MATH_ACCENT:
      append_symbol (markup, pl_math_node_get_child (node, 0), node->text);
      return g_ascii_isalpha (pl_math_node_get_child (node, 0)->text[0]);
    case PL_MATH_SPACE:
      g_string_append (markup, node->width < 1 ? THIN_SPACE : "\u2003");
      return TRUE;
    case PL_MATH_ROW:
      return append_row (markup, node, in_script);
    case PL_MATH_SCRIPTS:
      return append_scripts (markup, node, in_script);
    case PL_MATH_ROOT:
      return append_between (markup, "√(", pl_math_node_get_child (node, 0), ")", in_script);
    default:
      return FALSE;
    }
}

/* NOLINTEND(misc-no-recursion) */

char *
pl_math_to_markup (const PlMathNode *formula, GError **error)
{
  g_autoptr (GString) markup = g_string_new (NULL);

  if (append_between (markup, "<span face=\"serif\" allow_breaks=\"false\">", formula, "</span>", FALSE))
    return g_string_free (g_steal_pointer (&markup), FALSE);
  g_set_error_literal (error, PL_MATH_ERROR, PL_MATH_ERROR_NEEDS_DISPLAY,
                       "a line of text cannot hold this; display it");
  return NULL;
}
