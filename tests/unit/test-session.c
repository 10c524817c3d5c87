/* The solver thread as the window meets it: through a session and a player. */
#include "check.h"
#include "model/edit/attachments.h"
#include "model/edit/edit.h"
#include "state/background-task.h"
#include "state/playback.h"

#include <string.h>

#define PROMISED 1e-5

typedef struct
{
  PlEditor *editor;
  PlSession *session;
  PlPlayback *player;
} Rig;

static void
set_up (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  rig->editor = pl_editor_new (plate);
  rig->session = pl_session_new (rig->editor);
  rig->player = pl_playback_new (rig->session);
}

static void
tear_down (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  g_object_unref (rig->player);
  g_object_unref (rig->session);
  g_object_unref (rig->editor);
  g_assert_true (pl_background_tasks_finish (G_MAXINT));
}

static void
edit (Rig *rig, const char *id, const char *key, const char *text)
{
  g_autoptr (PlPlate) plate = plate_with (pl_editor_get_plate (rig->editor), id, key, text);

  pl_editor_commit (rig->editor, plate);
}

static void
settle (Rig *rig)
{
  wait_until (!pl_session_is_busy (rig->session));
}

static double
get_fundamental (Rig *rig)
{
  return pl_plate_modes_get_frequency (pl_session_get_modes (rig->session), 0);
}

/* Sixty modes take far longer to refine than the main loop takes to wake. */
static void
test_rough_modes_come_before_the_accurate_ones (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  pl_session_set_count (rig->session, 60);
  wait_until (pl_session_get_modes (rig->session) != NULL);
  g_assert_true (pl_session_modes_are_rough (rig->session) && pl_session_is_busy (rig->session));
  assert_relative (get_fundamental (rig), THICK_SQUARE_HZ, 0.01);

  settle (rig);
  g_assert_false (pl_session_modes_are_rough (rig->session));
  assert_relative (get_fundamental (rig), THICK_SQUARE_HZ, PROMISED);
}

/* The last thickness is that of the reference's first row. */
static void
test_only_the_last_of_many_edits_is_heard_of (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  settle (rig);

  const PlPlateModes *before = pl_session_get_modes (rig->session);

  for (int millimetres = 150; millimetres <= 200; millimetres++)
    {
      g_autofree char *text = g_strdup_printf ("%d mm", millimetres);

      g_usleep (2000);
      edit (rig, "plate", "thickness", text);
    }
  g_assert_true (pl_session_get_modes (rig->session) == before);
  wait_until (pl_session_get_modes (rig->session) != before);
  g_assert_true (pl_session_modes_are_current (rig->session));
  settle (rig);
  assert_relative (get_fundamental (rig), 840.3673691, PROMISED);
}

static void
test_an_edit_that_keeps_the_body_keeps_its_modes (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  settle (rig);
  edit (rig, "time", "end", "1 ms");
  g_assert_false (pl_session_is_busy (rig->session));
}

static void
test_the_fundamental_stays_chosen_when_the_plate_is_freed (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  settle (rig);
  g_assert_cmpint (pl_editor_get_plate (rig->editor)->initial_mode, ==, 1);
  g_assert_false (pl_editor_is_modified (rig->editor));

  for (const PlKeyword *edge = pl_shape_rectangle.edges; edge->name != NULL; edge++)
    edit (rig, "edges", edge->name, "free");
  settle (rig);
  g_assert_cmpint (pl_session_get_choice (rig->session), ==, 3);
  g_assert_cmpint (pl_session_get_history (rig->session)->plate->initial_mode, ==, 4);
}

/* Plays to the end, in ticks of an awkward length, and returns the history's numbers. */
static GBytes *
play_through (Rig *rig, double speed)
{
  pl_playback_set_speed (rig->player, speed);
  pl_playback_set_playing (rig->player, TRUE);
  settle (rig);
  while (pl_playback_is_playing (rig->player))
    {
      pl_playback_tick (rig->player, 0.0137);
      g_usleep (200);
      g_main_context_iteration (NULL, FALSE);
    }

  const PlTimeHistory *history = pl_session_get_history (rig->session);

  g_assert_cmpint (history->n_rows, ==, 1001);
  return g_bytes_new (history->numbers->data, history->numbers->len * sizeof (double));
}

