#include "help/math/layout.h"

#include <math.h>

/* Lengths are in ems. */
#define RULE 0.06    /* the thickness of a line */
#define GAP 0.16     /* between a line and what it spans */
#define PADDING 0.12 /* beside a fraction or a matrix */

#define SCRIPT_SCALE 0.72
#define SUBSCRIPT_DROP 0.2
#define SUPERSCRIPT_RISE 0.42

/* The least height and depth of a fraction's parts and of a table's rows, which keep baselines even. */
#define STRUT_HEIGHT 0.76
#define STRUT_DEPTH 0.2
#define ROW_HEIGHT 1.0
#define ROW_DEPTH 0.4

#define ROW_GAP 0.45   /* between aligned equations */
#define COLUMN_GAP 1.0 /* in a matrix; twice this between equations that stand side by side */
#define BRACKET_WIDTH 0.28

#define INTEGRAL_HEIGHT 2.2
#define SUM_HEIGHT 1.4

/* NOLINTBEGIN(misc-no-recursion): formulas nest. */

static PlMathBox *lay_out (const PlMathNode *node, gboolean in_script);

static PlMathBox *
lay_out_child (const PlMathNode *node, guint index, gboolean in_script)
{
  return lay_out (pl_math_node_get_child (node, index), in_script);
}

/* A glyph that is stretched to a total height and centred on the axis. Its strokes thicken less. */
static PlMathBox *
new_tall_glyph (const char *text, double size, double max_widening)
{
  g_autoptr (PlMathBox) glyph = pl_math_box_new_text (text, FALSE, FALSE);
  PlMathBox *box = pl_math_box_new ();
  double stretch = fmax (1, size / (glyph->height + glyph->depth));

  pl_math_box_scale (glyph, fmin (stretch, max_widening), stretch);
  pl_math_box_add (box, glyph, 0, (glyph->height - glyph->depth) / 2 - PL_MATH_AXIS);
  return box;
}

static gboolean
is_sum (const PlMathNode *node)
{
  return g_strcmp0 (node->text, "∑") == 0;
}

static PlMathBox *
lay_out_symbol (const PlMathNode *node)
{
  if (node->class == PL_MATH_LARGE_OPERATOR)
    return new_tall_glyph (node->text, is_sum (node) ? SUM_HEIGHT : INTEGRAL_HEIGHT, 1.4);
  return pl_math_box_new_text (node->text, node->italic, node->bold);
}

static PlMathBox *
lay_out_row (const PlMathNode *row, gboolean in_script)
{
  PlMathBox *box = pl_math_box_new ();

  for (guint i = 0; i < row->children->len; i++)
    {
      g_autoptr (PlMathBox) part = lay_out_child (row, i, in_script);

      pl_math_box_add (box, part, box->width + (in_script ? 0 : pl_math_row_get_space (row, i)), 0);
    }
  return box;
}

static PlMathBox *
lay_out_script (const PlMathNode *node, guint index)
{
  PlMathBox *box = lay_out_child (node, index, TRUE);

  pl_math_box_scale (box, SCRIPT_SCALE, SCRIPT_SCALE);
  return box;
}

/* The limits of a sum stand below and above it. */
static PlMathBox *
lay_out_limits (const PlMathBox *base, const PlMathBox *sub, const PlMathBox *sup)
{
  PlMathBox *box = pl_math_box_new ();
  double width = fmax (base->width, fmax (sub->width, sup->width));

  pl_math_box_add (box, base, (width - base->width) / 2, 0);
  pl_math_box_add (box, sub, (width - sub->width) / 2, base->depth + GAP + sub->height);
  pl_math_box_add (box, sup, (width - sup->width) / 2, -base->height - GAP - sup->depth);
  return box;
}

