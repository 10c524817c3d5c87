/* Edits change what they should, and keep the rest of the user's text. */
#include "check.h"
#include "model/edit/edit.h"
#include "model/edit/excitation-presets.h"
#include "model/file/ini.h"
#include "state/editor.h"

#define LOADED                                                                                               \
  THICK_SQUARE "[load push]\ntype = edge-shear\nedge = top\nvalue = 1\n[probe p]\nx = 1\ny = 0.25\n"

static void
test_an_edit_keeps_comments_and_units (void)
{
  g_autoptr (PlPlate) before =
      plate_from ("# Mine\n[plate]\nwidth = 20 in  # measured\nheight = 30 cm\nthickness = 1mm\n");
  g_autoptr (PlPlate) after = pl_plate_with_geometry (before, 0, (double[]){ 0.254, 0.5 }, NULL);
  g_autofree char *text = pl_ini_format (after->document);

  g_assert_cmpstr (
      text, ==,
      "# Mine\n[plate]\nwidth = 10 in  # measured\nheight = 50 cm\nthickness = 1mm\nshape = rectangle\n");
}

static void
test_a_title_reads_back_as_typed_or_is_refused (void)
{
  static const char *const titles[] = { "No. 1 # the best", "\"quoted\"", "it's ; so", "a \"b\" # c's",
                                        "<b>&%s" };
  g_autoptr (PlPlate) plain = plate_from (THICK_SQUARE);

  for (gsize i = 0; i < G_N_ELEMENTS (titles); i++)
    {
      g_autoptr (PlPlate) titled = plate_with (plain, "plate", "title", titles[i]);
      g_autofree char *text = pl_ini_format (titled->document);
      g_autoptr (PlPlate) read = plate_from (text);

      g_assert_cmpstr (read->title, ==, titles[i]);
    }
  g_assert_null (pl_plate_with_key (plain, "plate", "title", "two\nlines", NULL));
  g_assert_null (pl_plate_with_key (plain, "plate", "title", "\"b\" # 'c' # d", NULL));
}

static void
test_a_probe_moves_with_its_plate (void)
{
  g_autoptr (PlPlate) before = plate_from (LOADED);
  g_autoptr (PlPlate) after = plate_with (before, "plate", "width", "40 cm");

  g_assert_cmpfloat (after->probes[0].point.x, ==, 0.4);
  g_assert_cmpfloat (after->probes[0].point.y, ==, 0.25);
}

static void
test_every_shape_turns_into_every_other (void)
{
  g_autoptr (PlPlate) square = plate_from (LOADED);

  for (int from = 0; pl_shape_keyword (from) != NULL; from++)
    for (int to = 0; pl_shape_keyword (to) != NULL; to++)
      {
        g_autoptr (PlPlate) first = pl_plate_with_shape (square, from, NULL);
        g_autoptr (PlPlate) second = pl_plate_with_shape (first, to, NULL);

        g_assert_cmpint (second->shape, ==, to);
        g_assert_cmpfloat (pl_geometry_get_extent (second->geometry), ==, 1);
        g_assert_cmpint (second->n_probes, ==, 1);

        /* A round edge becomes four arcs of an outline, each with the load. */
        g_assert_cmpint (
            second->n_loads, ==,
            pl_shape_get (to) == &pl_shape_outline && pl_curve_is_closed (first->outline->curves) ? 4 : 1);
      }
}

static void
test_a_named_material_replaces_the_constants (void)
{
  g_autoptr (PlPlate) before = plate_from (THICK_SQUARE);
  g_autoptr (PlPlate) after = plate_with (before, "material", "name", "aluminium");

  g_assert_cmpfloat (after->material.young, ==, 70e9);
  g_assert_cmpfloat (after->material.density, ==, 2700);
}