static void
test_the_speed_changes_no_number (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  pl_playback_set_page (rig->player, PL_PAGE_MOTION);

  g_autoptr (GBytes) slow = play_through (rig, 0.7);
  g_autoptr (GBytes) fast = play_through (rig, 40);

  g_assert_true (g_bytes_equal (slow, fast));
}

/* A tenth of a second at half a period a second is a twentieth of a period. */
static void
test_the_run_keeps_the_time_of_the_screen (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  pl_playback_set_speed (rig->player, 0.5);
  settle (rig);
  pl_playback_tick (rig->player, 0.1);
  wait_until (pl_session_get_time (rig->session) > 0.0499 / THICK_SQUARE_HZ);
  assert_relative (pl_session_get_time (rig->session), 0.05 / THICK_SQUARE_HZ, 2e-3);

  pl_playback_restart (rig->player);
  settle (rig);
  g_assert_cmpint (pl_session_get_history (rig->session)->n_rows, ==, 1);
}

static void
test_a_refused_run_is_explained_and_can_be_mended (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlScene scene;

  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  settle (rig);
  edit (rig, "time", "step", "1 ms");
  settle (rig);
  g_assert_false (pl_session_get_run_scene (rig->session, &scene));
  g_assert_nonnull (strstr (pl_session_get_problem (rig->session), "stability limit"));
  g_assert_false (pl_playback_is_playing (rig->player));

  pl_editor_undo (rig->editor);
  settle (rig);
  g_assert_null (pl_session_get_problem (rig->session));
  g_assert_true (pl_playback_is_playing (rig->player));
}

/* The run would start from the chosen mode, but the file has no room for [initial]. */
static void
test_a_refused_start_is_explained_and_can_be_mended (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (GString) text = g_string_new (THICK_SQUARE);

  for (int i = 3; i < 256; i++)
    g_string_append_printf (text, "[probe %d]\nx = 0.5\ny = 0.5\n", i);

  g_autoptr (PlPlate) full = plate_from (text->str);
  g_autoptr (PlPlate) roomy = pl_plate_without (full, "probe 3", NULL);

  pl_editor_commit (rig->editor, full);
  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  settle (rig);
  g_assert_true (pl_editor_get_plate (rig->editor) == full && !pl_playback_is_playing (rig->player));
  g_assert_nonnull (strstr (pl_session_get_problem (rig->session), "at most 256 sections"));

  pl_editor_commit (rig->editor, roomy);
  settle (rig);
  g_assert_null (pl_session_get_problem (rig->session));
  g_assert_cmpint (pl_session_get_history (rig->session)->plate->initial_mode, ==, 1);
}

static void
test_a_mistyped_mode_is_forgotten_once_it_is_corrected (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  edit (rig, "initial", "mode", "500");
  edit (rig, "initial", "mode", "5");
  settle (rig);
  g_assert_cmpint (pl_session_get_count (rig->session), ==, 12);
  g_assert_cmpint (pl_session_get_choice (rig->session), ==, 4);
}

/* With few samples, the plate overflows between two of them. */
static void
test_a_blown_up_run_keeps_its_history_and_asks_for_midpoint (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  static const char *const samples[] = { "1000", "2" };

  edit (rig, "time", "integrator", "euler");
  edit (rig, "time", "step", "2 us");
  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      edit (rig, "time", "samples", samples[i]);
      settle (rig);
      pl_playback_rush (rig->player);
      wait_until (!pl_playback_is_playing (rig->player));
      g_assert_nonnull (strstr (pl_session_get_problem (rig->session), "blew up"));
      g_assert_true (pl_session_needs_midpoint (rig->session));
      g_assert_cmpint (pl_session_get_history (rig->session)->n_rows, >, i == 0 ? 5 : 0);
      g_assert_true (isfinite (pl_session_get_peak (rig->session)));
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
test_a_run_that_fails_again_keeps_its_first_error (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  int n_changes = 0;

  edit (rig, "time", "integrator", "euler");
  edit (rig, "time", "step", "2 us");
  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  settle (rig);
  pl_playback_rush (rig->player);
  wait_until (!pl_playback_is_playing (rig->player));

  const char *first = pl_session_get_problem (rig->session);
  gulong handler = g_signal_connect_swapped (rig->session, "status-changed", G_CALLBACK (count), &n_changes);

  for (int i = 0; i < 3; i++)
    {
      pl_session_seek (rig->session, pl_session_get_history (rig->session)->plan.end);
      g_usleep (100000);
    }
  wait_until (n_changes > 0);
  g_signal_handler_disconnect (rig->session, handler);
  g_assert_true (pl_session_get_problem (rig->session) == first && strstr (first, "blew up") != NULL);
}

static void
test_a_kept_run_outlives_its_plate (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlScene scene;

  pl_playback_set_page (rig->player, PL_PAGE_MOTION);

  g_autoptr (GBytes) first = play_through (rig, 40);

  pl_session_keep_run (rig->session);
  edit (rig, "time", "integrator", "rk4");
  settle (rig);
  g_assert_true (pl_session_get_run_scene (rig->session, &scene));

  const PlTimeHistory *kept = scene.kept_runs->pdata[0];

  g_assert_true (kept->plate->integrator == PL_VERLET && scene.history->plate->integrator == PL_RK4);
  g_assert_cmpmem (kept->numbers->data, kept->numbers->len * sizeof (double), g_bytes_get_data (first, NULL),
                   g_bytes_get_size (first));
}

static PlLoadCaseRunner *
study_pressure (Rig *rig, PlPage page)
{
  PlLoadCaseRunner *study = pl_playback_get_load_case_runner (rig->player);
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE "[load p]\ntype = pressure\nvalue = 1000\n");

  pl_playback_set_page (rig->player, page);
  g_assert_false (pl_load_case_runner_has_loads (study) || pl_load_case_runner_is_busy (study));
  pl_editor_commit (rig->editor, plate);
  wait_until (!pl_load_case_runner_is_busy (study));
  return study;
}

