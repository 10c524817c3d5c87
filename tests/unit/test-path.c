/* Paths: their data, and their lengths, areas and crossings against closed forms. */
#include "check.h"
#include "geometry/path-data.h"
#include "geometry/path-intersection.h"

#include <string.h>

#define assert_near(value, exact) g_assert_cmpfloat_with_epsilon (value, exact, 1e-9)

/* An ellipse of radii 5 and 2.5 about the origin, with its long axis along (3, 4). */
#define TILTED "M 3 4 A 5 2.5 53.13010235415598 0 0 -3 -4 A 5 2.5 53.13010235415598 0 0 3 4"

/* Between y = x² and y = 1. */
#define PARABOLA "M -1 1 Q 0 -1 1 1 Z"

static PlPath *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  PlPath *path = pl_path_parse (text, 1, &error);

  g_assert_no_error (error);
  return path;
}

static void
test_areas_and_lengths_are_exact (void)
{
  const struct
  {
    const char *text;
    double area, length;
  } cases[] = {
    { "M 0 0 H 3 V 4 Z", 6, 12 },
    { "m1,1 0,4-3-4z", 6, 12 },
    { "M.1.1h.1h.1v.2h-2e-1v-.2", 0.04, 0.8 },
    { "M 1 0 A 1 1 0 1 1 0 -1 L 0 0 Z", 0.75 * G_PI, 1.5 * G_PI + 2 },
    { "M 1 0 A 1 1 0 0 0 0 -1 L 0 0 Z", 0.25 * G_PI, 0.5 * G_PI + 2 },
    { "M1 0a.1.1 0 01-2 0z", G_PI / 2, G_PI + 2 },
    { TILTED, 12.5 * G_PI, 20 * 1.2110560275684594 }, /* 4 a E (m = 3/4) */
    { PARABOLA, 4.0 / 3, 2 + sqrt (5) + asinh (2) / 2 },
    { "M -1 1 Q -.5 0 0 0 T 1 1 Z", 4.0 / 3, 2 + sqrt (5) + asinh (2) / 2 },
    { "M -3 3 C -2 1 -1 0 0 0 s 2 1 3 3 Z", 12, 3 * (2 + sqrt (5) + asinh (2) / 2) },
    { "M 0 0 H 4 V 4 H 0 Z M 1 1 H 2 V 2 H 1 Z m 4 0 v 1 h 2 v -1 z", 17, 26 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PlPath) path = parse (cases[i].text);
      g_autofree char *written = pl_path_format (path, 1, 12);
      g_autoptr (PlPath) again = parse (written);

      g_assert_true (pl_path_is_closed (path));
      g_assert_false (pl_path_intersects_itself (path, &(PlVec2){ 0, 0 }));
      assert_near (pl_path_get_area (again), pl_path_get_area (path));
      pl_path_orient (path);
      assert_near (pl_path_get_area (path), cases[i].area);
      assert_near (path->length, cases[i].length);
    }
}

static void
test_a_positive_sweep_is_anticlockwise (void)
{
  g_autoptr (PlPath) path = pl_path_parse ("M 1000 0 A 1000 1000 0 0 1 -1000 0", 1e-3, NULL);

  assert_near (path->high.y, 1);
  assert_near (path->low.y, 0);
  assert_near (pl_curve_get_derivative (path->curves, 0.5).x, -G_PI);
}

static void
test_regions_match_their_equations (void)
{
  g_autoptr (PlPath) ellipse = parse (TILTED);
  g_autoptr (PlPath) parabola = parse (PARABOLA);

  assert_near (ellipse->high.x, hypot (3, 2));
  assert_near (ellipse->low.y, -hypot (4, 1.5));
  assert_near (parabola->low.y, 0);
  for (int k = 1; k < 2000; k++)
    {
      PlVec2 p = { 2.2 * fmod (k * G_SQRT2, 1) - 1.1, 2.2 * fmod (k * G_E, 1) - 1.1 };

      g_assert_cmpint (pl_path_contains (parabola, p), ==, p.y > p.x * p.x && p.y < 1);
      g_assert_cmpint (pl_path_contains (ellipse, pl_vec2_scale (p, 5)), ==,
                       hypot (0.6 * p.x + 0.8 * p.y, 1.6 * p.x - 1.2 * p.y) < 1);
    }

  g_autoptr (GArray) parts = pl_path_clip_line (parabola, (PlVec2){ 0, 0.25 }, (PlVec2){ 2, 0 });
  g_autoptr (GArray) axis = pl_path_clip_line (ellipse, (PlVec2){ 0, 0 }, (PlVec2){ 0.6, 0.8 });

  g_assert_cmpint (parts->len, ==, 2);
  assert_near (g_array_index (parts, double, 0), -0.25);
  assert_near (g_array_index (parts, double, 1), 0.25);
  g_assert_cmpint (axis->len, ==, 2);
  assert_near (g_array_index (axis, double, 1), 5);
  assert_near (pl_path_project (parabola, (PlVec2){ 1.5, -0.75 }).x, 0.5);
}

static void
test_crossings_are_told_from_near_misses (void)
{
  const char *crossing[] = { "M 0 0 L 1 1 V 0 L 0 1 Z", "M 0 0 L 1 1 L 2 2 V 0 L 1 1 L 0 2 Z",
                             "M 0 0 C 3 2 -2 2 1 0 Z", PARABOLA " " PARABOLA, PARABOLA " M -1 0 H 1 V -1 Z" };
  const char *clear[] = {
    PARABOLA " M -1 -1e-6 H 1 V -1 Z", "M 0 0 A 1 1 0 0 1 1 1 V 0 Z",
    "M 1 0 A 1 1 0 0 1 -1 0 A 1 1 0 0 1 1 0 M .6 .79999 A .9 .9 0 0 1 -.6 -.79999 A .9 .9 0 0 1 .6 .79999"
  };
  PlVec2 point;

  for (gsize i = 0; i < G_N_ELEMENTS (crossing) + G_N_ELEMENTS (clear); i++)
    {
      gboolean crosses = i < G_N_ELEMENTS (crossing);
      g_autoptr (PlPath) path = parse (crosses ? crossing[i] : clear[i - G_N_ELEMENTS (crossing)]);

      g_assert_cmpint (pl_path_intersects_itself (path, &point), ==, crosses);
      if (i == 0)
        assert_near (pl_vec2_distance (point, (PlVec2){ 0.5, 0.5 }), 0);
    }
}

static void
test_errors_name_their_cause (void)
{
  const char *cases[][2] = {
    { "", "must begin" },
    { "0 0 L 1 1", "must begin" },
    { "M 0 0 L 1", "1 of its 2" },
    { "M 0 mm 0 mm", "1 of its 2" },
    { "M 0 0 L 1 1 mm", "“mm” is not" },
    { "M 0 0 X 1 1", "“X” is not" },
    { "M 0 0 L 1e999 1", "too large" },
    { "M 0 0 A 1 1 0 2 0 1 1", "flags" },
    { "M 0 0 L 1 1 Z 2", "takes no" },
    { "M 1 1 L 1 1 Z", "no length" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pl_path_parse (cases[i][0], 1, &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/path/areas-and-lengths", test_areas_and_lengths_are_exact);
  g_test_add_func ("/path/sweep", test_a_positive_sweep_is_anticlockwise);
  g_test_add_func ("/path/regions", test_regions_match_their_equations);
  g_test_add_func ("/path/crossings", test_crossings_are_told_from_near_misses);
  g_test_add_func ("/path/errors", test_errors_name_their_cause);
  return g_test_run ();
}
