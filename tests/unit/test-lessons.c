/* Going through the steps of a lesson, recording them, and saving them. */
#include "model/edit/attachments.h"
#include "model/file/plate-read.h"
#include "state/lesson-edits.h"
#include "workspace-fixture.h"

#include <string.h>

#define LESSON                                                                                               \
  THICK_SQUARE "[step 1]\ntext = One\n# Thinner\n[step 2]\ntext = Two\n[step 2 plate]\nthickness = 50 mm\n"  \
               "[step 2 view]\npage = motion\nspeed = 2\n[step 2 compare plate]\nthickness = 20 mm\n"

static double
get_thickness (Fixture *fixture)
{
  return pl_editor_get_plate (fixture->editor)->thickness;
}

static void
test_a_step_sets_the_plates_and_the_view_and_changes_no_file (Fixture *fixture,
                                                              G_GNUC_UNUSED gconstpointer data)
{
  open_text (fixture, LESSON);

  g_autofree char *before = save_text (fixture);

  g_assert_cmpint (pl_editor_get_step_number (fixture->editor), ==, 1);
  g_assert_false (pl_editor_has_step (fixture->editor, 0) || pl_editor_has_step (fixture->editor, 3));
  pl_editor_go_to_step (fixture->editor, 2);
  wait_until_idle (fixture);
  g_assert_cmpfloat (get_thickness (fixture), ==, 0.05);
  g_assert_cmpfloat (pl_editor_get_pinned (fixture->editor)->thickness, ==, 0.02);
  g_assert_cmpint (pl_workspace_get_page (fixture->workspace), ==, PL_PAGE_MOTION);
  g_assert_cmpfloat (pl_playback_get_speed (fixture->playback), ==, 2);

  g_autofree char *after = save_text (fixture);

  g_assert_cmpstr (after, ==, before);
  g_assert_false (pl_editor_is_modified (fixture->editor));
  pl_editor_undo (fixture->editor);
  g_assert_null (pl_editor_get_pinned (fixture->editor));
  g_assert_cmpint (pl_workspace_get_page (fixture->workspace), ==, PL_PAGE_MODES);
}

static void
test_what_is_tried_in_a_step_ends_with_it (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  open_text (fixture, LESSON);
  edit (fixture, "plate", "thickness", "70 mm");
  pl_editor_go_to_step (fixture->editor, 2);
  g_assert_false (pl_editor_is_modified (fixture->editor));
  pl_editor_undo (fixture->editor);
  g_assert_cmpfloat (get_thickness (fixture), ==, 0.07);
}

static void
test_a_plate_that_is_saved_within_a_step_opens_before_the_first (Fixture *fixture,
                                                                 G_GNUC_UNUSED gconstpointer data)
{
  open_text (fixture, LESSON);
  edit (fixture, "plate", "width", "3 m");

  g_autofree char *text = save_text (fixture);

  open_text (fixture, text);
  g_assert_cmpint (pl_editor_get_step_number (fixture->editor), ==, 0);
  g_assert_cmpfloat (pl_editor_get_plate (fixture->editor)->sizes.width, ==, 3);
  pl_editor_go_to_step (fixture->editor, 2);
  g_assert_cmpfloat (pl_editor_get_plate (fixture->editor)->sizes.width, ==, 1);
  g_assert_true (pl_editor_has_step (fixture->editor, 0));
}

