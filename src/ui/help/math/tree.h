/* The syntax tree of a mathematical formula. */
#pragma once

#include <glib.h>

typedef enum
{
  PL_MATH_SYMBOL,   /* a letter, a number, a word or a sign */
  PL_MATH_SPACE,    /* of `width` */
  PL_MATH_ROW,      /* its children, from left to right */
  PL_MATH_SCRIPTS,  /* a base, a subscript and a superscript; an absent script is an empty row */
  PL_MATH_FRACTION, /* a numerator and a denominator */
  PL_MATH_ROOT,     /* the square root of its child */
  PL_MATH_ACCENT,   /* the combining character `text`, over a child that is a symbol */
  PL_MATH_PARENS,   /* its child, in parentheses of its own height */
  PL_MATH_MATRIX,   /* rows of cells, in brackets */
  PL_MATH_ALIGNED,  /* rows of cells, set flush right and flush left in turn */
} PlMathKind;

/* TeX's classes of atoms, which decide the space between neighbours. */
typedef enum
{
  PL_MATH_ORDINARY,
  PL_MATH_BINARY,
  PL_MATH_RELATION,
  PL_MATH_OPENING,
  PL_MATH_PUNCTUATION,
  PL_MATH_LARGE_OPERATOR,
} PlMathClass;

/* A node owns its children. */
typedef struct
{
  PlMathKind kind;
  PlMathClass class;
  char *text;
  const char *spoken; /* static; NULL where a screen reader can say `text` */
  gboolean italic, bold;
  double width; /* in ems */
  GPtrArray *children;
} PlMathNode;

PlMathNode *pl_math_node_new (PlMathKind kind);
void pl_math_node_free (PlMathNode *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlMathNode, pl_math_node_free)

PlMathNode *pl_math_node_get_child (const PlMathNode *self, guint index);
gboolean pl_math_node_is_empty (const PlMathNode *self);

/* The space in ems between a child of a row and the one before it. */
double pl_math_row_get_space (const PlMathNode *row, guint index);