static void
test_a_preset_replaces_the_one_before (void)
{
  g_autoptr (PlPlate) loaded = plate_from (LOADED);
  g_autoptr (PlPlate) struck = pl_plate_with_preset (loaded, PL_PRESET_STRIKE, NULL);
  g_autoptr (PlPlate) vibrating = pl_plate_start_from_mode (struck, 3, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (pl_plate_get_preset (struck), ==, PL_PRESET_STRIKE);
  g_assert_true (struck->n_loads == 1 && struck->loads->analysis == PL_ANALYSIS_RUN);
  g_assert_cmpint (vibrating->n_loads, ==, 0);
  g_assert_cmpint (vibrating->initial_mode, ==, 3);

  g_assert_null (pl_plate_with_preset (vibrating, PL_PRESET_EDGE_SHEAR, &error));
  g_assert_true (g_str_has_prefix (error->message, "every edge is held"));
}

static void
test_a_shaken_support_goes_with_its_load_to_another_shape (void)
{
  g_autoptr (PlPlate) square = plate_from (THICK_SQUARE);
  g_autoptr (PlPlate) open = plate_with (square, "edges", "top", "free");
  g_autoptr (PlPlate) shaken = pl_plate_with_preset (open, PL_PRESET_SHAKE, NULL);
  g_autoptr (PlPlate) disc = pl_plate_with_shape (shaken, 1, NULL);

  g_assert_cmpint (pl_plate_get_preset (disc), ==, PL_PRESET_SHAKE);
  g_assert_cmpint (pl_plate_get_support (disc, 0), ==, PL_SUPPORTED_HARD);
}

static PlEditor *
new_editor (void)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  return pl_editor_new (plate);
}

static void
set_width (PlEditor *editor, void (*change) (PlEditor *, const PlPlate *), const char *width)
{
  g_autoptr (PlPlate) plate = plate_with (pl_editor_get_plate (editor), "plate", "width", width);

  change (editor, plate);
}

static double
get_width (PlEditor *editor)
{
  return pl_editor_get_plate (editor)->sizes.width;
}

static void
test_a_drag_is_one_step_to_undo (void)
{
  g_autoptr (PlEditor) editor = new_editor ();

  set_width (editor, pl_editor_commit, "2");
  set_width (editor, pl_editor_drag, "2");
  set_width (editor, pl_editor_drag, "3");
  set_width (editor, pl_editor_drag, "4");
  pl_editor_end_drag (editor);

  pl_editor_undo (editor);
  g_assert_cmpfloat (get_width (editor), ==, 2);
  pl_editor_undo (editor);
  g_assert_false (pl_editor_can_undo (editor) || pl_editor_is_modified (editor));
  pl_editor_redo (editor);
  pl_editor_redo (editor);
  g_assert_cmpfloat (get_width (editor), ==, 4);
  g_assert_true (pl_editor_is_modified (editor));
}

static void
test_trying_other_shapes_loses_nothing (void)
{
  g_autoptr (PlPlate) plate = plate_from (LOADED);
  g_autoptr (PlEditor) editor = pl_editor_new (plate);

  g_assert_true (pl_editor_reshape (editor, 1, NULL) && pl_editor_reshape (editor, 2, NULL));
  g_assert_cmpint (pl_plate_get_support (pl_editor_get_plate (editor), 0), ==, PL_SUPPORTED_HARD);
  g_assert_cmpint (pl_plate_get_support (pl_editor_get_plate (editor), 1), ==, PL_FREE);

  g_assert_true (pl_editor_reshape (editor, 0, NULL));
  g_assert_true (pl_editor_get_plate (editor) == plate);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/editing/text-kept", test_an_edit_keeps_comments_and_units);
  g_test_add_func ("/editing/titles", test_a_title_reads_back_as_typed_or_is_refused);
  g_test_add_func ("/editing/probe", test_a_probe_moves_with_its_plate);
  g_test_add_func ("/editing/shapes", test_every_shape_turns_into_every_other);
  g_test_add_func ("/editing/material", test_a_named_material_replaces_the_constants);
  g_test_add_func ("/editing/presets", test_a_preset_replaces_the_one_before);
  g_test_add_func ("/editing/shaken", test_a_shaken_support_goes_with_its_load_to_another_shape);
  g_test_add_func ("/editing/undo", test_a_drag_is_one_step_to_undo);
  g_test_add_func ("/editing/reshape", test_trying_other_shapes_loses_nothing);
  return g_test_run ();
}
