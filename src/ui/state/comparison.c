#include "state/comparison.h"

#include "model/edit/edit.h"
#include "model/edit/excitation-presets.h"
#include "model/file/body.h"
#include "state/signals.h"
#include "study/modal-study.h"
#include "study/simulation/pinned-run.h"

struct _PlComparison
{
  GObject parent;
  PlSolvers leader;
  PlModeSuperposition *superposition;
  PlPlayback *playback;

  PlSolvers follower;   /* on an editor of its own; all NULL while nothing is pinned */
  int n_modes;          /* that it has been asked for */
  gboolean pairs_start; /* since the user has chosen a mode or edited; a file's own start stays until then */
  guint idle;

  PlModePairing *pairing; /* these two are made when first needed */
  PlHarmonicField *harmonic_field;
  GArray *repeated; /* of PlLoadEvent: the leader's, as the follower's run has had them */
  PlScene scene;
};

G_DEFINE_FINAL_TYPE (PlComparison, pl_comparison, G_TYPE_OBJECT)

static PlEditor *
get_editor (PlComparison *self)
{
  return pl_session_get_editor (self->leader.session);
}

static gboolean
are_both_accurate (PlComparison *self)
{
  return pl_session_modes_are_accurate (self->leader.session)
         && pl_session_modes_are_accurate (self->follower.session);
}

static void
clear_field (PlComparison *self)
{
  g_clear_pointer (&self->harmonic_field, pl_harmonic_field_free);
}

const PlModePairing *
pl_comparison_get_pairing (PlComparison *self)
{
  const PlPlateModes *modes = pl_session_get_modes (self->leader.session);
  const PlPlateModes *pinned =
      self->follower.session != NULL ? pl_session_get_modes (self->follower.session) : NULL;
  int count = MIN (pl_session_get_n_modes (self->leader.session), PL_MAX_PAIRED_MODES);

  if (self->pairing != NULL && self->pairing->modes == modes && self->pairing->pinned == pinned
      && self->pairing->count == count)
    return self->pairing;
  clear_field (self);
  g_clear_pointer (&self->pairing, pl_mode_pairing_unref);
  if (modes != NULL && pinned != NULL)
    self->pairing = pl_mode_pairing_new (modes, count, pinned);
  return self->pairing;
}

/* Two plates that start from a mode start from the same shape. */
static void
pair_start (PlComparison *self)
{
  const PlPlate *plate = pl_editor_get_plate (get_editor (self)),
                *pinned = pl_editor_get_pinned (get_editor (self));
  gboolean follows =
      pl_plate_is_at_rest (pinned) || (self->pairs_start && pl_plate_get_preset (pinned) == PL_PRESET_MODE);

  if (!follows || plate->initial_mode == 0 || !are_both_accurate (self))
    return;

  const PlModePairing *pairing = pl_comparison_get_pairing (self);
  int index = MAX (pl_mode_pairing_get_counterpart (pairing, plate->initial_mode - 1),
                   pl_plate_modes_count_rigid (pairing->pinned));
  g_autoptr (PlPlate) started =
      index + 1 != pinned->initial_mode ? pl_plate_start_from_mode (pinned, index + 1, NULL) : NULL;

  if (started != NULL)
    pl_editor_amend (get_editor (self), plate, started);
}

/* Needs the leader's modes. */
static PlPlate *
share_strike (PlComparison *self, const PlPlate *pinned)
{
  const PlPlateModes *modes = pl_session_get_modes (self->leader.session);
  double period = 1 / pl_plate_modes_get_frequency (modes, pl_plate_modes_count_rigid (modes));

  return pl_session_is_struck (self->leader.session) ? pl_plate_start_from_same_strike (
             pinned, pl_session_get_plate (self->leader.session), period, NULL)
                                                     : pl_plate_ref (pinned);
}

/* The pinned plate with the other's strike and duration, once those are known. */
static PlPlate *
plan_run (PlComparison *self, const PlPlate *pinned)
{
  const PlPlate *plate = pl_session_get_plate (self->leader.session);
  const PlPlateModes *modes = pl_session_get_modes (self->leader.session),
                     *pinned_modes = pl_session_get_modes (self->follower.session);

  if (!are_both_accurate (self) || !pl_plate_same_body (pinned, pl_plate_modes_get_plate (pinned_modes))
      || pinned->initial_mode > pl_plate_modes_get_count (pinned_modes))
    return NULL;

  g_autoptr (PlPlate) started = share_strike (self, pinned);

  return started != NULL ? pl_pinned_run_plan (started, pinned_modes, plate, modes, NULL) : NULL;
}

static void
update_plate (PlComparison *self)
{
  const PlPlate *pinned = pl_editor_get_pinned (get_editor (self));
  g_autoptr (PlPlate) planned = plan_run (self, pinned);

  pl_editor_amend (pl_session_get_editor (self->follower.session), planned != NULL ? planned : pinned, NULL);
}