/* Each edge of the square takes a quarter of the load. */
static void
test_the_statics_follow_the_last_edit (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlLoadCaseRunner *study = study_pressure (rig, PL_PAGE_STATICS);
  PlScene scene;

  for (int pascals = 1; pascals <= 40; pascals++)
    {
      g_autofree char *text = g_strdup_printf ("%d", pascals);

      g_usleep (3000);
      edit (rig, "load p", "value", text);
    }
  wait_until (!pl_load_case_runner_is_busy (study));
  g_assert_true (pl_load_case_runner_peek (study, &scene));
  assert_relative (scene.statics->reactions.forces[2], -10, 1e-8);

  for (const PlKeyword *edge = pl_shape_rectangle.edges; edge->name != NULL; edge++)
    edit (rig, "edges", edge->name, "free");
  wait_until (!pl_load_case_runner_is_busy (study));
  g_assert_nonnull (strstr (pl_load_case_runner_get_problem (study), "not held"));
  g_assert_true (pl_playback_get_scene (rig->player, &scene) && scene.kind == PL_SCENE_FLAT);
}

/* The plate follows the pressure below its resonance, and opposes it above. */
static void
test_the_response_steps_through_a_resonance (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlLoadCaseRunner *study = study_pressure (rig, PL_PAGE_RESPONSE);
  const PlVec2 centre = { 0.5, 0.5 };
  PlScene scene;

  g_assert_true (pl_load_case_runner_peek (study, &scene));
  g_assert_cmpfloat (pl_field_snapshot_evaluate (scene.snapshot, centre).w, >, 0);
  pl_load_case_runner_step (study, 1);
  assert_relative (pl_load_case_runner_get_frequency (study), THICK_SQUARE_HZ, PROMISED);
  wait_until (pl_load_case_runner_peek (study, &scene) && scene.operating_shape->resonant);
  g_assert_true (isfinite (scene.colour_range));

  /* Of two frequencies in a row, the last one stays. */
  g_assert_true (pl_load_case_runner_set_frequency (study, 0.9 * THICK_SQUARE_HZ, NULL));
  g_assert_true (pl_load_case_runner_set_frequency (study, 1.1 * THICK_SQUARE_HZ, NULL));
  wait_until (pl_load_case_runner_peek (study, &scene)
              && scene.operating_shape->frequency == 1.1 * THICK_SQUARE_HZ);
  pl_scene_set_phase (&scene, G_PI / 3);
  assert_relative (pl_field_snapshot_evaluate (scene.snapshot, centre).w,
                   -scene.harmonic_field->amplitude / 2, 1e-3);

  g_assert_false (pl_load_case_runner_set_frequency (study, 1e9, NULL)
                  || pl_load_case_runner_set_frequency (study, 0, NULL));
  g_assert_true (pl_load_case_runner_set_frequency (study, 2, NULL));
  wait_until (!pl_load_case_runner_is_busy (study));
  g_assert_cmpfloat (pl_load_case_runner_get_frequency (study), ==, 2);

  /* The window may close while a study is under way. */
  edit (rig, "load p", "value", "1");
}