static PlMathBox *
lay_out_scripts (const PlMathNode *node, gboolean in_script)
{
  g_autoptr (PlMathBox) base = lay_out_child (node, 0, in_script);
  g_autoptr (PlMathBox) sub = lay_out_script (node, 1);
  g_autoptr (PlMathBox) sup = lay_out_script (node, 2);

  if (is_sum (pl_math_node_get_child (node, 0)))
    return lay_out_limits (base, sub, sup);

  /* Beside a tall base they follow its top and its foot, and an integral's foot lies to the left. */
  double rise = fmax (SUPERSCRIPT_RISE, base->height - 0.5), drop = fmax (SUBSCRIPT_DROP, base->depth);
  double kern = node->class == PL_MATH_LARGE_OPERATOR ? 0.35 * base->width : 0;
  PlMathBox *box = pl_math_box_new ();

  pl_math_box_add (box, base, 0, 0);
  if (sup->width > 0)
    {
      pl_math_box_add (box, sup, base->width, -rise);
      drop = fmax (drop, sub->height + sup->depth + GAP - rise);
    }
  if (sub->width > 0)
    pl_math_box_add (box, sub, base->width - kern, drop);
  box->width += RULE;
  return box;
}

static PlMathBox *
lay_out_fraction (const PlMathNode *node, gboolean in_script)
{
  g_autoptr (PlMathBox) above = lay_out_child (node, 0, in_script);
  g_autoptr (PlMathBox) below = lay_out_child (node, 1, in_script);
  PlMathBox *box = pl_math_box_new ();
  double bar = fmax (above->width, below->width) + PADDING, middle = PADDING + bar / 2;

  pl_math_box_add (box, above, middle - above->width / 2,
                   -PL_MATH_AXIS - GAP - fmax (above->depth, STRUT_DEPTH));
  pl_math_box_add (box, below, middle - below->width / 2,
                   -PL_MATH_AXIS + GAP + fmax (below->height, STRUT_HEIGHT));
  pl_math_box_add_rule (box, PADDING, -PL_MATH_AXIS - RULE / 2, bar, RULE);
  box->width += PADDING;
  return box;
}

static PlMathBox *
lay_out_root (const PlMathNode *node, gboolean in_script)
{
  g_autoptr (PlMathBox) inside = lay_out_child (node, 0, in_script);
  double top = -inside->height - GAP - RULE;
  g_autoptr (PlMathBox) sign = new_tall_glyph ("√", inside->depth - top, 1);
  PlMathBox *box = pl_math_box_new ();

  pl_math_box_add (box, sign, 0, top + sign->height);
  pl_math_box_add (box, inside, sign->width, 0);
  pl_math_box_add_rule (box, sign->width, top, inside->width, RULE);
  return box;
}

/* The spacing form of a combining character. Dots are bold, or each would be a faint pixel. */
static PlMathBox *
new_accent_mark (const char *accent, double letter_width)
{
  if (!g_str_equal (accent, "\u0304"))
    return pl_math_box_new_text (g_str_equal (accent, "\u0307") ? "˙" : "¨", FALSE, TRUE);

  PlMathBox *bar = pl_math_box_new ();

  pl_math_box_add_rule (bar, 0, -RULE, letter_width - PADDING, RULE);
  return bar;
}

/* Fonts place combining characters poorly on Greek letters, so the mark is placed here. */
static PlMathBox *
lay_out_accent (const PlMathNode *node)
{
  const PlMathNode *letter = pl_math_node_get_child (node, 0);
  PlMathBox *box = lay_out_symbol (letter);
  g_autoptr (PlMathBox) mark = new_accent_mark (node->text, box->width);
  double slant = letter->italic ? 0.12 * box->height : 0;

  pl_math_box_add (box, mark, fmax (0, (box->width - mark->width) / 2 + slant),
                   -box->height - PADDING - mark->depth);
  return box;
}

static PlMathBox *
lay_out_parens (const PlMathNode *node, gboolean in_script)
{
  g_autoptr (PlMathBox) inside = lay_out_child (node, 0, in_script);
  double size = 2 * fmax (inside->height - PL_MATH_AXIS, inside->depth + PL_MATH_AXIS) + GAP;
  g_autoptr (PlMathBox) closing = new_tall_glyph (")", size, 1.2);
  PlMathBox *box = new_tall_glyph ("(", size, 1.2);

  pl_math_box_add (box, inside, box->width, 0);
  pl_math_box_add (box, closing, box->width, 0);
  return box;
}

/* Column `j` of a table, as one box for each row. A row that is too short gets an empty one. */
static GPtrArray *
lay_out_column (const PlMathNode *table, guint j, double *width)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_math_box_free);

  *width = 0;
  for (guint i = 0; i < table->children->len; i++)
    {
      const PlMathNode *row = pl_math_node_get_child (table, i);
      PlMathBox *cell = j < row->children->len ? lay_out_child (row, j, FALSE) : pl_math_box_new ();

      *width = fmax (*width, cell->width);
      g_ptr_array_add (cells, cell);
    }
  return cells;
}

