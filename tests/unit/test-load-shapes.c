/* Line loads and patches: their checks, their edits, and where their arrows stand. */
#include "check.h"
#include "geometry/affine.h"
#include "geometry/path-data.h"
#include "model/edit/edit.h"
#include "model/edit/load-shapes.h"
#include "scene/load-arrows.h"
#include "state/load-sketch.h"

#include <string.h>

#define assert_near(value, exact) g_assert_cmpfloat_with_epsilon (value, exact, 1e-6)

#define PRESSURE THICK_SQUARE "[load p]\ntype = pressure\nvalue = 100\n"
#define LOADS                                                                                                \
  PRESSURE "path = M 0 0 H 0.5 V 0.2 H 0 Z\n"                                                                \
           "[load line]\ntype = line\nvalue = 10\npath = M 0 0 L 1 1\n"                                      \
           "[load disc]\ntype = pressure\nvalue = 100\nx = 0.8\ny = 0.2\nradius = 0.2\n"

static void
test_a_wrong_patch_is_refused_by_name (void)
{
  g_autoptr (PlPlate) plate = plate_from (PRESSURE);
  const struct
  {
    PlSetting settings[3];
    const char *reason;
  } cases[] = {
    { { { "path", "M 0 0 H 1 V 1" } }, "is open" },
    { { { "path", "M 0 0 L 1 1 V 0 L 0 1 Z" } }, "crosses" },
    { { { "path", "M 0 0 H 1 Z" } }, "no area" },
    { { { "path", "M 1 0 h 1 v 1 h -1 z" } }, "off the plate" },
    { { { "path", "M 0 0 H 1 V 1 Z" }, { "radius", "1" } }, "both" },
    { { { "x", "0.5" }, { "y", "0.5" } }, "needs a radius" },
    { { { "x", "1.1" }, { "y", "1.1" }, { "radius", "0.14" } }, "off the plate" },
    { { { "type", "line" } }, "path = " },
    { { { "type", "line" }, { "path", "M 0.5 0.5 h 1e-9" } }, "no length" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      int count = 1 + (cases[i].settings[1].key != NULL) + (cases[i].settings[2].key != NULL);

      g_assert_null (pl_plate_with_keys (plate, "load p", cases[i].settings, count, &error));
      g_assert_nonnull (strstr (error->message, cases[i].reason));
      g_assert_nonnull (strstr (error->message, "[load p]"));
    }
}

static void
test_only_a_part_off_the_plate_is_warned_of (void)
{
  g_autoptr (PlPlate) square = plate_from (LOADS);
  g_autoptr (PlPlate) wider = plate_with (square, "load disc", "radius", "0.201");
  g_autoptr (PlPlate) ring =
      plate_from ("[plate]\nshape = annulus\nradius = 1\ninner-radius = 0.02\nthickness = 0.01\n"
                  "[load over]\ntype = line\nvalue = 1\npath = M -0.9 0.01 H 0.7\n"
                  "[load past]\ntype = line\nvalue = 1\npath = M -0.9 0.03 H 0.7\n");

  g_assert_cmpint (square->warnings->len, ==, 0);
  g_assert_cmpint (wider->warnings->len, ==, 1);
  g_assert_true (ring->loads[0].overhangs && !ring->loads[1].overhangs);
}

static void
test_a_stretched_path_has_the_stretched_points (void)
{
  g_autoptr (PlPath) path = pl_path_parse ("M 0 0 A 3 1 30 1 0 2 1 A 2 2 0 0 1 3 3 Q 0 5 0 0", 1, NULL);
  g_autoptr (PlPath) moved = pl_path_transform (path, (PlVec2){ 1, 0 }, (PlVec2){ 0, 2 }, (PlVec2){ 2, 0.5 });

  for (int k = 0; k < 15; k++)
    {
      PlVec2 before = pl_curve_get_point (&path->curves[k % 3], k / 15.0),
             after = pl_curve_get_point (&moved->curves[k % 3], k / 15.0);

      assert_near (after.x, 2 * (before.x - 1));
      assert_near (after.y, 2 + before.y / 2);
    }
}

static void
test_loads_follow_the_plate (void)
{
  g_autoptr (PlPlate) square = plate_from (LOADS);
  g_autoptr (PlPlate) wide = plate_with (square, "plate", "width", "2 m");
  g_autoptr (PlPlate) in_mm = plate_with (square, "plate", "unit", "mm");

  assert_near (pl_path_get_area (wide->loads[0].path), 0.2);
  assert_near (wide->loads[1].path->length, sqrt (5));
  assert_near (wide->loads[2].point.x, 1.6);
  assert_near (wide->loads[2].radius, 0.2);
  g_assert_cmpstr (in_mm->loads[1].path_data, ==, "M 0 0 L 1000 1000");

  for (int first = 0; pl_shape_keyword (first) != NULL; first++)
    for (int second = 0; pl_shape_keyword (second) != NULL; second++)
      {
        g_autoptr (PlPlate) before = pl_plate_with_shape (square, first, NULL);
        g_autoptr (PlPlate) after = pl_plate_with_shape (before, second, NULL);

        for (int i = 0; i < 3; i++)
          g_assert_false (after->loads[i].overhangs);
      }
}

static double
get_total (const PlPlate *plate)
{
  const PlLoad *load = plate->loads;

  if (load->path != NULL)
    return load->value * pl_load_path_get_size (load->path, load->type);
  return load->value * (load->type == PL_LOAD_POINT ? 1 : plate->geometry->area);
}

static void
test_a_load_of_another_type_keeps_its_force (void)
{
  g_autoptr (PlPlate) square = plate_from (PRESSURE);

  for (int shape = 0; pl_shape_keyword (shape) != NULL; shape++)
    {
      g_autoptr (PlPlate) body = pl_plate_with_shape (square, shape, NULL);
      int count = PL_LOAD_SHAPE_BEAM + pl_plate_is_beam (body);

      for (int k = 0; k < count * count; k++)
        {
          g_autoptr (PlPlate) before = pl_plate_with_load_shape (body, body->loads, k / count, NULL);
          g_autoptr (PlPlate) after = pl_plate_with_load_shape (before, before->loads, k % count, NULL);

          g_assert_cmpint (after->loads->type, ==, pl_load_shape_get_type (k % count));
          g_assert_false (after->loads->overhangs);
          if (after->loads->type != before->loads->type)
            assert_relative (get_total (after), get_total (before), 1e-5);
        }
    }
}

/* The grid is 50 mm, or 12 pixels, and the origin is at the pixel (0, 240). */
static void
test_drags_snap_and_stop_at_the_plate (void)
{
  g_autoptr (PlPlate) plate = plate_from (LOADS);
  PlSketch sketch = { plate, { { 0, 240 }, 240 }, { 0, 240 }, FALSE };
  int corner = pl_sketch_pick_load_handle (&sketch, plate->loads, (PlVec2){ 121, 190 });
  g_autoptr (PlPath) resized =
      pl_sketch_drag_load (&sketch, plate->loads, corner, (PlVec2){ 121, 190 }, (PlVec2){ -50, 98 });
  g_autoptr (PlPath) moved =
      pl_sketch_drag_load (&sketch, plate->loads, PL_NO_HANDLE, (PlVec2){ 90, 220 }, (PlVec2){ 900, 195 });

  g_assert_true (pl_sketch_pick_load (&sketch, (PlVec2){ 90, 220 }, TRUE) == &plate->loads[0]);
  g_assert_true (pl_sketch_pick_load (&sketch, (PlVec2){ 25, 218 }, TRUE) == &plate->loads[1]);
  assert_near (resized->high.x, 0.05);
  assert_near (resized->high.y, 0.6);
  assert_near (moved->high.x, 1);
  assert_near (moved->low.y, 0.1);
}

static void
test_arrows_stand_on_a_narrow_strip_as_it_travels (void)
{
  g_autoptr (PlPlate) plate = plate_from (PRESSURE "profile = (abs(x - 3 * t) < 0.0025) * (1 - t)\n");
  PlTimeHistory history = { .time_grid = { .end = 1, .period = 1 } };
  PlFieldSnapshot snapshot = { 0 };
  PlScene scene = { .kind = PL_SCENE_RUN, .plate = plate, .snapshot = &snapshot, .history = &history };

  for (int step = 1; step < 8; step++)
    {
      snapshot.time = 0.053 * step;

      g_autoptr (PlLoadArrows) arrows = pl_load_arrows_new (&scene, plate->loads);

      g_assert_cmpint (arrows->arrows->len > 2, ==, 3 * snapshot.time < 1);
      for (guint k = 0; k < arrows->arrows->len; k++)
        {
          PlLoadArrow arrow = g_array_index (arrows->arrows, PlLoadArrow, k);

          g_assert_cmpfloat_with_epsilon (arrow.point.x, 3 * snapshot.time, 0.0025);
          g_assert_cmpfloat_with_epsilon (arrow.size, 1 - snapshot.time, 0.05);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/load-shapes/refusals", test_a_wrong_patch_is_refused_by_name);
  g_test_add_func ("/load-shapes/overhangs", test_only_a_part_off_the_plate_is_warned_of);
  g_test_add_func ("/load-shapes/stretch", test_a_stretched_path_has_the_stretched_points);
  g_test_add_func ("/load-shapes/refit", test_loads_follow_the_plate);
  g_test_add_func ("/load-shapes/types", test_a_load_of_another_type_keeps_its_force);
  g_test_add_func ("/load-shapes/drags", test_drags_snap_and_stop_at_the_plate);
  g_test_add_func ("/load-shapes/arrows", test_arrows_stand_on_a_narrow_strip_as_it_travels);
  return g_test_run ();
}