static void
arrive (Rig *rig, double periods)
{
  wait_until (fabs (pl_session_get_time (rig->session) * THICK_SQUARE_HZ - periods) < 1e-4);
}

/* At one period a second, a frame is 1/25 of a period. The mode's amplitude is 10 mm. */
static void
test_a_finished_run_is_scrubbed_stepped_and_struck (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  const PlVec2 centre = { 0.5, 0.5 };
  PlScene scene;

  pl_playback_set_page (rig->player, PL_PAGE_MOTION);
  g_bytes_unref (play_through (rig, 40));
  pl_playback_set_speed (rig->player, 1);

  pl_playback_seek (rig->player, 1.5 / THICK_SQUARE_HZ);
  pl_playback_step (rig->player, -1);
  pl_playback_step (rig->player, -1);
  arrive (rig, 1.42);
  g_assert_true (pl_playback_get_scene (rig->player, &scene) && !pl_playback_is_playing (rig->player));
  assert_relative (pl_field_snapshot_evaluate (scene.snapshot, centre).w, 0.01 * cos (2 * G_PI * 1.42), 1e-3);
  g_assert_cmpint (scene.history->n_rows, ==, 1001);

  /* The strike does not wait for the picture to get there. */
  pl_playback_seek (rig->player, 3.003 / THICK_SQUARE_HZ);
  g_assert_true (pl_playback_add_load_event (rig->player,
                                             (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = centre }));
  wait_until (pl_session_get_history (rig->session)->touches->len == 1);
  g_assert_cmpint (pl_session_get_history (rig->session)->n_rows, ==, 601);
  g_assert_true (pl_playback_is_playing (rig->player) && !pl_editor_is_modified (rig->editor));

  pl_playback_restart (rig->player);
  settle (rig);
  g_assert_cmpuint (pl_session_get_history (rig->session)->touches->len, ==, 0);
}

static void
test_the_facts_and_the_sweep_are_those_of_the_last_edit (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlSweepRunner *sweeper = pl_playback_get_sweep_runner (rig->player);
  PlModePropertiesLoader *finder = pl_playback_get_properties_loader (rig->player);
  PlViewSettings view = pl_view_settings_get_default (PL_PAGE_MODES);

  view.panel = PL_PANEL_SWEEP;
  pl_view_state_set_view (pl_playback_get_view_state (rig->player), view);
  edit (rig, "plate", "height", "2 m");
  wait_until (pl_sweep_runner_get_sweep (sweeper)->n_rows > 1);
  edit (rig, "plate", "height", "1 m");
  g_assert_cmpint (pl_sweep_runner_get_sweep (sweeper)->n_rows, ==, 0);
  wait_until (pl_sweep_runner_get_sweep (sweeper)->n_rows >= 10);

  /* Another thickness only moves the plate along the same curves. */
  edit (rig, "plate", "thickness", "200 mm");
  g_assert_cmpint (pl_sweep_runner_get_sweep (sweeper)->n_rows, >=, 10);
  assert_relative (PL_COLUMN (pl_sweep_runner_get_sweep (sweeper)->numbers, 13, 9)[1], THICK_SQUARE_HZ,
                   PROMISED);

  /* π √(D / ρh) */
  settle (rig);
  wait_until (pl_mode_properties_loader_get_properties (finder) != NULL);
  assert_relative (pl_mode_properties_loader_get_properties (finder)->rows[0].thin_omega / (2 * G_PI),
                   G_PI * sqrt (200e9 * 0.04 / (12 * 0.91 * 8000)), 5e-4);
}

static void
peek (Rig *rig)
{
  PlScene scene;

  g_assert_true (pl_playback_get_scene (rig->player, &scene)
                 && (scene.sand == NULL || scene.harmonic_field != NULL));
}

/* Widgets ask for the scene at any signal, also while the page is changing. */
static void
test_sand_stays_on_the_pages_that_swing (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlLoadCaseRunner *study = study_pressure (rig, PL_PAGE_STATICS);

  g_signal_connect_swapped (rig->session, "status-changed", G_CALLBACK (peek), rig);
  g_signal_connect_swapped (rig->player, "changed", G_CALLBACK (peek), rig);
  for (int k = 0; k < PL_N_PAGES * PL_N_PAGES; k++)
    {
      pl_playback_set_page (rig->player, k / PL_N_PAGES);
      pl_view_state_set_view (pl_playback_get_view_state (rig->player), (PlViewSettings){ .sand = PL_YES });
      wait_until (!pl_load_case_runner_is_busy (study) && !pl_session_is_busy (rig->session));
      edit (rig, "load p", "value", k % 2 == 0 ? "1" : "2");
      pl_playback_set_page (rig->player, k % PL_N_PAGES);
    }
}

