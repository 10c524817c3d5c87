/* Drags on a drawing with 240 pixels to the metre, where a grid square is 50 mm and 12 pixels. */
#include "check.h"
#include "state/sketch.h"

#define RING "[plate]\nshape = annulus\nradius = 0.5\ninner-radius = 0.2\nthickness = 0.01\n"
#define ORIGIN ((PlVec2){ 300, 400 })

/* `sizes` are the width and the height, or the two radii. */
static void
assert_drag (const char *text, PlVec2 from, PlVec2 to, PlVec2 sizes, PlVec2 origin)
{
  g_autoptr (PlPlate) before = plate_from (text);
  PlVec2 moved;
  g_autoptr (PlPlate) after =
      pl_sketch_drag (&(PlSketch){ before, { ORIGIN, 240 }, ORIGIN, FALSE }, from, to, &moved, NULL);

  g_assert_cmpfloat (after->sizes.width + after->sizes.radius, ==, sizes.x);
  g_assert_cmpfloat (after->sizes.height + after->sizes.inner_radius, ==, sizes.y);
  g_assert_cmpfloat (pl_vec2_distance (moved, origin), <, 1e-9);
}

static void
test_a_rectangle_is_drawn_on_the_grid_in_any_direction (void)
{
  assert_drag (THICK_SQUARE, (PlVec2){ 62, 99 }, (PlVec2){ 183, 170 }, (PlVec2){ 0.5, 0.3 },
               (PlVec2){ 60, 172 });
  assert_drag (THICK_SQUARE, (PlVec2){ 183, 170 }, (PlVec2){ 62, 99 }, (PlVec2){ 0.5, 0.3 },
               (PlVec2){ 60, 172 });
}

static void
test_a_handle_moves_only_its_own_sides (void)
{
  assert_drag (THICK_SQUARE, (PlVec2){ 541, 282 }, (PlVec2){ 602, 10 }, (PlVec2){ 1.25, 1 }, ORIGIN);
  assert_drag (THICK_SQUARE, ORIGIN, (PlVec2){ 359, 425 }, (PlVec2){ 0.75, 1.1 }, (PlVec2){ 360, 424 });
}

static void
test_a_side_stops_a_square_short_of_the_other (void)
{
  assert_drag (THICK_SQUARE, (PlVec2){ 540, 280 }, (PlVec2){ 0, 280 }, (PlVec2){ 0.05, 1 }, ORIGIN);
}

static void
test_a_ring_is_drawn_from_its_centre_in_its_old_proportions (void)
{
  assert_drag (RING, (PlVec2){ 61, 101 }, (PlVec2){ 60, 339 }, (PlVec2){ 1, 0.4 }, (PlVec2){ 60, 100 });
}

static void
test_the_hole_and_the_rim_cannot_cross (void)
{
  assert_drag (RING, (PlVec2){ 334, 366 }, (PlVec2){ 900, 400 }, (PlVec2){ 0.5, 0.45 }, ORIGIN);
  assert_drag (RING, (PlVec2){ 420, 400 }, ORIGIN, (PlVec2){ 0.25, 0.2 }, ORIGIN);
}

static void
test_an_ellipse_is_resized_by_its_box_about_its_middle (void)
{
  assert_drag ("[plate]\nshape = ellipse\nwidth = 1\nheight = 0.5\nthickness = 0.01\n", (PlVec2){ 420, 400 },
               (PlVec2){ 468, 400 }, (PlVec2){ 1.2, 0.5 }, (PlVec2){ 324, 400 });
}

static void
test_a_click_finds_either_edge_of_a_ring (void)
{
  g_autoptr (PlPlate) plate = plate_from (RING);
  PlSketch sketch = { plate, { ORIGIN, 240 }, ORIGIN, FALSE };

  g_assert_cmpint (pl_sketch_pick_edge (&sketch, (PlVec2){ 300, 530 }), ==, 0);
  g_assert_cmpint (pl_sketch_pick_edge (&sketch, (PlVec2){ 300, 445 }), ==, 1);
  g_assert_cmpint (pl_sketch_pick_edge (&sketch, (PlVec2){ 300, 485 }), ==, PL_NO_TAG);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sketch/rectangle", test_a_rectangle_is_drawn_on_the_grid_in_any_direction);
  g_test_add_func ("/sketch/handles", test_a_handle_moves_only_its_own_sides);
  g_test_add_func ("/sketch/smallest", test_a_side_stops_a_square_short_of_the_other);
  g_test_add_func ("/sketch/ring", test_a_ring_is_drawn_from_its_centre_in_its_old_proportions);
  g_test_add_func ("/sketch/hole", test_the_hole_and_the_rim_cannot_cross);
  g_test_add_func ("/sketch/ellipse", test_an_ellipse_is_resized_by_its_box_about_its_middle);
  g_test_add_func ("/sketch/pick", test_a_click_finds_either_edge_of_a_ring);
  return g_test_run ();
}
