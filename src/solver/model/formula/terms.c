#include "model/formula/terms.h"

#include <glib/gi18n.h>
#include <math.h>

PlTerm
pl_term_constant (const PlBuilder *builder, double value, PlTermDimension dimension)
{
  return (PlTerm){ pl_expression_add_constant (builder->expression, value), dimension };
}

static PlTermDimension
unify (const PlBuilder *builder, const char *place, PlTermDimension a, PlTermDimension b)
{
  if (pl_term_dimensions_clash (a, b))
    {
      g_autofree char *first = pl_term_dimension_describe (a), *second = pl_term_dimension_describe (b);

      pl_cursor_fail (builder->cursor, place, _ ("%s and %s cannot be added or compared"), first, second);
    }
  return pl_term_dimension_unify (a, b);
}

static void
require_pure_number (const PlBuilder *builder, const char *place, PlTermDimension dimension)
{
  if (pl_term_dimensions_clash (dimension, PL_NO_DIMENSION))
    {
      g_autofree char *found = pl_term_dimension_describe (dimension);

      pl_cursor_fail (builder->cursor, place, _ ("this needs a pure number, and is given %s"), found);
    }
}

static PlTermDimension
raise_dimension (const PlBuilder *builder, const char *place, PlTerm base, PlTerm exponent)
{
  const PlNode *power = pl_expression_get (builder->expression, exponent.node);

  require_pure_number (builder, place, exponent.dimension);
  return pl_term_dimension_multiply (PL_NO_DIMENSION, base.dimension,
                                     power->operation == PL_OP_CONSTANT ? power->constant : NAN);
}

PlTerm
pl_term_combine (const PlBuilder *builder, const char *place, PlOperation operation, PlTerm a, PlTerm b)
{
  PlTerm result = { pl_expression_add_binary (builder->expression, operation, a.node, b.node),
                    PL_NO_DIMENSION };

  if (operation == PL_OP_MULTIPLY || operation == PL_OP_DIVIDE)
    result.dimension =
        pl_term_dimension_multiply (a.dimension, b.dimension, operation == PL_OP_DIVIDE ? -1 : 1);
  else if (operation == PL_OP_POWER)
    result.dimension = raise_dimension (builder, place, a, b);
  else if (operation == PL_OP_ADD || operation == PL_OP_SUBTRACT)
    result.dimension = unify (builder, place, a.dimension, b.dimension);
  else
    unify (builder, place, a.dimension, b.dimension);
  return result;
}

static PlTermDimension
get_call_dimension (const PlBuilder *builder, const char *place, const PlFunction *function,
                    const PlTerm *arguments, int count)
{
  PlTermDimension common = arguments[function->operation == PL_OP_IF].dimension;

  if (function->operation == PL_OP_POWER)
    return raise_dimension (builder, place, arguments[0], arguments[1]);
  for (int i = 1; i < count; i++)
    common = unify (builder, place, common, arguments[i].dimension);

  switch (function->rule)
    {
    case PL_KEEPS_DIMENSION:
      return common;
    case PL_HALVES_DIMENSION:
      return pl_term_dimension_multiply (PL_NO_DIMENSION, common, 0.5);
    case PL_TAKES_NO_DIMENSION:
      require_pure_number (builder, place, common);
      return PL_NO_DIMENSION;
    default:
      return PL_NO_DIMENSION;
    }
}

PlTerm
pl_term_call (const PlBuilder *builder, const char *place, const PlFunction *function,
              const PlTerm *arguments, int count)
{
  g_autofree int *nodes = g_new (int, count);

  if (function->n_arguments == 1 && count > 1)
    pl_cursor_fail (builder->cursor, place, _ ("“%s” takes one value; decimals take a point"),
                    function->name);
  else if (function->n_arguments > 1 && count != function->n_arguments)
    pl_cursor_fail (builder->cursor, place, _ ("“%s” takes %d values, with commas between them"),
                    function->name, function->n_arguments);
  if (builder->cursor->error != NULL)
    return (PlTerm){ 0 };

  for (int i = 0; i < count; i++)
    nodes[i] = arguments[i].node;
  return (PlTerm){ function->add (builder->expression, function, nodes, count),
                   get_call_dimension (builder, place, function, arguments, count) };
}
