/* Devices as the window has them: their places, their forces, and the poles after edits and during a drag. */
#include "model/edit/attachments.h"
#include "plots/statics-summary.h"
#include "state/body-commands.h"
#include "state/device-placement.h"
#include "state/notice.h"
#include "workspace-fixture.h"

#include <string.h>

#define ACTUATOR "[actuator a]\ngain = 100\nx = 0.5\ny = 0.5\nradius = 0.05\n"

static PlPoleRunner *
get_runner (Fixture *fixture)
{
  return pl_workspace_get_solvers (fixture->workspace).pole_runner;
}

static double complex
wait_for_first_pole (Fixture *fixture)
{
  wait_until (!pl_pole_runner_is_busy (get_runner (fixture)));
  return g_array_index (pl_pole_runner_get_study (get_runner (fixture))->closed, double complex, 0);
}

static void
test_a_bare_plate_has_poles_only_on_request (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlViewState *view_state = pl_workspace_get_view_state (fixture->workspace);
  PlViewSettings view = pl_view_state_get_view (view_state);

  g_assert_false (pl_pole_runner_is_busy (get_runner (fixture)));
  view.panel = PL_PANEL_POLES;
  pl_view_state_set_view (view_state, view);
  edit (fixture, "damping", "ratio", "2%");

  double complex pole = wait_for_first_pole (fixture);

  assert_relative (cabs (pole), 2 * G_PI * THICK_SQUARE_HZ, 1e-5);
  assert_relative (-creal (pole) / cabs (pole), 0.02, 1e-9);
  view.panel = PL_PANEL_NONE;
  pl_view_state_set_view (view_state, view);
  g_assert_null (pl_pole_runner_get_study (get_runner (fixture)));
}

/* Weak feedback damps the first mode in proportion to sin² πx. */
static void
test_a_preview_ends_on_its_last_spot_and_is_no_edit (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlPoleRunner *runner = get_runner (fixture);

  open_text (fixture, THICK_SQUARE ACTUATOR);

  double centred = creal (wait_for_first_pole (fixture));
  const PlPlate *plate = pl_editor_get_plate (fixture->editor);

  for (int step = 1; step <= 25; step++)
    {
      g_autoptr (PlPlate) moved =
          pl_plate_with_point (plate, "actuator a", (PlVec2){ 0.5 - 0.01 * step, 0.5 }, NULL);

      pl_pole_runner_preview (runner, moved);
      g_main_context_iteration (NULL, FALSE);
    }
  assert_relative (creal (wait_for_first_pole (fixture)), centred / 2, 1e-4);
  g_assert_true (pl_pole_runner_get_accurate_study (runner)->plate == plate);
  g_assert_false (pl_editor_can_undo (fixture->editor));
  pl_pole_runner_preview (runner, NULL);
  assert_relative (creal (wait_for_first_pole (fixture)), centred, 1e-6);
}

/* The second mode has a nodal line between the two spots. */
static void
test_an_unstable_loop_is_named_before_any_run (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  open_text (fixture, THICK_SQUARE "[actuator a]\ngain = 1e5\nx = 0.3\ny = 0.5\nsensor = p\n"
                                   "[probe p]\nx = 0.7\ny = 0.5\n[view]\npage = modes\n");
  wait_for_first_pole (fixture);

  g_auto (PlNotice) before = pl_notice_find (fixture->workspace, FALSE);

  g_assert_nonnull (strstr (before.message, "unstable"));
  g_assert_null (pl_session_get_history (fixture->session));
  edit (fixture, "actuator a", "sensor", NULL);
  wait_for_first_pole (fixture);

  g_auto (PlNotice) after = pl_notice_find (fixture->workspace, FALSE);

  g_assert_null (after.message);
}

/* The centre is on a nodal line of the second and third modes, and 100 GN would sink it by metres. The pinned
 * plate has the same faults. */
static void
test_a_warning_hides_no_other (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlScene scene;

  open_text (fixture, THICK_SQUARE "[absorber a]\nx = 0.5\ny = 0.5\nmass = 1\nmode = 2\n"
                                   "[absorber b]\nx = 0.5\ny = 0.5\nmass = 1\nmode = 3\n"
                                   "[load p]\ntype = pressure\nvalue = 1e11\n[view]\npage = statics\n"
                                   "[compare material]\ndensity = 4000\n");
  wait_for_first_pole (fixture);
  wait_until (pl_workspace_get_scene (fixture->workspace, &scene) && scene.kind == PL_SCENE_STATIC
              && scene.pinned != NULL && scene.pinned->kind == PL_SCENE_STATIC);

  g_auto (PlNotice) notice = pl_notice_find (fixture->workspace, FALSE);

  g_assert_true (g_str_has_prefix (notice.message, "the deflection exceeds the thickness"));
  g_assert_cmpuint (notice.others->len, >=, 3);
  g_assert_nonnull (strstr (notice.others->pdata[0], "“a” is on a nodal line of mode 2"));
  g_assert_nonnull (strstr (notice.others->pdata[1], "“b” is on a nodal line of mode 3"));
  g_assert_true (g_str_has_prefix (notice.others->pdata[2], "The pinned plate: the deflection exceeds"));
}

/* The first mode is sin πx sin πy. */
static void
test_new_devices_stand_apart_where_the_mode_swings (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  for (int k = 0; k < 4; k++)
    {
      wait_until_idle (fixture);

      g_autoptr (PlPlate) plate =
          pl_place_device (pl_workspace_get_solvers (fixture->workspace), FALSE, NULL, NULL);
      PlVec2 spot = plate->actuators[k].point;

      g_assert_cmpfloat (sin (G_PI * spot.x) * sin (G_PI * spot.y), >, 0.49);
      for (int j = 0; j < k; j++)
        g_assert_cmpfloat (pl_vec2_distance (spot, plate->actuators[j].point), >, 0.1);
      pl_editor_commit (fixture->editor, plate);
    }
  pl_editor_select (fixture->editor, "actuator actuator2");
  g_assert_true (pl_body_command_applies (PL_COMMAND_REMOVE, fixture->editor));
}

/* A spring that is far stiffer than the plate takes all of a force on its own spot. */
static void
test_the_statics_list_the_force_of_an_actuator (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlScene scene;

  open_text (fixture,
             THICK_SQUARE "[actuator a]\nlaw = position\ngain = 1e15\nx = 0.5\ny = 0.5\nradius = 0.1\n"
                          "[load f]\ntype = point\nvalue = -7\nx = 0.5\ny = 0.5\nradius = 0.1\n"
                          "[view]\npage = statics\n");
  wait_until (pl_workspace_get_scene (fixture->workspace, &scene) && scene.kind == PL_SCENE_STATIC);

  g_autofree char *summary = pl_statics_summary_describe (&scene);

  g_assert_nonnull (strstr (summary, "\na: 7.000"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_workspace_test ("/devices/request", test_a_bare_plate_has_poles_only_on_request);
  add_workspace_test ("/devices/preview", test_a_preview_ends_on_its_last_spot_and_is_no_edit);
  add_workspace_test ("/devices/unstable", test_an_unstable_loop_is_named_before_any_run);
  add_workspace_test ("/devices/two-warnings", test_a_warning_hides_no_other);
  add_workspace_test ("/devices/placement", test_new_devices_stand_apart_where_the_mode_swings);
  add_workspace_test ("/devices/statics", test_the_statics_list_the_force_of_an_actuator);
  return g_test_run ();
}
