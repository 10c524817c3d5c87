/* The typesetter of the help reads every formula of the manual, and refuses what it does not know. */
#include "help/math/layout.h"
#include "help/math/markup.h"
#include "help/math/parser.h"
#include "help/math/speech.h"

#include <md4c.h>
#include <pango/pango.h>
#include <string.h>

/* In ems: a page of the help at its default size, less an equation's number, is about 48. */
#define MAX_WIDTH 44

/* Large, so that cairo's rounding to 1/256 of a unit does not show. */
#define EM 1000.0

static PlMathNode *
parse (const char *tex)
{
  g_autoptr (GError) error = NULL;
  PlMathNode *formula = pl_math_parse (tex, &error);

  g_assert_no_error (error);
  return formula;
}

static PlMathBox *
lay_out (const char *tex)
{
  g_autoptr (PlMathNode) formula = parse (tex);

  return pl_math_lay_out (formula);
}

/* The widget reserves the box and no more, so ink outside it would be clipped. A hundredth of an em is under
 * a pixel. */
static void
assert_ink_is_in_box (const PlMathBox *box)
{
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_ALPHA, NULL);
  cairo_t *cr = cairo_create (surface);
  double x, y, width, height;

  cairo_scale (cr, EM, EM);
  pl_math_box_fill (box, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_recording_surface_ink_extents (surface, &x, &y, &width, &height);
  g_assert_cmpfloat (width, >, 0);
  g_assert_cmpfloat (x / EM, >, -0.01);
  g_assert_cmpfloat ((x + width) / EM, <, box->width + 0.01);
  g_assert_cmpfloat (-y / EM, <, box->height + 0.01);
  g_assert_cmpfloat ((y + height) / EM, <, box->depth + 0.01);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_bad_tex_is_refused (void)
{
  static const char *const cases[][2] = {
    { "a + \\omgea", "\\omgea" },
    { "a * b", "* b" },
    { "α", "α" },
    { "a\\", "unknown" },
    { "\\frac{a}{b", "expected “}”" },
    { "\\frac{a}", "misplaced" },
    { "a}", "nothing to close" },
    { "a & b", "nothing to close" },
    { "a^", "misplaced" },
    { "a_1_2", "_2" },
    { "\\dot{ab}", "expected “}”" },
    { "\\mathbf{\\frac12}", "single symbol" },
    { "\\left( a", "expected “\\right”" },
    { "\\begin{cases} a \\end{cases}", "unknown environment" },
    { "\\begin{bmatrix} a \\end{aligned}", "another environment" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", cases[i][0]);
      g_assert_null (pl_math_parse (cases[i][0], &error));
      g_assert_error (error, PL_MATH_ERROR, PL_MATH_ERROR_SYNTAX);
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

/* As in print: variables italic, numbers and names upright, and space around an operator but not a sign. */
static void
test_inline_markup (void)
{
  static const char *const cases[][2] = {
    { "2\\omega\\Omega", "2<i>ω</i>Ω" },
    { "-a-b", "−<i>a</i>\u2009−\u2009<i>b</i>" },
    { "a\\lt-1", "<i>a</i>\u2009&lt;\u2009−1" },
    { "\\mathbf{M}_\\mathrm{s}", "<b>M</b><sub>s</sub>" },
    { "x^{n+1}", "<i>x</i><sup><i>n</i>+1</sup>" },
    { "\\dot w\\boldsymbol\\theta", "<i>w\u0307</i><b><i>θ</i></b>" },
    { "\\sqrt{2}", "√(2)" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlMathNode) formula = parse (cases[i][0]);
      g_autofree char *markup = pl_math_to_markup (formula, NULL);
      g_autofree char *expected = g_strconcat (">", cases[i][1], "</span>", NULL);

      g_assert_cmpstr (strchr (markup, '>'), ==, expected);
    }
}

static void
test_what_needs_a_display_is_refused_in_a_line (void)
{
  static const char *const cases[] = { "1 + \\frac12", "a_1^2", "\\dot\\theta",
                                       "\\begin{bmatrix} 1 \\end{bmatrix}" };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlMathNode) formula = parse (cases[i]);
      g_autoptr (GError) error = NULL;

      g_assert_null (pl_math_to_markup (formula, &error));
      g_assert_error (error, PL_MATH_ERROR, PL_MATH_ERROR_NEEDS_DISPLAY);
    }
}

static void
test_speech (void)
{
  static const char *const cases[][2] = {
    { "\\frac{\\rho h^3}{12}", "fraction ρ h cubed over 12 end fraction" },
    { "\\mathbf{D}^\\top \\mathbf{M}_\\mathrm{s}^{-1}", "bold D transposed bold M sub s inverse" },
    { "\\int_\\Omega \\dot w = 2.5", "integral over Ω of w dot equals 2.5" },
    { "\\sum_0^n \\sqrt{x^n}", "sum from 0 to n of square root of x to the power n, end root" },
    { "\\begin{bmatrix} 0 & 1 \\\\ -1 & 0 \\end{bmatrix}", "matrix 0, 1; next row, minus 1, 0 end matrix" },
    { "\\begin{aligned} a &= 1, & b &= 2, \\\\ c &= 3 \\end{aligned}", "a equals 1, b equals 2; c equals 3" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlMathNode) formula = parse (cases[i][0]);
      g_autofree char *speech = pl_math_to_speech (formula);

      g_assert_cmpstr (speech, ==, cases[i][1]);
    }
}

/* These hold in any font. */
static void
test_parts_are_placed_in_two_dimensions (void)
{
  g_autoptr (PlMathBox) letter = lay_out ("x");
  g_autoptr (PlMathBox) sub = lay_out ("x_x");
  g_autoptr (PlMathBox) both = lay_out ("x_x^x");
  g_autoptr (PlMathBox) dotted = lay_out ("\\dot x");
  g_autoptr (PlMathBox) fraction = lay_out ("\\frac{x}{x}");
  g_autoptr (PlMathBox) parens = lay_out ("\\left( \\frac{x}{x} \\right)");
  g_autoptr (PlMathBox) root = lay_out ("\\sqrt{\\frac{x}{x}}");
  g_autoptr (PlMathBox) row = lay_out ("\\begin{bmatrix} x & x \\end{bmatrix}");
  g_autoptr (PlMathBox) square = lay_out ("\\begin{bmatrix} x & x \\\\ x & x \\end{bmatrix}");

  g_assert_cmpfloat (sub->depth, >, letter->depth);
  g_assert_cmpfloat (sub->width, <, 2 * letter->width);
  g_assert_cmpfloat (both->height, >, sub->height);
  g_assert_cmpfloat (both->width, ==, sub->width);
  g_assert_cmpfloat (dotted->height, >, letter->height);
  g_assert_cmpfloat (fraction->height + fraction->depth, >, 2 * (letter->height + letter->depth));
  g_assert_cmpfloat (parens->height, >, fraction->height);
  g_assert_cmpfloat (parens->depth, >, fraction->depth);
  g_assert_cmpfloat (root->height, >, fraction->height);
  g_assert_cmpfloat (square->width, ==, row->width);
  g_assert_cmpfloat (square->height, >, row->height);
  g_assert_cmpfloat (square->depth, >, row->depth);
  assert_ink_is_in_box (root);
}

typedef struct
{
  GString *tex; /* since the last formula or block of code began */
  int n_inline;
  GPtrArray *numbers;
} Manual;

static void
check_inline (Manual *manual)
{
  g_autoptr (PlMathNode) formula = parse (manual->tex->str);
  g_autoptr (GError) error = NULL;
  g_autofree char *markup = pl_math_to_markup (formula, &error);

  g_assert_no_error (error);
  g_assert_true (pango_parse_markup (markup, -1, 0, NULL, NULL, NULL, NULL));

  /* GitHub reads Markdown first: it drops a backslash before punctuation, and takes "}_" for emphasis. */
  g_assert_false (g_regex_match_simple ("\\\\[^a-zA-Z]|[^a-zA-Z0-9]_", manual->tex->str, 0, 0));
  manual->n_inline++;
}

static void
check_equation (Manual *manual)
{
  g_autoptr (GError) error = NULL;
  char *number;
  g_autoptr (PlMathNode) formula = pl_math_parse_equation (manual->tex->str, &number, &error);

  g_assert_no_error (error);

  g_autoptr (PlMathBox) box = pl_math_lay_out (formula);

  assert_ink_is_in_box (box);
  g_assert_cmpfloat (box->width, <, MAX_WIDTH);
  if (number != NULL)
    g_ptr_array_add (manual->numbers, number);
}

static int
enter_block (G_GNUC_UNUSED MD_BLOCKTYPE type, G_GNUC_UNUSED void *detail, void *manual)
{
  g_string_truncate (((Manual *) manual)->tex, 0);
  return 0;
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *manual)
{
  const MD_BLOCK_CODE_DETAIL *code = detail;

  if (type == MD_BLOCK_CODE && code->lang.size == 4 && strncmp (code->lang.text, "math", 4) == 0)
    check_equation (manual);
  return 0;
}

static int
enter_span (MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *manual)
{
  g_assert_cmpint (type, !=, MD_SPAN_LATEXMATH_DISPLAY);
  g_string_truncate (((Manual *) manual)->tex, 0);
  return 0;
}

static int
leave_span (MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *manual)
{
  if (type == MD_SPAN_LATEXMATH)
    {
      g_test_message ("%s", ((Manual *) manual)->tex->str);
      check_inline (manual);
    }
  return 0;
}

/* A dollar in plain text is a formula that was not closed. */
static int
add_text (MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *manual)
{
  g_assert_true (type != MD_TEXT_NORMAL || memchr (text, '$', size) == NULL);
  g_string_append_len (((Manual *) manual)->tex, text, size);
  return 0;
}

static void
test_every_formula_of_the_manual_is_typeset (void)
{
  static const MD_PARSER parser = { .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML | MD_FLAG_LATEXMATHSPANS,
                                    .enter_block = enter_block,
                                    .leave_block = leave_block,
                                    .enter_span = enter_span,
                                    .leave_span = leave_span,
                                    .text = add_text };
  g_autoptr (GDir) folder = g_dir_open (PL_DOCS_DIR, 0, NULL);
  g_autoptr (GString) tex = g_string_new (NULL);
  g_autoptr (GPtrArray) numbers = g_ptr_array_new_with_free_func (g_free);
  Manual manual = { tex, 0, numbers };

  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *path = g_build_filename (PL_DOCS_DIR, name, NULL);
      g_autofree char *text = NULL;
      gsize size;

      if (!g_str_has_suffix (name, ".md"))
        continue;
      g_test_message ("%s", name);
      g_assert_true (g_file_get_contents (path, &text, &size, NULL));
      g_assert_cmpint (md_parse (text, size, &parser, &manual), ==, 0);
    }
  g_assert_cmpint (manual.n_inline, >, 0);
  g_assert_cmpuint (numbers->len, >, 0);

  /* Each number from 1 on is used once, so that any page can cite it. */
  for (guint i = 1; i <= numbers->len; i++)
    {
      g_autofree char *number = g_strdup_printf ("(%u)", i);

      g_assert_true (g_ptr_array_find_with_equal_func (numbers, number, g_str_equal, NULL));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/typesetter/bad-tex", test_bad_tex_is_refused);
  g_test_add_func ("/typesetter/inline", test_inline_markup);
  g_test_add_func ("/typesetter/needs-display", test_what_needs_a_display_is_refused_in_a_line);
  g_test_add_func ("/typesetter/speech", test_speech);
  g_test_add_func ("/typesetter/layout", test_parts_are_placed_in_two_dimensions);
  g_test_add_func ("/typesetter/manual", test_every_formula_of_the_manual_is_typeset);
  return g_test_run ();
}
