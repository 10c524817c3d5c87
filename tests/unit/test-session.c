/* The solver thread as the window uses it: through a session and its workspace. */
#include "model/edit/attachments.h"
#include "model/edit/edit.h"
#include "workspace-fixture.h"

#include <string.h>

#define TOLERANCE 1e-5

static double
get_fundamental (Fixture *fixture)
{
  return pl_plate_modes_get_frequency (pl_session_get_modes (fixture->session), 0);
}

/* Sixty modes take far longer to refine than the main loop takes to wake. */
static void
test_preview_modes_come_before_the_accurate_ones (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  pl_session_set_n_modes (fixture->session, 60);
  wait_until (pl_session_get_modes (fixture->session) != NULL);
  g_assert_true (pl_session_modes_are_preview (fixture->session) && pl_session_is_busy (fixture->session));
  assert_relative (get_fundamental (fixture), THICK_SQUARE_HZ, 0.01);

  wait_until_idle (fixture);
  g_assert_false (pl_session_modes_are_preview (fixture->session));
  assert_relative (get_fundamental (fixture), THICK_SQUARE_HZ, TOLERANCE);
}

/* The last thickness is that of the reference's first row. */
static void
test_only_the_last_of_many_edits_is_reported (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  wait_until_idle (fixture);

  const PlPlateModes *before = pl_session_get_modes (fixture->session);

  for (int millimetres = 150; millimetres <= 200; millimetres++)
    {
      g_autofree char *text = g_strdup_printf ("%d mm", millimetres);

      g_usleep (2000);
      edit (fixture, "plate", "thickness", text);
    }
  g_assert_true (pl_session_get_modes (fixture->session) == before);
  wait_until (pl_session_get_modes (fixture->session) != before);
  g_assert_true (pl_session_modes_are_current (fixture->session));
  wait_until_idle (fixture);
  assert_relative (get_fundamental (fixture), 840.3673691, TOLERANCE);
}

static void
test_an_edit_that_keeps_the_body_keeps_its_modes (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  wait_until_idle (fixture);
  edit (fixture, "time", "end", "1 ms");
  g_assert_false (pl_session_is_busy (fixture->session));
}

static void
test_the_fundamental_stays_selected_when_the_plate_is_freed (Fixture *fixture,
                                                             G_GNUC_UNUSED gconstpointer data)
{
  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  wait_until_idle (fixture);
  g_assert_cmpint (pl_editor_get_plate (fixture->editor)->initial_mode, ==, 1);
  g_assert_false (pl_editor_is_modified (fixture->editor));

  for (const PlKeyword *edge = pl_shape_rectangle.edges; edge->name != NULL; edge++)
    edit (fixture, "edges", edge->name, "free");
  wait_until_idle (fixture);
  g_assert_cmpint (pl_session_get_selected_mode (fixture->session), ==, 3);
  g_assert_cmpint (pl_session_get_history (fixture->session)->plate->initial_mode, ==, 4);
}

/* Plays to the end, in ticks of an awkward length, and returns the history's numbers. */
static GBytes *
play_through (Fixture *fixture, double speed)
{
  pl_playback_set_speed (fixture->playback, speed);
  pl_playback_set_playing (fixture->playback, TRUE);
  wait_until_idle (fixture);
  while (pl_playback_is_playing (fixture->playback))
    {
      pl_workspace_tick (fixture->workspace, 0.0137);
      g_usleep (200);
      g_main_context_iteration (NULL, FALSE);
    }

  const PlTimeHistory *history = pl_session_get_history (fixture->session);

  g_assert_cmpint (history->n_rows, ==, 1001);
  return g_bytes_new (history->numbers->data, history->numbers->len * sizeof (double));
}

static void
test_the_speed_changes_no_number (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);

  g_autoptr (GBytes) slow = play_through (fixture, 0.7);
  g_autoptr (GBytes) fast = play_through (fixture, 40);

  g_assert_true (g_bytes_equal (slow, fast));
}

/* A tenth of a second at half a period a second is a twentieth of a period. */
static void
test_the_run_keeps_the_time_of_the_screen (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  pl_playback_set_speed (fixture->playback, 0.5);
  wait_until_idle (fixture);
  pl_workspace_tick (fixture->workspace, 0.1);
  wait_until (pl_session_get_time (fixture->session) > 0.0499 / THICK_SQUARE_HZ);
  assert_relative (pl_session_get_time (fixture->session), 0.05 / THICK_SQUARE_HZ, 2e-3);

  pl_playback_restart (fixture->playback);
  wait_until_idle (fixture);
  g_assert_cmpint (pl_session_get_history (fixture->session)->n_rows, ==, 1);
}

