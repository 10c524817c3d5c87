/* The bounds of formulas over a box, and their switching functions. */
#include "check.h"
#include "model/formula.h"

#define ANY -INFINITY, INFINITY
#define MAX_SWITCHES 8

/* Each formula names its variables once, so the exact range is the tightest bound. t runs from 0 to 1. */
static const struct
{
  const char *text;
  PlInterval x, y, range;
  gboolean is_smooth;
} cases[] = {
  { "x^2 - y^3", { -1, 2 }, { -1, 1 }, { -1, 5 }, TRUE },
  { "r", { -1, 3 }, { 4, 4 }, { 4, 5 }, TRUE },
  { "phi", { -1, 1 }, { 1, 2 }, { G_PI / 4, 3 * G_PI / 4 }, TRUE },
  { "phi", { -2, -1 }, { -1, 1 }, { -G_PI, G_PI }, FALSE },
  { "sin(pi*x) * cos(pi*y)", { 0.25, 0.75 }, { 0, 1.0 / 3 }, { G_SQRT2 / 4, 1 }, TRUE },
  { "tan(x)", { 1, 2 }, { 0, 0 }, { ANY }, TRUE },
  { "cosh(x) + acos(y)", { -G_LN2, 0.1 }, { 0, 1 }, { 1, 1.25 + G_PI / 2 }, TRUE },
  { "x^y", { 4, 9 }, { -0.5, 0.5 }, { 1.0 / 3, 3 }, TRUE },
  { "exp(-1/x^2)", { 1, 2 }, { 0, 0 }, { 0.36787944117144233, 0.77880078307140488 }, TRUE },
  { "1/x", { -1, 1 }, { 0, 0 }, { ANY }, TRUE },
  { "sin(sqrt(x))", { -1, 1 }, { 0, 0 }, { ANY }, TRUE },
  { "sqrt(x) > 2", { -1, 1 }, { 0, 0 }, { 0, 0 }, TRUE },
  { "sqrt(max(0, 1 - r^2))", { 0, 2 }, { 0, 2 }, { 0, 1 }, FALSE },
  { "0.3 < x < 0.5", { 0.31, 0.49 }, { 0, 0 }, { 1, 1 }, TRUE },
  { "0.3 < x < 0.300001", { 0, 1 }, { 0, 0 }, { 0, 1 }, FALSE },
  { "(x > 2) * abs(y)", { 0, 1 }, { -1, 1 }, { 0, 0 }, TRUE },
  { "x < 2 or y > 0", { 0, 1 }, { -1, 1 }, { 1, 1 }, TRUE },
  { "x < 2 ? t : sign(y)/y", { 0, 1 }, { -1, 1 }, { 0, 1 }, TRUE },
  { "x ? 2 : y", { -1, 1 }, { 0, 1 }, { 0, 2 }, FALSE },
  { "abs(x)", { 0, 1 }, { 0, 0 }, { 0, 1 }, TRUE },
  { "abs(x) + sign(y)", { -2, 1 }, { -1, 1 }, { -1, 3 }, FALSE },
  { "min(x, 3 + abs(y))", { 0, 1 }, { -1, 1 }, { 0, 1 }, TRUE },
  { "rint(x)", { 0.6, 1.4 }, { 0, 0 }, { 1, 1 }, TRUE },
  { "ceil(x)", { 0.6, 1.4 }, { 0, 0 }, { 1, 2 }, FALSE },
  { "mod(x, 2)", { 2.5, 3 }, { 0, 0 }, { 0.5, 1 }, TRUE },
  { "mod(x, 2)", { 3, 4.5 }, { 0, 0 }, { 0, 2 }, FALSE },
};

static void
test_the_bounds_are_the_exact_range (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlFormula) formula = pl_formula_new (cases[i].text, PL_FORMULA_PROFILE, NULL);
      PlFormulaBounds bounds = pl_formula_bound (formula, cases[i].x, cases[i].y, (PlInterval){ 0, 1 });
      PlInterval exact = cases[i].range;

      g_test_message ("%s", cases[i].text);
      g_assert_true (bounds.range.low == exact.low || fabs (bounds.range.low - exact.low) < 1e-15);
      g_assert_true (bounds.range.high == exact.high || fabs (bounds.range.high - exact.high) < 1e-15);
      g_assert_cmpint (bounds.is_smooth, ==, cases[i].is_smooth);
    }
}

static PlInterval
draw_interval (GRand *random)
{
  double low = g_rand_double_range (random, -3, 3);

  return (PlInterval){ low, low + pow (10, g_rand_double_range (random, -2, 0.7)) };
}

static void
test_the_bounds_hold_every_value (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gsize k = 0; k < 200 * G_N_ELEMENTS (cases); k++)
    {
      const char *text = cases[k % G_N_ELEMENTS (cases)].text;
      g_autoptr (PlFormula) formula = pl_formula_new (text, PL_FORMULA_PROFILE, NULL);
      PlInterval x = draw_interval (random), y = draw_interval (random), t = { 0, 0 }, ranges[MAX_SWITCHES];
      PlInterval range = pl_formula_bound (formula, x, y, t).range;
      PlVec2 point = { g_rand_double_range (random, x.low, x.high),
                       g_rand_double_range (random, y.low, y.high) };
      double value = pl_formula_at_point (formula, point), switches[MAX_SWITCHES];

      g_assert_true (isnan (value) ? isinf (range.low) && isinf (range.high)
                                   : pl_interval_contains (range, value));
      pl_formula_bound_switches (formula, x, y, t, ranges);
      pl_formula_evaluate_switches (formula, point, 0, switches);
      for (int i = 0; i < pl_formula_count_switches (formula); i++)
        g_assert_true (isnan (switches[i]) || pl_interval_contains (ranges[i], switches[i]));
    }
}

static void
test_a_switch_changes_sign_at_each_jump_or_kink (void)
{
  static const char *const texts[] = { "x > 0.5",     "0 < x <= 0.5",  "abs(x - 0.5)",      "sign(1 - 2x)",
                                       "rint(x)",     "max(x, 1 - x)", "floor(2x)",         "mod(x, 0.25)",
                                       "not x - 0.5", "step(x - t/4)", "atan2(x - 0.5, -1)" };

  for (gsize k = 0; k < G_N_ELEMENTS (texts); k++)
    {
      g_autoptr (PlFormula) formula = pl_formula_new (texts[k], PL_FORMULA_PROFILE, NULL);
      double before[MAX_SWITCHES], after[MAX_SWITCHES];
      int changes = 0;

      pl_formula_evaluate_switches (formula, (PlVec2){ 0.5 - 1e-9, 0 }, 2, before);
      pl_formula_evaluate_switches (formula, (PlVec2){ 0.5 + 1e-9, 0 }, 2, after);
      for (int i = 0; i < pl_formula_count_switches (formula); i++)
        changes += before[i] * after[i] < 0;
      g_test_message ("%s", texts[k]);
      g_assert_cmpint (changes, ==, 1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formula-bounds/exact", test_the_bounds_are_the_exact_range);
  g_test_add_func ("/formula-bounds/random", test_the_bounds_hold_every_value);
  g_test_add_func ("/formula-bounds/switches", test_a_switch_changes_sign_at_each_jump_or_kink);
  return g_test_run ();
}
