#include "model/formula-functions.h"

#include <math.h>

static double
sign (double x)
{
  return (x > 0) - (x < 0);
}

static double
round_half_up (double x)
{
  return floor (x + 0.5);
}

static double
minimum (const double *values, int count)
{
  double min = values[0];

  for (int i = 1; i < count; i++)
    min = values[i] < min ? values[i] : min;
  return min;
}

static double
maximum (const double *values, int count)
{
  double max = values[0];

  for (int i = 1; i < count; i++)
    max = values[i] > max ? values[i] : max;
  return max;
}

static double
sum (const double *values, int count)
{
  double total = 0;

  for (int i = 0; i < count; i++)
    total += values[i];
  return total;
}

static double
mean (const double *values, int count)
{
  return sum (values, count) / count;
}

/* Each takes one argument, two, or any number from one on. */
static const struct
{
  const char *name;
  muFun1_t unary;
  muFun2_t binary;
  muMultFun_t variadic;
} functions[] = {
  { "sin", .unary = sin },        { "cos", .unary = cos },
  { "tan", .unary = tan },        { "asin", .unary = asin },
  { "acos", .unary = acos },      { "atan", .unary = atan },
  { "atan2", .binary = atan2 },   { "sinh", .unary = sinh },
  { "cosh", .unary = cosh },      { "tanh", .unary = tanh },
  { "asinh", .unary = asinh },    { "acosh", .unary = acosh },
  { "atanh", .unary = atanh },    { "exp", .unary = exp },
  { "ln", .unary = log },         { "log", .unary = log },
  { "log2", .unary = log2 },      { "log10", .unary = log10 },
  { "sqrt", .unary = sqrt },      { "abs", .unary = fabs },
  { "sign", .unary = sign },      { "rint", .unary = round_half_up },
  { "min", .variadic = minimum }, { "max", .variadic = maximum },
  { "sum", .variadic = sum },     { "avg", .variadic = mean },
};

static const struct
{
  const char *name;
  double value;
} constants[] = { { "pi", G_PI }, { "_pi", G_PI }, { "_e", G_E } };

void
pl_formula_functions_define (muParserHandle_t parser)
{
  mupClearFun (parser);
  mupClearConst (parser);
  for (gsize i = 0; i < G_N_ELEMENTS (functions); i++)
    if (functions[i].unary != NULL)
      mupDefineFun1 (parser, functions[i].name, functions[i].unary, TRUE);
    else if (functions[i].binary != NULL)
      mupDefineFun2 (parser, functions[i].name, functions[i].binary, TRUE);
    else
      mupDefineMultFun (parser, functions[i].name, functions[i].variadic, TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (constants); i++)
    mupDefineConst (parser, constants[i].name, constants[i].value);
}

gboolean
pl_formula_functions_contain (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (functions); i++)
    if (g_str_equal (name, functions[i].name))
      return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS (constants); i++)
    if (g_str_equal (name, constants[i].name))
      return TRUE;
  return FALSE;
}

char *
pl_formula_functions_list (void)
{
  GString *names = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (functions); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", functions[i].name);
  return g_string_free (names, FALSE);
}