static void
test_recorded_steps_come_back_from_the_file (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  static const char text[] = "\"Mode #2\"; 50% of <b>it</b> = [x] \\ 'y' z";
  PlViewState *view_state = pl_workspace_get_view_state (fixture->workspace);
  PlCamera camera = PL_CAMERA_HOME;

  wait_until_idle (fixture);
  pl_session_select_mode (fixture->session, 3);
  camera.yaw += 0.5;
  pl_view_state_set_camera (view_state, camera);
  g_assert_true (pl_step_add (fixture->workspace, NULL));
  g_assert_true (pl_step_set_text (fixture->editor, PL_STEP_QUESTION, text, NULL));
  g_assert_false (pl_step_set_text (fixture->editor, PL_STEP_QUESTION, "\"a\" # 'b' # c", NULL));
  pl_step_set_text (fixture->editor, PL_STEP_ANSWER, "Two\nlines", NULL);
  pl_step_set_control (fixture->editor, "plate", pl_key_find ("plate", "thickness"), TRUE);
  g_assert_true (pl_editor_reshape (fixture->editor, 1, NULL));
  g_assert_true (pl_step_add (fixture->workspace, NULL));

  g_autofree char *saved = save_text (fixture);

  open_text (fixture, THICK_SQUARE);
  open_text (fixture, saved);
  wait_until_idle (fixture);
  g_assert_cmpstr (pl_editor_get_step (fixture->editor)->question, ==, text);
  g_assert_cmpstr (pl_editor_get_step (fixture->editor)->answer, ==, "Two lines");
  g_assert_cmpint (pl_session_get_selected_mode (fixture->session), ==, 3);
  g_assert_cmpfloat_with_epsilon (pl_view_state_get_camera (view_state).yaw, camera.yaw, G_PI / 360);
  assert_relative (pl_plate_modes_get_frequency (pl_session_get_modes (fixture->session), 0), THICK_SQUARE_HZ,
                   1e-5);
  pl_editor_go_to_step (fixture->editor, 2);
  g_assert_cmpint (pl_editor_get_plate (fixture->editor)->shape, ==, 1);
  g_assert_cmpstr (pl_editor_get_step (fixture->editor)->controls, ==, "plate.thickness");
}

static void
test_a_step_is_moved_with_its_comments_and_removed (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  open_text (fixture, LESSON);
  pl_step_move (fixture->editor, 1);

  g_autofree char *moved = save_text (fixture);

  g_assert_nonnull (strstr (moved, "# Thinner\n[step 1]\ntext = Two"));
  pl_step_remove (fixture->editor);
  g_assert_cmpfloat (get_thickness (fixture), ==, 0.05);
  pl_step_remove (fixture->editor);
  g_assert_null (pl_editor_get_lesson (fixture->editor));
  pl_editor_undo (fixture->editor);
  pl_editor_undo (fixture->editor);
  g_assert_cmpstr (pl_editor_get_step (fixture->editor)->text, ==, "One");
}

static void
test_a_lesson_of_the_most_steps_is_saved_and_takes_no_more (Fixture *fixture,
                                                            G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  open_text (
      fixture, THICK_SQUARE
      "[load p]\ntype = pressure\nvalue = 1\n[view]\npage = modes\n[step 1]\ncontrols = load.p.value\n");

  g_autoptr (PlPlate) unloaded = pl_plate_without (pl_editor_get_plate (fixture->editor), "load p", NULL);

  pl_editor_commit (fixture->editor, unloaded);
  while (pl_step_add (fixture->workspace, &error))
    continue;
  g_assert_nonnull (strstr (error->message, "at most 50 steps"));

  g_autofree char *saved = save_text (fixture);

  open_text (fixture, saved);
  g_assert_cmpstr (pl_editor_get_lesson (fixture->editor)->steps[49].controls, ==, "");

  /* Before the first step there is none to update, so that would add one. */
  edit (fixture, "plate", "width", "3 m");

  g_autofree char *widened = save_text (fixture);

  open_text (fixture, widened);
  g_assert_cmpint (pl_editor_get_step_number (fixture->editor), ==, 0);
  g_assert_false (pl_step_update (fixture->workspace, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_workspace_test ("/lessons/steps", test_a_step_sets_the_plates_and_the_view_and_changes_no_file);
  add_workspace_test ("/lessons/explored", test_what_is_tried_in_a_step_ends_with_it);
  add_workspace_test ("/lessons/own-plate", test_a_plate_that_is_saved_within_a_step_opens_before_the_first);
  add_workspace_test ("/lessons/record", test_recorded_steps_come_back_from_the_file);
  add_workspace_test ("/lessons/move", test_a_step_is_moved_with_its_comments_and_removed);
  add_workspace_test ("/lessons/limit", test_a_lesson_of_the_most_steps_is_saved_and_takes_no_more);
  return g_test_run ();
}