static void
test_a_refused_run_is_explained_and_can_be_mended (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlScene scene;

  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  wait_until_idle (fixture);
  edit (fixture, "time", "step", "1 ms");
  wait_until_idle (fixture);
  g_assert_false (pl_session_get_run_scene (fixture->session, &scene));
  g_assert_nonnull (strstr (pl_session_get_error_message (fixture->session), "stability limit"));
  g_assert_false (pl_playback_is_playing (fixture->playback));

  pl_editor_undo (fixture->editor);
  wait_until_idle (fixture);
  g_assert_null (pl_session_get_error_message (fixture->session));
  g_assert_true (pl_playback_is_playing (fixture->playback));
}

/* The run would start from the selected mode, but the file has no room for [initial]. */
static void
test_a_refused_start_is_explained_and_can_be_mended (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (GString) text = g_string_new (THICK_SQUARE);

  for (int i = 3; i < 256; i++)
    g_string_append_printf (text, "[probe %d]\nx = 0.5\ny = 0.5\n", i);

  g_autoptr (PlPlate) full = plate_from (text->str);
  g_autoptr (PlPlate) roomy = pl_plate_without (full, "probe 3", NULL);

  pl_editor_commit (fixture->editor, full);
  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  wait_until_idle (fixture);
  g_assert_true (pl_editor_get_plate (fixture->editor) == full
                 && !pl_playback_is_playing (fixture->playback));
  g_assert_nonnull (strstr (pl_session_get_error_message (fixture->session), "at most 256 sections"));

  pl_editor_commit (fixture->editor, roomy);
  wait_until_idle (fixture);
  g_assert_null (pl_session_get_error_message (fixture->session));
  g_assert_cmpint (pl_session_get_history (fixture->session)->plate->initial_mode, ==, 1);
}

static void
test_a_mistyped_mode_is_forgotten_once_it_is_corrected (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  edit (fixture, "initial", "mode", "500");
  edit (fixture, "initial", "mode", "5");
  wait_until_idle (fixture);
  g_assert_cmpint (pl_session_get_n_modes (fixture->session), ==, 12);
  g_assert_cmpint (pl_session_get_selected_mode (fixture->session), ==, 4);
}

/* With few samples, the plate overflows between two of them. */
static void
test_a_blown_up_run_keeps_its_history_and_asks_for_midpoint (Fixture *fixture,
                                                             G_GNUC_UNUSED gconstpointer data)
{
  static const char *const samples[] = { "1000", "2" };

  edit (fixture, "time", "integrator", "euler");
  edit (fixture, "time", "step", "2 us");
  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      edit (fixture, "time", "samples", samples[i]);
      wait_until_idle (fixture);
      pl_playback_fast_forward (fixture->playback);
      wait_until (!pl_playback_is_playing (fixture->playback));
      g_assert_nonnull (strstr (pl_session_get_error_message (fixture->session), "blew up"));
      g_assert_true (pl_session_needs_midpoint (fixture->session));
      g_assert_cmpint (pl_session_get_history (fixture->session)->n_rows, >, i == 0 ? 5 : 0);
      g_assert_true (isfinite (pl_session_get_peak (fixture->session)));
    }
}

static void
count (int *n_calls)
{
  ++*n_calls;
}

/* Each seek past the blow-up meets it again. The pauses let several of those errors wait for the main loop
 * together, where LeakSanitizer shows whether one was written over. */
static void
test_a_run_that_fails_again_keeps_its_first_error (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  int n_changes = 0;

  edit (fixture, "time", "integrator", "euler");
  edit (fixture, "time", "step", "2 us");
  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  wait_until_idle (fixture);
  pl_playback_fast_forward (fixture->playback);
  wait_until (!pl_playback_is_playing (fixture->playback));

  const char *first = pl_session_get_error_message (fixture->session);
  gulong handler =
      g_signal_connect_swapped (fixture->session, "status-changed", G_CALLBACK (count), &n_changes);

  for (int i = 0; i < 3; i++)
    {
      pl_session_seek (fixture->session, pl_session_get_history (fixture->session)->time_grid.end);
      g_usleep (100000);
    }
  wait_until (n_changes > 0);
  g_signal_handler_disconnect (fixture->session, handler);
  g_assert_true (pl_session_get_error_message (fixture->session) == first
                 && strstr (first, "blew up") != NULL);
}

