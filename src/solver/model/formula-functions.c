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
  double least = values[0];

  for (int i = 1; i < count; i++)
    least = values[i] < least ? values[i] : least;
  return least;
}

static double
maximum (const double *values, int count)
{
  double most = values[0];

  for (int i = 1; i < count; i++)
    most = values[i] > most ? values[i] : most;
  return most;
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
  muFun1_t of_one;
  muFun2_t of_two;
  muMultFun_t of_many;
} functions[] = {
  { "sin", .of_one = sin },      { "cos", .of_one = cos },
  { "tan", .of_one = tan },      { "asin", .of_one = asin },
  { "acos", .of_one = acos },    { "atan", .of_one = atan },
  { "atan2", .of_two = atan2 },  { "sinh", .of_one = sinh },
  { "cosh", .of_one = cosh },    { "tanh", .of_one = tanh },
  { "asinh", .of_one = asinh },  { "acosh", .of_one = acosh },
  { "atanh", .of_one = atanh },  { "exp", .of_one = exp },
  { "ln", .of_one = log },       { "log", .of_one = log },
  { "log2", .of_one = log2 },    { "log10", .of_one = log10 },
  { "sqrt", .of_one = sqrt },    { "abs", .of_one = fabs },
  { "sign", .of_one = sign },    { "rint", .of_one = round_half_up },
  { "min", .of_many = minimum }, { "max", .of_many = maximum },
  { "sum", .of_many = sum },     { "avg", .of_many = mean },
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
    if (functions[i].of_one != NULL)
      mupDefineFun1 (parser, functions[i].name, functions[i].of_one, TRUE);
    else if (functions[i].of_two != NULL)
      mupDefineFun2 (parser, functions[i].name, functions[i].of_two, TRUE);
    else
      mupDefineMultFun (parser, functions[i].name, functions[i].of_many, TRUE);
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