/* A partner may lie beyond the modes that the pinned plate has so far. */
static void
update_count (PlComparison *self)
{
  int wanted = pl_session_get_n_modes (self->leader.session);

  if (are_both_accurate (self))
    {
      const PlModePairing *pairing = pl_comparison_get_pairing (self);
      int needed = pl_mode_pairing_count_needed (pairing);

      wanted = needed > pairing->n_pinned ? MAX (wanted, needed) : wanted;
    }
  if (wanted > self->n_modes)
    pl_session_set_n_modes (self->follower.session, self->n_modes = wanted);
}

static void
update_sweep (PlComparison *self)
{
  PlSweepRequest wanted = pl_sweep_runner_get_request (self->leader.sweep_runner),
                 own = pl_sweep_runner_get_request (self->follower.sweep_runner);

  if (!pl_sweep_request_equal (wanted, own))
    pl_sweep_runner_set_request (self->follower.sweep_runner, wanted, NULL);
  pl_sweep_runner_set_enabled (self->follower.sweep_runner,
                               pl_sweep_runner_get_sweep (self->leader.sweep_runner) != NULL);
}

/* Each part changes nothing if all is as it should be, so the signals that it causes come to an end. */
static gboolean
update (gpointer data)
{
  PlComparison *self = data;

  self->idle = 0;
  update_count (self);
  pair_start (self);
  update_plate (self);
  update_sweep (self);
  pl_pole_runner_set_wanted (self->follower.pole_runner, pl_pole_runner_is_wanted (self->leader.pole_runner));
  pl_load_case_runner_follow (self->follower.load_case_runner, self->leader.load_case_runner);
  g_signal_emit_by_name (self, "changed");
  return G_SOURCE_REMOVE;
}

/* The solvers must not be changed from within their own signals. */
static void
queue_update (PlComparison *self)
{
  if (self->idle == 0 && self->follower.session != NULL)
    self->idle = g_idle_add_full (G_PRIORITY_DEFAULT, update, self, NULL);
}

static void
on_modes_changed (PlComparison *self)
{
  if (self->follower.session != NULL)
    pl_playback_return_to_crest (self->playback);
  queue_update (self);
}

static gboolean
is_same_event (const PlLoadEvent *event, const PlLoadEvent *other)
{
  return event->step == other->step && event->kind == other->kind && event->size == other->size
         && pl_vec2_distance (event->point, other->point) == 0;
}

/* A new event discards those after it, in either run. */
static void
repeat_touches (PlComparison *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->leader.session);
  guint n_same = 0;

  if (history == NULL || self->follower.session == NULL
      || pl_session_get_history (self->follower.session) == NULL)
    return;

  const PlLoadEvent *events = (const PlLoadEvent *) history->load_events->data;

  while (n_same < MIN (self->repeated->len, history->load_events->len)
         && is_same_event (&events[n_same], &g_array_index (self->repeated, PlLoadEvent, n_same)))
    n_same++;
  g_array_set_size (self->repeated, n_same);
  for (guint i = n_same; i < history->load_events->len; i++)
    {
      PlLoadEvent event = events[i];

      g_array_append_val (self->repeated, event);
      if (event.kind <= PL_LOAD_EVENT_GRAB)
        event.point =
            pl_plate_map_point (history->plate, pl_session_get_plate (self->follower.session), event.point);
      pl_session_repeat_load_event (self->follower.session, event, history->time_grid.end);
    }
}

static void
on_run_started (PlComparison *self)
{
  g_array_set_size (self->repeated, 0);
  repeat_touches (self);
}

static void
on_run_changed (PlComparison *self)
{
  g_signal_emit_by_name (self, "run-changed");
}

static void
drop_follower (PlComparison *self)
{
  g_clear_handle_id (&self->idle, g_source_remove);
  g_clear_object (&self->follower.pole_runner);
  g_clear_object (&self->follower.sweep_runner);
  g_clear_object (&self->follower.load_case_runner);
  g_clear_object (&self->follower.session);
  g_clear_pointer (&self->pairing, pl_mode_pairing_unref);
  clear_field (self);
}

static void
add_follower (PlComparison *self, const PlPlate *pinned)
{
  g_autoptr (PlEditor) editor = pl_editor_new (pinned);
  PlSession *session = pl_session_new_follower (editor);

  self->follower = (PlSolvers){ session, pl_load_case_runner_new (session), pl_sweep_runner_new (editor),
                                pl_pole_runner_new (editor) };
  self->n_modes = PL_DEFAULT_MODES;
  pl_connect (session, "modes-changed", on_modes_changed, self);
  pl_connect (session, "status-changed", queue_update, self);
  pl_connect (session, "run-started", on_run_started, self);
  pl_connect (session, "run-changed", on_run_changed, self);
  pl_connect (self->follower.load_case_runner, "changed", queue_update, self);
  pl_connect (self->follower.sweep_runner, "changed", queue_update, self);
  pl_connect (self->follower.pole_runner, "changed", queue_update, self);
}