static void
test_a_kept_run_outlives_its_plate (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlScene scene;

  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);

  g_autoptr (GBytes) first = play_through (fixture, 40);

  pl_session_keep_run (fixture->session);
  edit (fixture, "time", "integrator", "rk4");
  wait_until_idle (fixture);
  g_assert_true (pl_session_get_run_scene (fixture->session, &scene));

  const PlTimeHistory *kept = scene.kept_runs->pdata[0];

  g_assert_true (kept->plate->integrator == PL_VERLET && scene.history->plate->integrator == PL_RK4);
  g_assert_cmpmem (kept->numbers->data, kept->numbers->len * sizeof (double), g_bytes_get_data (first, NULL),
                   g_bytes_get_size (first));
}

static PlLoadCaseRunner *
solve_pressure (Fixture *fixture, PlPage page)
{
  PlLoadCaseRunner *runner = pl_workspace_get_load_case_runner (fixture->workspace);
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE "[load p]\ntype = pressure\nvalue = 1000\n");

  pl_workspace_set_page (fixture->workspace, page);
  g_assert_false (pl_load_case_runner_has_loads (runner) || pl_load_case_runner_is_busy (runner));
  pl_editor_commit (fixture->editor, plate);
  wait_until (!pl_load_case_runner_is_busy (runner));
  return runner;
}

/* Each edge of the square takes a quarter of the load. */
static void
test_the_statics_follow_the_last_edit (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlLoadCaseRunner *runner = solve_pressure (fixture, PL_PAGE_STATICS);
  PlScene scene;

  for (int pascals = 1; pascals <= 40; pascals++)
    {
      g_autofree char *text = g_strdup_printf ("%d", pascals);

      g_usleep (3000);
      edit (fixture, "load p", "value", text);
    }
  wait_until (!pl_load_case_runner_is_busy (runner));
  g_assert_true (pl_load_case_runner_get_scene (runner, &scene));
  assert_relative (scene.statics->reactions.forces[2], -10, 1e-8);

  for (const PlKeyword *edge = pl_shape_rectangle.edges; edge->name != NULL; edge++)
    edit (fixture, "edges", edge->name, "free");
  wait_until (!pl_load_case_runner_is_busy (runner));
  g_assert_nonnull (strstr (pl_load_case_runner_get_error_message (runner), "not held"));
  g_assert_true (pl_workspace_get_scene (fixture->workspace, &scene) && scene.kind == PL_SCENE_FLAT);
}

/* The plate follows the pressure below its resonance, and opposes it above. */
static void
test_the_response_steps_through_a_resonance (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlLoadCaseRunner *runner = solve_pressure (fixture, PL_PAGE_RESPONSE);
  const PlVec2 centre = { 0.5, 0.5 };
  PlScene scene;

  g_assert_true (pl_load_case_runner_get_scene (runner, &scene));
  g_assert_cmpfloat (pl_field_snapshot_evaluate (scene.snapshot, centre).w, >, 0);
  pl_load_case_runner_step (runner, 1);
  assert_relative (pl_load_case_runner_get_frequency (runner), THICK_SQUARE_HZ, TOLERANCE);
  wait_until (pl_load_case_runner_get_scene (runner, &scene) && scene.operating_shape->resonant);
  g_assert_true (isfinite (scene.colour_range));

  /* Of two frequencies in a row, the last one stays. */
  g_assert_true (pl_load_case_runner_set_frequency (runner, 0.9 * THICK_SQUARE_HZ, NULL));
  g_assert_true (pl_load_case_runner_set_frequency (runner, 1.1 * THICK_SQUARE_HZ, NULL));
  wait_until (pl_load_case_runner_get_scene (runner, &scene)
              && scene.operating_shape->frequency == 1.1 * THICK_SQUARE_HZ);
  pl_scene_set_phase (&scene, G_PI / 3);
  assert_relative (pl_field_snapshot_evaluate (scene.snapshot, centre).w,
                   -scene.harmonic_field->amplitude / 2, 1e-3);

  g_assert_false (pl_load_case_runner_set_frequency (runner, 1e9, NULL)
                  || pl_load_case_runner_set_frequency (runner, 0, NULL));
  g_assert_true (pl_load_case_runner_set_frequency (runner, 2, NULL));
  wait_until (!pl_load_case_runner_is_busy (runner));
  g_assert_cmpfloat (pl_load_case_runner_get_frequency (runner), ==, 2);

  /* The window may close while a load case is being solved. */
  edit (fixture, "load p", "value", "1");
}

static void
wait_for_time (Fixture *fixture, double periods)
{
  wait_until (fabs (pl_session_get_time (fixture->session) * THICK_SQUARE_HZ - periods) < 1e-4);
}