static PlSectionLine
get_cut (Rig *rig)
{
  PlScene scene;

  settle (rig);
  g_assert_true (pl_playback_get_scene (rig->player, &scene));
  return scene.section_line;
}

/* x = 0.9 is on a plate of 1 × 0.5, and off one of 0.5 × 1, which has the same area. */
static void
test_the_section_line_lasts_as_long_as_the_outline (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  PlViewState *looks = pl_playback_get_view_state (rig->player);

  edit (rig, "plate", "height", "0.5 m");
  pl_view_state_set_view (looks, (PlViewSettings){ .panel = PL_PANEL_SECTION });
  pl_view_state_set_section_line (looks, (PlSectionLine){ { 0.9, 0.1 }, { 0, 1 } });
  edit (rig, "plate", "thickness", "50 mm");
  g_assert_cmpfloat (get_cut (rig).point.x, ==, 0.9);

  edit (rig, "plate", "width", "0.5 m");
  edit (rig, "plate", "height", "1 m");
  g_assert_true (pl_outline_contains (&pl_editor_get_plate (rig->editor)->outline, get_cut (rig).point));
}

static void
drag_to (Rig *rig, const char *thickness)
{
  g_autoptr (PlPlate) plate = plate_with (pl_editor_get_plate (rig->editor), "plate", "thickness", thickness);

  pl_editor_drag (rig->editor, plate);
}

/* The thicknesses are those of the reference's third row and its first. */
static void
test_a_drag_shows_modes_on_its_way_and_ends_on_the_last (Rig *rig, G_GNUC_UNUSED gconstpointer data)
{
  settle (rig);

  const PlPlateModes *before = pl_session_get_modes (rig->session);

  drag_to (rig, "10 mm");
  drag_to (rig, "50 mm");
  drag_to (rig, "200 mm");
  wait_until (pl_session_get_modes (rig->session) != before);
  assert_relative (get_fundamental (rig), 47.51715718, 0.01);
  g_assert_false (pl_session_modes_are_current (rig->session));

  settle (rig);
  g_assert_true (pl_session_modes_are_accurate (rig->session));
  assert_relative (get_fundamental (rig), 840.3673691, PROMISED);
}

static void
add (const char *path, void (*test) (Rig *, gconstpointer))
{
  g_test_add (path, Rig, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/session/rough-first", test_rough_modes_come_before_the_accurate_ones);
  add ("/session/cancel", test_only_the_last_of_many_edits_is_heard_of);
  add ("/session/drag", test_a_drag_shows_modes_on_its_way_and_ends_on_the_last);
  add ("/session/same-body", test_an_edit_that_keeps_the_body_keeps_its_modes);
  add ("/session/choice", test_the_fundamental_stays_chosen_when_the_plate_is_freed);
  add ("/session/speed", test_the_speed_changes_no_number);
  add ("/session/clock", test_the_run_keeps_the_time_of_the_screen);
  add ("/session/refusal", test_a_refused_run_is_explained_and_can_be_mended);
  add ("/session/refused-start", test_a_refused_start_is_explained_and_can_be_mended);
  add ("/session/second-error", test_a_run_that_fails_again_keeps_its_first_error);
  add ("/session/section-line", test_the_section_line_lasts_as_long_as_the_outline);
  add ("/session/mistyped", test_a_mistyped_mode_is_forgotten_once_it_is_corrected);
  add ("/session/blow-up", test_a_blown_up_run_keeps_its_history_and_asks_for_midpoint);
  add ("/session/kept", test_a_kept_run_outlives_its_plate);
  add ("/session/statics", test_the_statics_follow_the_last_edit);
  add ("/session/response", test_the_response_steps_through_a_resonance);
  add ("/session/scrub", test_a_finished_run_is_scrubbed_stepped_and_struck);
  add ("/session/errands", test_the_facts_and_the_sweep_are_those_of_the_last_edit);
  add ("/session/sand", test_sand_stays_on_the_pages_that_swing);
  return g_test_run ();
}
