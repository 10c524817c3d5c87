/* Editing and saving a plate keep the user's own words. */
#include "check.h"
#include "model/file/ini.h"

#define DISC                                                                                                 \
  "[plate]\nshape = disc\nDiameter = 12\"  # outside\nthickness = 1/4\"\n\n[material]\nE = 29 Msi\n"
#define SQUARE "[plate]\nshape = square\nwidth = 25'\nthickness = 8 in\n"

static void
assert_saved_as (const PlPlate *plate, const char *text, const char *before, const char *after)
{
  g_autofree char *saved = pl_ini_format (plate->document);
  g_autoptr (GString) expected = g_string_new (text);

  g_assert_cmpuint (g_string_replace (expected, before, after, 1), ==, 1);
  g_assert_cmpstr (saved, ==, expected->str);
}

static void
test_an_edit_keeps_the_name_of_its_key (void)
{
  g_autoptr (PlPlate) disc = plate_from (DISC);
  g_autoptr (PlPlate) softer = plate_with (disc, "material", "young", "10 Msi");
  g_autoptr (PlPlate) wider = plate_with (disc, "plate", "radius", "200 mm");

  assert_relative (softer->sizes.radius, 0.1524, 1e-15);
  assert_saved_as (softer, DISC, "29", "10");
  assert_relative (wider->sizes.radius, 0.2, 1e-15);
  assert_saved_as (wider, DISC, "12\"", "400 mm");
}

static void
test_a_radius_that_cannot_be_doubled_exactly_is_saved_as_a_radius (void)
{
  g_autoptr (PlPlate) disc = plate_from (DISC);
  g_autoptr (PlPlate) third = plate_with (disc, "plate", "radius", "1/3 m");

  assert_saved_as (third, DISC, "Diameter = 12\"", "radius = 1/3 m");
}

static void
test_a_square_stays_one_until_its_height_is_set (void)
{
  g_autoptr (PlPlate) square = plate_from (SQUARE);
  g_autoptr (PlPlate) smaller = plate_with (square, "plate", "width", "20'");
  g_autoptr (PlPlate) oblong = plate_with (square, "plate", "height", "10'");

  assert_relative (smaller->sizes.height, 6.096, 1e-15);
  assert_saved_as (smaller, SQUARE, "25", "20");
  assert_relative (oblong->sizes.width, 7.62, 1e-15);
  assert_saved_as (oblong, SQUARE "height = 10'\n", "square", "rectangle");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/aliases/edit", test_an_edit_keeps_the_name_of_its_key);
  g_test_add_func ("/aliases/inexact", test_a_radius_that_cannot_be_doubled_exactly_is_saved_as_a_radius);
  g_test_add_func ("/aliases/square", test_a_square_stays_one_until_its_height_is_set);
  return g_test_run ();
}