/* Another body gets new solvers, so that nothing of the last one is shown under its name. */
static void
on_editor_changed (PlComparison *self)
{
  const PlPlate *pinned = pl_editor_get_pinned (get_editor (self));
  PlSession *session = self->follower.session;

  self->pairs_start = TRUE;
  if (pinned == NULL ? session != NULL
                     : session == NULL || !pl_plate_same_body (pinned, pl_session_get_plate (session)))
    {
      pl_playback_set_follower (self->playback, NULL);
      drop_follower (self);
      if (pinned != NULL)
        add_follower (self, pinned);
      pl_playback_set_follower (self->playback, self->follower.session);
      g_signal_emit_by_name (self, "changed");
    }
  queue_update (self);
}

static void
on_opened (PlComparison *self)
{
  self->pairs_start = FALSE;
}

static void
pl_comparison_finalize (GObject *object)
{
  drop_follower (PL_COMPARISON (object));
  g_array_unref (PL_COMPARISON (object)->repeated);
  G_OBJECT_CLASS (pl_comparison_parent_class)->finalize (object);
}

static void
pl_comparison_class_init (PlComparisonClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_comparison_finalize;
  pl_signals_add (PL_TYPE_COMPARISON, "changed", "run-changed", NULL);
}

static void
pl_comparison_init (PlComparison *self)
{
  self->repeated = g_array_new (FALSE, FALSE, sizeof (PlLoadEvent));
}

PlComparison *
pl_comparison_new (PlSolvers leader, PlModeSuperposition *superposition, PlPlayback *playback)
{
  PlComparison *self = g_object_new (PL_TYPE_COMPARISON, NULL);

  self->leader = leader;
  self->superposition = superposition;
  self->playback = playback;
  pl_connect (get_editor (self), "changed", on_editor_changed, self);
  pl_connect (get_editor (self), "opened", on_opened, self);
  pl_connect (superposition, "changed", clear_field, self);
  pl_connect (leader.session, "modes-changed", on_modes_changed, self);
  pl_connect (leader.session, "run-changed", repeat_touches, self);
  pl_connect (leader.load_case_runner, "changed", queue_update, self);
  pl_connect (leader.sweep_runner, "changed", queue_update, self);
  pl_connect (leader.pole_runner, "changed", queue_update, self);
  return self;
}

const PlSolvers *
pl_comparison_get_solvers (PlComparison *self)
{
  return self->follower.session != NULL ? &self->follower : NULL;
}

gboolean
pl_comparison_is_busy (PlComparison *self)
{
  return self->follower.session != NULL
         && (self->idle != 0 || pl_session_is_busy (self->follower.session)
             || pl_load_case_runner_is_busy (self->follower.load_case_runner));
}

void
pl_comparison_commit_strike (PlComparison *self)
{
  const PlPlate *pinned = pl_editor_get_pinned (get_editor (self));

  if (!pl_session_is_struck (self->leader.session) || pl_session_get_modes (self->leader.session) == NULL)
    return;

  g_autoptr (PlPlate) plate = pl_plate_ref (pl_session_get_plate (self->leader.session));
  g_autoptr (PlPlate) struck = pinned != NULL ? share_strike (self, pinned) : NULL;

  pl_editor_commit_pair (get_editor (self), plate, struck != NULL ? struck : pinned);
  pl_session_clear_strike (self->leader.session);
}

static gboolean
find_mode_scene (PlComparison *self, PlScene *scene)
{
  const PlModePairing *pairing = pl_comparison_get_pairing (self);

  if (pairing == NULL)
    return FALSE;
  if (self->harmonic_field == NULL)
    self->harmonic_field = pl_mode_pairing_map_field (pairing, scene->mode, scene->weights, scene->n_modes);
  self->scene = pl_scene_of_mode (pairing->pinned, pl_mode_pairing_get_counterpart (pairing, scene->mode),
                                  self->harmonic_field);
  self->scene.is_preview = pl_session_modes_are_preview (self->follower.session);
  self->scene.sweep = pl_sweep_runner_get_sweep (self->follower.sweep_runner);
  scene->pairing = pairing;
  return TRUE;
}

void
pl_comparison_add_to_scene (PlComparison *self, PlPage page, PlScene *scene)
{
  const PlPlate *pinned = pl_editor_get_pinned (get_editor (self));
  const PlPlateModes *modes =
      self->follower.session != NULL ? pl_session_get_modes (self->follower.session) : NULL;
  gboolean has_result;

  if (modes == NULL || pinned == NULL)
    return;
  if (page <= PL_PAGE_MODES)
    has_result = find_mode_scene (self, scene);
  else if (page == PL_PAGE_MOTION)
    has_result = pl_session_get_run_scene (self->follower.session, &self->scene);
  else
    has_result = pl_load_case_runner_get_scene (self->follower.load_case_runner, &self->scene)
                 && self->scene.kind == (page == PL_PAGE_STATICS ? PL_SCENE_STATIC : PL_SCENE_HARMONIC);
  if (!has_result)
    self->scene = pl_scene_of_flat (modes);
  if (pl_plate_same_body (self->scene.plate, pinned))
    self->scene.plate = pinned;
  self->scene.poles = pl_pole_runner_get_study (self->follower.pole_runner);
  scene->pinned = &self->scene;
}
