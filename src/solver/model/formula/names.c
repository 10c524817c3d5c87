#include "model/formula/names.h"

#include "model/formula/functions.h"

#include <glib/gi18n.h>
#include <string.h>

static const struct
{
  const char *name;
  PlFormulaKind kind;
  PlOperation operation; /* the variable itself, or a function of y and x */
} variables[] = {
  { "x", PL_FORMULA_POSITION, PL_OP_X },     { "y", PL_FORMULA_POSITION, PL_OP_Y },
  { "r", PL_FORMULA_POSITION, PL_OP_HYPOT }, { "phi", PL_FORMULA_POSITION, PL_OP_ATAN2 },
  { "t", PL_FORMULA_TIME, PL_OP_T },         { "period", PL_FORMULA_TIME, PL_OP_PERIOD },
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

int
pl_scope_add_name (const PlScope *self, PlExpression *expression, const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (variables); i++)
    if (g_str_equal (name, variables[i].name) && has_variable (self, i))
      return variables[i].operation < PL_N_VARIABLES
                 ? (int) variables[i].operation
                 : pl_expression_add_binary (expression, variables[i].operation, PL_OP_Y, PL_OP_X);
  for (gsize i = 0; i < G_N_ELEMENTS (constants); i++)
    if (g_str_equal (name, constants[i].name))
      return pl_expression_add_constant (expression, constants[i].value);
  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    if (g_str_equal (name, sizes[i].name) && get_size (self, i) > 0)
      return pl_expression_add_constant (expression, get_size (self, i));
  return -1;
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
pl_scope_explain_unknown (const PlScope *self, const char *name, gboolean is_called)
{
  gboolean is_size = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    is_size |= self->plate != NULL && g_str_equal (name, sizes[i].name);
  for (gsize i = 0; i < G_N_ELEMENTS (variables); i++)
    is_called &= !g_str_equal (name, variables[i].name);

  g_autofree char *known = is_called && !is_size ? list_functions () : list_names (self, !is_size);

  if (is_size)
    return g_strdup_printf (_ ("this shape has no “%s”; its sizes are %s"), name, known);
  if (is_called)
    return g_strdup_printf (_ ("“%s” is not one of the functions %s"), name, known);
  return g_strdup_printf (_ ("“%s” has no meaning here; its variables are %s"), name, known);
}
