/* Loops of curves, on outlines that no named shape has, against elementary geometry. */
#include "check.h"
#include "geometry/geometry.h"
#include "geometry/patch.h"

#define ROUND_OFF 1e-12
#define assert_near(value, exact) g_assert_cmpfloat_with_epsilon (value, exact, ROUND_OFF)
#define assert_point(point, x, y) assert_near (pl_vec2_distance (point, (PlVec2){ x, y }), 0)

enum
{
  STRAIGHTS,
  ENDS,
  HOLE
};

/* A stadium: the square from (10, −1) to (12, 1) between two half discs, with a hole of radius 1/4 at
 * (12, 0). Its boundary is smooth, and neither edge of it is in one piece. */
static PlGeometry *
new_stadium (void)
{
  PlCurve curves[] = {
    pl_curve_line ((PlVec2){ 10, -1 }, (PlVec2){ 12, -1 }, STRAIGHTS),
    pl_curve_circle ((PlVec2){ 12, 0 }, 1, -G_PI_2, G_PI, ENDS),
    pl_curve_line ((PlVec2){ 12, 1 }, (PlVec2){ 10, 1 }, STRAIGHTS),
    pl_curve_circle ((PlVec2){ 10, 0 }, 1, G_PI_2, G_PI, ENDS),
    pl_curve_circle ((PlVec2){ 12, 0 }, 0.25, 0, -2 * G_PI, HOLE),
  };

  for (gsize k = 0; k < G_N_ELEMENTS (curves); k++)
    curves[k].starts_at_corner = FALSE;
  return pl_geometry_new (curves, (int[]){ 4, 1 }, 2, 0.75);
}

/* The unit square, less the quarter disc of radius 1/2 about the origin. */
static PlGeometry *
new_notched_square (void)
{
  const PlCurve curves[] = {
    pl_curve_line ((PlVec2){ 0.5, 0 }, (PlVec2){ 1, 0 }, 0),
    pl_curve_line ((PlVec2){ 1, 0 }, (PlVec2){ 1, 1 }, 1),
    pl_curve_line ((PlVec2){ 1, 1 }, (PlVec2){ 0, 1 }, 2),
    pl_curve_line ((PlVec2){ 0, 1 }, (PlVec2){ 0, 0.5 }, 3),
    pl_curve_circle ((PlVec2){ 0, 0 }, 0.5, G_PI_2, -G_PI_2, 4),
  };

  return pl_geometry_new (curves, (int[]){ 5 }, 1, 0.5);
}

static void
test_area_bounds_and_lengths (void)
{
  g_autoptr (PlGeometry) stadium = new_stadium ();
  g_autoptr (PlGeometry) notched = new_notched_square ();

  assert_near (stadium->area, 4 + G_PI - G_PI / 16);
  assert_point (stadium->low, 9, -1);
  assert_point (stadium->high, 13, 1);
  assert_near (pl_geometry_get_edge_length (stadium, STRAIGHTS), 4);
  assert_near (pl_geometry_get_edge_length (stadium, ENDS), 2 * G_PI);
  assert_near (notched->area, 1 - G_PI / 16);
  assert_point (notched->low, 0, 0);
  g_assert_false (pl_geometry_equal (stadium, notched));
}

static void
test_an_edge_may_have_several_curves (void)
{
  g_autoptr (PlGeometry) stadium = new_stadium ();

  assert_point (pl_geometry_get_edge_point (stadium, STRAIGHTS, 0.25), 11, -1);
  assert_point (pl_geometry_get_edge_point (stadium, STRAIGHTS, 0.875), 10.5, 1);
  assert_point (pl_geometry_get_edge_point (stadium, ENDS, 0.75), 9, 0);
  g_assert_true (pl_geometry_find_nearest (stadium, ENDS, (PlVec2){ 10.5, 0 }) == &stadium->curves[3]);
  g_assert_true (pl_geometry_get_next (stadium, &stadium->curves[3]) == &stadium->curves[0]);
  g_assert_true (pl_geometry_get_previous (stadium, &stadium->curves[4]) == &stadium->curves[4]);
  g_assert_null (pl_geometry_get_circle (stadium, 0));
  g_assert_nonnull (pl_geometry_get_circle (stadium, 1));
}

/* The grid has points on the chords of the arcs, on the boundary itself, and level with its vertices. */
static void
test_containment (void)
{
  g_autoptr (PlGeometry) stadium = new_stadium ();
  g_autoptr (PlGeometry) notched = new_notched_square ();

  for (int i = -40; i <= 40; i++)
    for (int j = -24; j <= 24; j++)
      {
        double x = i / 16.0, y = j / 16.0;
        gboolean in_hole = hypot (x - 1, y) < 0.25;

        g_assert_cmpint (pl_geometry_is_in_hole (stadium, (PlVec2){ 11 + x, y }), ==, in_hole);
        g_assert_cmpint (pl_geometry_contains (stadium, (PlVec2){ 11 + x, y }), ==,
                         hypot (fmax (fabs (x) - 1, 0), y) <= 1 && !in_hole);
        g_assert_cmpint (pl_geometry_contains (notched, (PlVec2){ x, y }), ==,
                         fmin (x, y) >= 0 && fmax (x, y) <= 1 && hypot (x, y) >= 0.5);
      }
}