/* At one period a second, a frame is 1/25 of a period. The mode's amplitude is 10 mm. */
static void
test_a_finished_run_is_scrubbed_stepped_and_struck (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  const PlVec2 centre = { 0.5, 0.5 };
  PlScene scene;

  pl_workspace_set_page (fixture->workspace, PL_PAGE_MOTION);
  g_bytes_unref (play_through (fixture, 40));
  pl_playback_set_speed (fixture->playback, 1);

  pl_playback_seek (fixture->playback, 1.5 / THICK_SQUARE_HZ);
  pl_playback_step (fixture->playback, -1);
  pl_playback_step (fixture->playback, -1);
  wait_for_time (fixture, 1.42);
  g_assert_true (pl_workspace_get_scene (fixture->workspace, &scene)
                 && !pl_playback_is_playing (fixture->playback));
  assert_relative (pl_field_snapshot_evaluate (scene.snapshot, centre).w, 0.01 * cos (2 * G_PI * 1.42), 1e-3);
  g_assert_cmpint (scene.history->n_rows, ==, 1001);

  /* The strike does not wait for the picture to get there. */
  pl_playback_seek (fixture->playback, 3.003 / THICK_SQUARE_HZ);
  g_assert_true (pl_playback_add_load_event (fixture->playback,
                                             (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = centre }));
  wait_until (pl_session_get_history (fixture->session)->load_events->len == 1);
  g_assert_cmpint (pl_session_get_history (fixture->session)->n_rows, ==, 601);
  g_assert_true (pl_playback_is_playing (fixture->playback) && !pl_editor_is_modified (fixture->editor));

  pl_playback_restart (fixture->playback);
  wait_until_idle (fixture);
  g_assert_cmpuint (pl_session_get_history (fixture->session)->load_events->len, ==, 0);
}

static void
test_the_properties_and_the_sweep_are_those_of_the_last_edit (Fixture *fixture,
                                                              G_GNUC_UNUSED gconstpointer data)
{
  PlSweepRunner *sweep_runner = pl_workspace_get_sweep_runner (fixture->workspace);
  PlModePropertiesLoader *properties_loader = pl_workspace_get_properties_loader (fixture->workspace);
  PlViewSettings view = pl_view_settings_get_default (PL_PAGE_MODES);

  view.panel = PL_PANEL_SWEEP;
  pl_view_state_set_view (pl_workspace_get_view_state (fixture->workspace), view);
  edit (fixture, "plate", "height", "2 m");
  wait_until (pl_sweep_runner_get_sweep (sweep_runner)->n_rows > 1);
  edit (fixture, "plate", "height", "1 m");
  g_assert_cmpint (pl_sweep_runner_get_sweep (sweep_runner)->n_rows, ==, 0);
  wait_until (pl_sweep_runner_get_sweep (sweep_runner)->n_rows >= 10);

  /* Another thickness only moves the plate along the same curves. */
  edit (fixture, "plate", "thickness", "200 mm");
  g_assert_cmpint (pl_sweep_runner_get_sweep (sweep_runner)->n_rows, >=, 10);
  assert_relative (PL_COLUMN (pl_sweep_runner_get_sweep (sweep_runner)->numbers, 13, 9)[1], THICK_SQUARE_HZ,
                   TOLERANCE);

  /* π √(D / ρh) */
  wait_until_idle (fixture);
  wait_until (pl_mode_properties_loader_get_properties (properties_loader) != NULL);
  assert_relative (pl_mode_properties_loader_get_properties (properties_loader)->rows[0].thin_omega
                       / (2 * G_PI),
                   G_PI * sqrt (200e9 * 0.04 / (12 * 0.91 * 8000)), 5e-4);
}

static void
check_scene (Fixture *fixture)
{
  PlScene scene;

  g_assert_true (pl_workspace_get_scene (fixture->workspace, &scene)
                 && (scene.sand == NULL || scene.harmonic_field != NULL));
}

/* Widgets ask for the scene at any signal, also while the page is changing. */
static void
test_sand_stays_on_the_pages_that_oscillate (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlLoadCaseRunner *runner = solve_pressure (fixture, PL_PAGE_STATICS);

  g_signal_connect_swapped (fixture->session, "status-changed", G_CALLBACK (check_scene), fixture);
  g_signal_connect_swapped (fixture->workspace, "changed", G_CALLBACK (check_scene), fixture);
  for (int k = 0; k < PL_N_PAGES * PL_N_PAGES; k++)
    {
      pl_workspace_set_page (fixture->workspace, k / PL_N_PAGES);
      pl_view_state_set_view (pl_workspace_get_view_state (fixture->workspace),
                              (PlViewSettings){ .sand = PL_YES });
      wait_until (!pl_load_case_runner_is_busy (runner) && !pl_session_is_busy (fixture->session));
      edit (fixture, "load p", "value", k % 2 == 0 ? "1" : "2");
      pl_workspace_set_page (fixture->workspace, k % PL_N_PAGES);
    }
}

