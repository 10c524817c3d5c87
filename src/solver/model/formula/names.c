#include "model/formula/names.h"

#include <glib/gi18n.h>

static const struct
{
  const char *name;
  PlFormulaKind kind;
  PlOperation operation; /* the variable itself, or a function of y and x */
  PlDimension dimension;
} variables[] = {
  { "x", PL_FORMULA_POSITION, PL_OP_X, PL_LENGTH },
  { "y", PL_FORMULA_POSITION, PL_OP_Y, PL_LENGTH },
  { "r", PL_FORMULA_POSITION, PL_OP_HYPOT, PL_LENGTH },
  { "phi", PL_FORMULA_POSITION, PL_OP_ATAN2, PL_NUMBER },
  { "t", PL_FORMULA_TIME, PL_OP_T, PL_TIME },
  { "period", PL_FORMULA_TIME, PL_OP_PERIOD, PL_TIME },
};

static const struct
{
  const char *name;
  double value;
} constants[] = { { "pi", G_PI }, { "_pi", G_PI }, { "_e", G_E } };

static const struct
{
  const char *name;
  gsize offset; /* in the plate */
  double factor;
} sizes[] = {
  { "length", offsetof (PlPlate, sizes.length), 1 },
  { "width", offsetof (PlPlate, sizes.width), 1 },
  { "height", offsetof (PlPlate, sizes.height), 1 },
  { "radius", offsetof (PlPlate, sizes.radius), 1 },
  { "diameter", offsetof (PlPlate, sizes.radius), 2 },
  { "inner-radius", offsetof (PlPlate, sizes.inner_radius), 1 },
  { "inner-diameter", offsetof (PlPlate, sizes.inner_radius), 2 },
  { "thickness", offsetof (PlPlate, thickness), 1 },
};

static gboolean
has_variable (const PlScope *self, gsize index)
{
  return self->kind == PL_FORMULA_PROFILE || self->kind == variables[index].kind;
}

/* 0 if the plate lacks it. */
static double
get_size (const PlScope *self, gsize index)
{
  return self->plate != NULL
             ? sizes[index].factor * G_STRUCT_MEMBER (double, self->plate, sizes[index].offset)
             : 0;
}

/* These return the index of the row with a name, or -1. */
static int
find_variable (const char *name)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (variables); i++)
    if (g_str_equal (name, variables[i].name))
      return i;
  return -1;
}

static int
find_constant (const char *name)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (constants); i++)
    if (g_str_equal (name, constants[i].name))
      return i;
  return -1;
}

static int
find_size (const char *name)
{
  for (int i = 0; i < (int) G_N_ELEMENTS (sizes); i++)
    if (g_str_equal (name, sizes[i].name))
      return i;
  return -1;
}

gboolean
pl_name_is_known (const char *name)
{
  return find_variable (name) >= 0 || find_constant (name) >= 0 || find_size (name) >= 0;
}

gboolean
pl_scope_add_name (const PlScope *self, PlExpression *expression, const char *name, PlTerm *term)
{
  int variable = find_variable (name), constant = find_constant (name), size = find_size (name);

  if (variable >= 0 && has_variable (self, variable))
    {
      PlOperation operation = variables[variable].operation;

      term->node = operation < PL_N_VARIABLES
                       ? (int) operation
                       : pl_expression_add_binary (expression, operation, PL_OP_Y, PL_OP_X);
      term->dimension = pl_term_dimension_of_name (variables[variable].dimension);
    }
  else if (constant >= 0)
    *term = (PlTerm){ pl_expression_add_constant (expression, constants[constant].value), PL_NO_DIMENSION };
  else if (size >= 0 && get_size (self, size) > 0)
    *term = (PlTerm){ pl_expression_add_constant (expression, get_size (self, size)),
                      pl_term_dimension_of_name (PL_LENGTH) };
  else
    return FALSE;
  return TRUE;
}

static char *
list_names (const PlScope *self, gboolean with_variables)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (gsize i = 0; with_variables && i < G_N_ELEMENTS (variables); i++)
    if (has_variable (self, i))
      g_ptr_array_add (names, (gpointer) variables[i].name);
  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    if (get_size (self, i) > 0)
      g_ptr_array_add (names, (gpointer) sizes[i].name);
  return g_strjoinv (", ", (char **) names->pdata);
}

static char *
list_functions (void)
{
  GString *names = g_string_new (NULL);

  for (int i = 0; pl_function_get (i) != NULL; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", pl_function_get (i)->name);
  return g_string_free (names, FALSE);
}

char *
pl_scope_explain_unknown (const PlScope *self, const PlToken *name, gboolean is_called, gboolean is_unit)
{
  g_autofree char *typed = g_strndup (name->start, name->end - name->start);
  gboolean is_size = self->plate != NULL && find_size (name->spelling) >= 0;
  gboolean is_function = is_called && !pl_name_is_known (name->spelling);
  g_autofree char *known = is_function ? list_functions () : list_names (self, !is_size);

  if (is_size)
    return g_strdup_printf (_ ("this shape has no “%s”; its sizes are %s"), typed, known);
  if (is_function)
    return g_strdup_printf (_ ("“%s” is not one of the functions %s"), name->spelling, known);
  if (is_unit && typed[1] != '\0')
    return g_strdup_printf (_ ("a unit must follow a number, as in 1 %s"), typed);
  return g_strdup_printf (_ ("“%s” has no meaning here; its variables are %s"), typed, known);
}