static void
test_clamping_finds_the_nearest_point (void)
{
  g_autoptr (PlGeometry) stadium = new_stadium ();
  g_autoptr (PlGeometry) notched = new_notched_square ();

  assert_point (pl_geometry_clamp (stadium, (PlVec2){ 11, 0.5 }), 11, 0.5);
  assert_point (pl_geometry_clamp (stadium, (PlVec2){ 15, 4 }), 12.6, 0.8);
  assert_point (pl_geometry_clamp (stadium, (PlVec2){ 12, 0.1 }), 12, 0.25);
  assert_point (pl_geometry_clamp (notched, (PlVec2){ 0.03, 0.04 }), 0.3, 0.4);
  assert_point (pl_geometry_clamp (notched, (PlVec2){ 0.2, -1 }), 0.5, 0);
}

/* A point that is moved off a slender ellipse along the normal projects back, from within if it stays inside
 * the smallest radius of curvature, b² / a. Its length is 4 a E (e), with E (√0.99) = 1.015993545. */
static void
test_an_ellipse (void)
{
  PlCurve ellipse = pl_curve_ellipse ((PlVec2){ 1, 2 }, (PlVec2){ 10, 1 }, 0, 2 * G_PI, 0);
  const double offsets[] = { -0.09, 0, 1e-4, 30 };

  assert_relative (ellipse.length, 40 * 1.015993545, 2e-5);
  for (int k = 0; k < 100; k++)
    for (gsize i = 0; i < G_N_ELEMENTS (offsets); i++)
      {
        double phi = 2 * G_PI * k / 100;
        PlVec2 point = { 1 + 10 * cos (phi), 2 + sin (phi) };
        PlVec2 normal = pl_vec2_normalise ((PlVec2){ cos (phi) / 10, sin (phi) });

        assert_point (pl_curve_get_normal (&ellipse, point), normal.x, normal.y);
        assert_near (pl_curve_get_distance (&ellipse, pl_vec2_add_scaled (point, normal, offsets[i])),
                     fabs (offsets[i]));
      }
}

static void
test_clipping_a_line (void)
{
  g_autoptr (PlGeometry) stadium = new_stadium ();
  g_autoptr (PlGeometry) notched = new_notched_square ();
  PlVec2 ends[2];

  pl_geometry_clip_line (stadium, (PlVec2){ 0, 0.6 }, (PlVec2){ 1, 0 }, ends);
  assert_point (ends[0], 9.2, 0.6);
  assert_point (ends[1], 12.8, 0.6);

  /* Through a corner, and along a side. */
  pl_geometry_clip_line (notched, (PlVec2){ 0, 0 }, (PlVec2){ 1, 1 }, ends);
  assert_point (ends[0], G_SQRT2 / 4, G_SQRT2 / 4);
  assert_point (ends[1], 1, 1);
  pl_geometry_clip_line (notched, (PlVec2){ 0, 1 }, (PlVec2){ 1, 0 }, ends);
  assert_point (ends[0], 0, 1);
  assert_point (ends[1], 1, 1);

  pl_geometry_clip_line (stadium, (PlVec2){ 0, 2 }, (PlVec2){ 1, 0 }, ends);
  assert_point (ends[0], 0, 2);
  assert_point (ends[1], 0, 2);
}

/* Three quarters of a ring, which has the polar map but no inverse of its own. */
static void
test_newton_inverts_a_patch (void)
{
  PlPatch patch = pl_patch_between (pl_curve_circle ((PlVec2){ 0, 0 }, 2, 0, 1.5 * G_PI, 0),
                                    pl_curve_circle ((PlVec2){ 0, 0 }, 1, 0, 1.5 * G_PI, 0));
  PlVec2 unit;

  for (int i = 0; i <= 12; i++)
    for (int j = 0; j <= 4; j++)
      {
        assert_near (pl_patch_locate (&patch, pl_vec2_polar (2 - j / 4.0, G_PI * i / 8), &unit), 0);
        assert_point (unit, i / 12.0, j / 4.0);
      }
  assert_near (pl_patch_locate (&patch, (PlVec2){ -3, 0 }, &unit), 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/geometry/measures", test_area_bounds_and_lengths);
  g_test_add_func ("/geometry/edges", test_an_edge_may_have_several_curves);
  g_test_add_func ("/geometry/containment", test_containment);
  g_test_add_func ("/geometry/clamping", test_clamping_finds_the_nearest_point);
  g_test_add_func ("/geometry/ellipse", test_an_ellipse);
  g_test_add_func ("/geometry/clipping", test_clipping_a_line);
  g_test_add_func ("/geometry/patch", test_newton_inverts_a_patch);
  return g_test_run ();
}
