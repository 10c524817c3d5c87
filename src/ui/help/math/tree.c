#include "help/math/tree.h"

/* TeX's three spaces, in ems. */
#define THIN (3 / 18.0)
#define MEDIUM (4 / 18.0)
#define THICK (5 / 18.0)

PlMathNode *
pl_math_node_new (PlMathKind kind)
{
  PlMathNode *self = g_new0 (PlMathNode, 1);

  self->kind = kind;
  self->children = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_math_node_free);
  return self;
}

void
pl_math_node_free (PlMathNode *self)
{
  g_ptr_array_unref (self->children);
  g_free (self->text);
  g_free (self);
}

PlMathNode *
pl_math_node_get_child (const PlMathNode *self, guint index)
{
  return g_ptr_array_index (self->children, index);
}

gboolean
pl_math_node_is_empty (const PlMathNode *self)
{
  return self->kind == PL_MATH_ROW && self->children->len == 0;
}

/* A binary operator with no operand on its left is a sign, as in −x. */
static PlMathClass
get_class (const PlMathNode *row, guint index)
{
  PlMathClass class = pl_math_node_get_child (row, index)->class;
  gboolean has_operand = index > 0 && pl_math_node_get_child (row, index - 1)->class == PL_MATH_ORDINARY;

  return class == PL_MATH_BINARY && !has_operand ? PL_MATH_ORDINARY : class;
}

double
pl_math_row_get_space (const PlMathNode *row, guint index)
{
  if (index == 0)
    return 0;

  PlMathClass left = get_class (row, index - 1), right = get_class (row, index);

  if (left == PL_MATH_RELATION || right == PL_MATH_RELATION)
    return THICK;
  if (left == PL_MATH_BINARY || right == PL_MATH_BINARY)
    return MEDIUM;
  if (left == PL_MATH_PUNCTUATION || left == PL_MATH_LARGE_OPERATOR || right == PL_MATH_LARGE_OPERATOR)
    return THIN;
  return 0;
}
