/* The values of formulas, and the reasons for which they are refused. */
#include "check.h"
#include "model/formula.h"

#include <string.h>

/* At t = 2. The values are textbook identities, so a few roundings are allowed. */
static void
test_each_function_has_its_value (void)
{
  static const struct
  {
    const char *text;
    double value;
  } cases[] = {
    { "sin(pi/3/t)", 0.5 },
    { "cos(t*pi/3)", -0.5 },
    { "tan(pi/t/t)", 1 },
    { "asin(1/t)", G_PI / 6 },
    { "acos(1/t)", G_PI / 3 },
    { "atan(t - 1)", G_PI / 4 },
    { "atan2(t, -t)", 3 * G_PI / 4 },
    { "sinh(ln(t))", 0.75 },
    { "cosh(ln(t))", 1.25 },
    { "tanh(ln(t))", 0.6 },
    { "asinh(-1.5/t)", -G_LN2 },
    { "asinh(-t^40)", -41 * G_LN2 },
    { "acosh(2.5/t)", G_LN2 },
    { "atanh(0.3*t)", G_LN2 },
    { "exp(t)", G_E * G_E },
    { "log(t)", G_LN2 },
    { "log2(4*t)", 3 },
    { "log10(50*t)", 2 },
    { "sqrt(t)", G_SQRT2 },
    { "abs(-t)", 2 },
    { "sign(-t) + 3*sign(t) + 9*sign(0*t)", 2 },
    { "rint(t + 0.5) + 10*rint(-t - 0.5)", -17 },
    { "min(3, t, 5)", 2 },
    { "max(3, t, 5)", 5 },
    { "sum(3, t, 5)", 10 },
    { "avg(3, t, 7)", 4 },
    { "MAX(T)", 2 },
    { "_pi", G_PI },
    { "_e", G_E },
    { "t > 1 && (t == 3 || t != 1) ? -t^2 : 0", -4 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PlFormula) formula = pl_formula_new (cases[i].text, PL_FORMULA_TIME, &error);

      g_test_message ("%s", cases[i].text);
      g_assert_no_error (error);
      assert_relative (pl_formula_at_time (formula, 2, 1), cases[i].value, 1e-15);
    }
}

static void
test_any_other_function_is_refused_by_name (void)
{
  static const char *const cases[][2] = {
    { "rnd()", "“rnd” is not one of the functions" },
    { "sin(t) + 0*RND()", "“rnd” is not one of the functions" },
    { "gamma (t)", "“gamma” is not one of the functions" },
    { "max()", "max" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pl_formula_new (cases[i][0], PL_FORMULA_TIME, &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formula/functions", test_each_function_has_its_value);
  g_test_add_func ("/formula/other-functions", test_any_other_function_is_refused_by_name);
  return g_test_run ();
}