/* The rows of a table, each as one box in which the cells have their places. */
static GPtrArray *
lay_out_lines (const PlMathNode *table)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_math_box_free);
  gboolean is_matrix = table->kind == PL_MATH_MATRIX;
  guint n_columns = 0;
  double x = 0;

  for (guint i = 0; i < table->children->len; i++)
    {
      n_columns = MAX (n_columns, pl_math_node_get_child (table, i)->children->len);
      g_ptr_array_add (lines, pl_math_box_new ());
    }
  for (guint j = 0; j < n_columns; j++)
    {
      double width, alignment = is_matrix ? 0.5 : j % 2 == 0 ? 1 : 0;
      g_autoptr (GPtrArray) cells = lay_out_column (table, j, &width);

      for (guint i = 0; i < cells->len; i++)
        {
          const PlMathBox *cell = g_ptr_array_index (cells, i);

          pl_math_box_add (g_ptr_array_index (lines, i), cell, x + alignment * (width - cell->width), 0);
        }
      x += width + (is_matrix ? COLUMN_GAP : j % 2 == 1 ? 2 * COLUMN_GAP : 0);
    }
  return lines;
}

static PlMathBox *
lay_out_table (const PlMathNode *table)
{
  g_autoptr (GPtrArray) lines = lay_out_lines (table);
  g_autoptr (PlMathBox) stack = pl_math_box_new ();
  PlMathBox *box = pl_math_box_new ();
  double gap = table->kind == PL_MATH_ALIGNED ? ROW_GAP : 0;

  for (guint i = 0; i < lines->len; i++)
    {
      PlMathBox *line = g_ptr_array_index (lines, i);

      line->height = fmax (line->height, ROW_HEIGHT);
      line->depth = fmax (line->depth, ROW_DEPTH);
      pl_math_box_add (stack, line, 0, stack->depth + (i > 0 ? gap : 0) + line->height);
    }
  pl_math_box_add (box, stack, 0, -stack->depth / 2 - PL_MATH_AXIS);
  return box;
}

static PlMathBox *
lay_out_matrix (const PlMathNode *node)
{
  g_autoptr (PlMathBox) inside = lay_out_table (node);
  PlMathBox *box = pl_math_box_new ();
  double top = -inside->height - RULE, size = inside->height + inside->depth + 2 * RULE;
  double left = PADDING, right = left + inside->width + 2 * (BRACKET_WIDTH + RULE);

  pl_math_box_add (box, inside, left + BRACKET_WIDTH + RULE, 0);
  for (int side = 0; side < 2; side++)
    {
      double serif = side == 0 ? left : right - BRACKET_WIDTH;

      pl_math_box_add_rule (box, side == 0 ? left : right - RULE, top, RULE, size);
      pl_math_box_add_rule (box, serif, top, BRACKET_WIDTH, RULE);
      pl_math_box_add_rule (box, serif, top + size - RULE, BRACKET_WIDTH, RULE);
    }
  box->width += PADDING;
  return box;
}

static PlMathBox *
lay_out (const PlMathNode *node, gboolean in_script)
{
  switch (node->kind)
    {
    case PL_MATH_SYMBOL:
      return lay_out_symbol (node);
    case PL_MATH_ROW:
      return lay_out_row (node, in_script);
    case PL_MATH_SCRIPTS:
      return lay_out_scripts (node, in_script);
    case PL_MATH_FRACTION:
      return lay_out_fraction (node, in_script);
    case PL_MATH_ROOT:
      return lay_out_root (node, in_script);
    case PL_MATH_ACCENT:
      return lay_out_accent (node);
    case PL_MATH_PARENS:
      return lay_out_parens (node, in_script);
    case PL_MATH_MATRIX:
      return lay_out_matrix (node);
    case PL_MATH_ALIGNED:
      return lay_out_table (node);
    case PL_MATH_SPACE:
      break;
    }

  PlMathBox *space = pl_math_box_new ();

  space->width = node->width;
  return space;
}

/* NOLINTEND(misc-no-recursion) */

PlMathBox *
pl_math_lay_out (const PlMathNode *formula)
{
  return lay_out (formula, FALSE);
}
