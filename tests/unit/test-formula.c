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

/* At x = 0.4, y = 0.3 and t = 0.01, on a square of 1 m that is 0.1 m thick. */
static void
test_it_reads_as_an_engineer_means_it (void)
{
  static const struct
  {
    double value;
    const char *texts; /* with ; between them */
  } cases[] = {
    { 1, "0.3 < x < 0.5;0.5 > x >= 0.4;0 < y < x < r < 1;0.3 ≤ x ≤ 0.5;5 ms < t < 11 ms;x < y == 0" },
    { 1, "x > 0.3 < 0.5;y < x > 0.3" },
    { 0, "0.5 < x < 0.9;0.1 < x < 0.3;0 < x < y < 1;(0.3 < x) < 0.5;x < 300 mm;X < 300 MM;x ≠ x" },
    { 1, "x > 0.3 and y > 0.1;x > 1 OR y < 1;not x > 1;x < 1 or x > 2 and y > 2;0.5 && 0.5;step(x)" },
    { 0.16, "x**2;x²;pow(x, 2);x x;x·x;x × x;0.4x;if(x > y, x^2, y);-(-x^2);x^2 width;0.4(x)" },
    { 0.8, "2 sqrt(0.16);2 sum(x);2 sign(x) x" },
    { 0.24, "x(1 - x);(x)(1 − x);2x y;1.5x²" },
    { 0.5, "sin(2 pi t / 0.12);sin(2πt/120 ms);sin(2 pi 50 Hz * t/6);sin(30°);sin(30 deg);50%;50 Hz t" },
    { 0.02, "2 t;2t;2 T;2 min(t, 1);2 min / 6000;20 mm;2*10^-2 m;20 ms;(1/50) s;1/(50 Hz);200 cm^2" },
    { 0.3, "y / height;3 thickness;mod(-0.2, 0.5);floor(-x) + ceil(x) + y;hypot(y, 0);x - 2 m/s * 5 t" },
    { -2, "-2 m/s;−200 cm/s;-7.2 km/h;-2 m s^-1;-2000 mm/s * (x < 1 m);1 m-3;-200/s * t;-2e^0" },
    { 0.0381, "1 1/2 in;1-1/2\";3/2 in;1½ in;0' 1.5\";1.5 inches;1 ft - 10.5 in;1/8';1 1/2 in/s" },
    { 1.0668, "3 ft 6 in;3'6\";3'-6\";3 ft + 6 in" },
    { 512, "2^3^2;2**3**2;2^(3^2);1024/4*2;-2^2 + 516;2^-1*1024;0 ? 1 : 0 ? 2 : 512" },
  };
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (GStrv) texts = g_strsplit (cases[i].texts, ";", -1);

      for (char **text = texts; *text != NULL; text++)
        {
          g_autoptr (GError) error = NULL;
          g_autoptr (PlFormula) formula = pl_formula_new_for_plate (*text, PL_FORMULA_PROFILE, plate, &error);

          g_test_message ("%s", *text);
          g_assert_no_error (error);
          pl_formula_set_time (formula, 0.01, 1);
          g_assert_cmpfloat_with_epsilon (pl_formula_at_point (formula, (PlVec2){ 0.4, 0.3 }), cases[i].value,
                                          1e-14);
        }
    }
}

static void
test_an_error_names_its_place_and_its_cause (void)
{
  static const char *const cases[][2] = {
    { "sin(x", "4: this bracket is never closed" },
    { "x)", "2: this bracket was never opened" },
    { "π × x +", "8: a value is missing at its end" },
    { "x + * y", "5: a value is missing before “*”" },
    { "x 2", "3: an operator such as * is missing" },
    { "x = 1", "3: a single =" },
    { "0,5", "2: it has a stray comma" },
    { "x > 0 & y > 0", "7: “&” is not an operator" },
    { "x ? 1", "3: a choice is written" },
    { "sin x", "1: “sin” needs its values in brackets" },
    { "if(x, 1)", "1: “if” takes 3 values" },
    { "x/L", "3: “L” has no meaning here; its variables are x, y, r, phi, width, height, thickness" },
    { "0.1 h", "5: “h” has no meaning here" },
    { "x < 2 t", "7: “t” has no meaning here" },
    { "2 e-3", "3: “e” has no meaning here" },
    { "r / radius", "5: this shape has no “radius”" },
    { "x / mm", "5: a unit must follow a number" },
    { "x/2pi", "4: it is unclear where the divisor ends" },
    { "e^-2 x", "6: it is unclear where the exponent ends" },
    { "x < 1/2 m", "5: a fraction with a unit needs brackets" },
    { "x < 11 ms", "3: a length and a time cannot be added or compared" },
    { "x^2 + y^2 < 5 mm", "a value in m^2 and a length" },
    { "x < 1 ? 2 mm : 3 s", "a length and a time" },
    { "sin(50 Hz * x)", "1: this needs a pure number, and is given a velocity" },
    { "1e999", "too large" },
  };
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pl_formula_new_for_plate (cases[i][0], PL_FORMULA_POSITION, plate, &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_the_deepest_nesting_is_read (void)
{
  g_autofree char *opening = g_strnfill (999, '('), *closing = g_strnfill (999, ')');
  g_autofree char *text = g_strconcat (opening, "-t", closing, NULL);
  g_autoptr (PlFormula) formula = pl_formula_new (text, PL_FORMULA_TIME, NULL);

  g_assert_cmpfloat (pl_formula_at_time (formula, 2, 1), ==, -2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formula/functions", test_each_function_has_its_value);
  g_test_add_func ("/formula/other-functions", test_any_other_function_is_refused_by_name);
  g_test_add_func ("/formula/spellings", test_it_reads_as_an_engineer_means_it);
  g_test_add_func ("/formula/errors", test_an_error_names_its_place_and_its_cause);
  g_test_add_func ("/formula/nesting", test_the_deepest_nesting_is_read);
  return g_test_run ();
}