static PlSectionLine
get_section_line (Fixture *fixture)
{
  PlScene scene;

  wait_until_idle (fixture);
  g_assert_true (pl_workspace_get_scene (fixture->workspace, &scene));
  return scene.section_line;
}

/* x = 0.9 is on a plate of 1 × 0.5, and off one of 0.5 × 1, which has the same area. */
static void
test_the_section_line_lasts_as_long_as_the_outline (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  PlViewState *view_state = pl_workspace_get_view_state (fixture->workspace);

  edit (fixture, "plate", "height", "0.5 m");
  pl_view_state_set_view (view_state, (PlViewSettings){ .panel = PL_PANEL_SECTION });
  pl_view_state_set_section_line (view_state, (PlSectionLine){ { 0.9, 0.1 }, { 0, 1 } });
  edit (fixture, "plate", "thickness", "50 mm");
  g_assert_cmpfloat (get_section_line (fixture).point.x, ==, 0.9);

  edit (fixture, "plate", "width", "0.5 m");
  edit (fixture, "plate", "height", "1 m");
  g_assert_true (pl_geometry_contains (pl_editor_get_plate (fixture->editor)->geometry,
                                       get_section_line (fixture).point));
}

static void
drag_to (Fixture *fixture, const char *thickness)
{
  g_autoptr (PlPlate) plate =
      plate_with (pl_editor_get_plate (fixture->editor), "plate", "thickness", thickness);

  pl_editor_drag (fixture->editor, plate);
}

/* The thicknesses are those of the reference's third row and its first. */
static void
test_a_drag_shows_modes_on_its_way_and_ends_on_the_last (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  wait_until_idle (fixture);

  const PlPlateModes *before = pl_session_get_modes (fixture->session);

  drag_to (fixture, "10 mm");
  drag_to (fixture, "50 mm");
  drag_to (fixture, "200 mm");
  wait_until (pl_session_get_modes (fixture->session) != before);
  assert_relative (get_fundamental (fixture), 47.51715718, 0.01);
  g_assert_false (pl_session_modes_are_current (fixture->session));

  wait_until_idle (fixture);
  g_assert_true (pl_session_modes_are_accurate (fixture->session));
  assert_relative (get_fundamental (fixture), 840.3673691, TOLERANCE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_workspace_test ("/session/preview-first", test_preview_modes_come_before_the_accurate_ones);
  add_workspace_test ("/session/cancel", test_only_the_last_of_many_edits_is_reported);
  add_workspace_test ("/session/drag", test_a_drag_shows_modes_on_its_way_and_ends_on_the_last);
  add_workspace_test ("/session/same-body", test_an_edit_that_keeps_the_body_keeps_its_modes);
  add_workspace_test ("/session/selected-mode", test_the_fundamental_stays_selected_when_the_plate_is_freed);
  add_workspace_test ("/session/speed", test_the_speed_changes_no_number);
  add_workspace_test ("/session/clock", test_the_run_keeps_the_time_of_the_screen);
  add_workspace_test ("/session/refusal", test_a_refused_run_is_explained_and_can_be_mended);
  add_workspace_test ("/session/refused-start", test_a_refused_start_is_explained_and_can_be_mended);
  add_workspace_test ("/session/second-error", test_a_run_that_fails_again_keeps_its_first_error);
  add_workspace_test ("/session/section-line", test_the_section_line_lasts_as_long_as_the_outline);
  add_workspace_test ("/session/mistyped", test_a_mistyped_mode_is_forgotten_once_it_is_corrected);
  add_workspace_test ("/session/blow-up", test_a_blown_up_run_keeps_its_history_and_asks_for_midpoint);
  add_workspace_test ("/session/kept", test_a_kept_run_outlives_its_plate);
  add_workspace_test ("/session/statics", test_the_statics_follow_the_last_edit);
  add_workspace_test ("/session/response", test_the_response_steps_through_a_resonance);
  add_workspace_test ("/session/scrub", test_a_finished_run_is_scrubbed_stepped_and_struck);
  add_workspace_test ("/session/background-tasks",
                      test_the_properties_and_the_sweep_are_those_of_the_last_edit);
  add_workspace_test ("/session/sand", test_sand_stays_on_the_pages_that_oscillate);
  return g_test_run ();
}
