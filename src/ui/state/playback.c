#include "state/playback.h"

#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "state/signals.h"

#define CYCLES_PER_SECOND 0.6
#define FRAMES_PER_SECOND 25

/* In wall-clock seconds: how far the target may run ahead of what the solver has delivered. */
#define MAX_LEAD 0.25

/* Seconds of falling behind, or of keeping up, before that is reported. */
#define LAG_HYSTERESIS 0.75

struct _PlPlayback
{
  GObject parent;
  PlSession *session;
  PlLoadCaseRunner *load_case_runner;
  PlModeSuperposition *superposition;
  PlModePropertiesLoader *properties_loader;
  PlSweepRunner *sweep_runner;
  PlViewState *view_state;
  PlPage page;

  gboolean reduced_motion;
  gboolean oscillating;
  double phase;

  gboolean paused; /* the run, by the user */
  gboolean ended, fast_forwarding, lagging;
  gboolean seeking; /* `target` was set by a seek, which may still be under way */
  double speed, target;
  double lag_mismatch; /* seconds for which `lagging` has been wrong */
};

G_DEFINE_FINAL_TYPE (PlPlayback, pl_playback, G_TYPE_OBJECT)

static void
play_to (PlPlayback *self, double time)
{
  self->target = time;
  self->seeking = FALSE;
  pl_session_play_to (self->session, time);
}

static void
on_run_invalidated (PlPlayback *self)
{
  self->ended = self->fast_forwarding = self->lagging = FALSE;
  self->target = 0;
  if (self->page == PL_PAGE_MOTION)
    play_to (self, 0);
  g_signal_emit_by_name (self, "changed");
}

static void
check_for_end (PlPlayback *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);
  gboolean ended = pl_session_get_error_message (self->session) != NULL
                   || (history != NULL && pl_time_history_is_complete (history)
                       && pl_session_get_time (self->session) >= history->plan.end);

  if (ended != self->ended)
    {
      self->ended = ended;
      self->fast_forwarding = self->lagging = FALSE;
      g_signal_emit_by_name (self, "changed");
    }
}

static void
emit_changed (PlPlayback *self)
{
  g_signal_emit_by_name (self, "changed");
}

/* Only what is shown is computed. */
static void
on_view_changed (PlPlayback *self)
{
  PlPanel panel = pl_view_state_get_view (self->view_state).panel;

  pl_mode_properties_loader_set_wanted (self->properties_loader,
                                        (self->page == PL_PAGE_MODES ? PL_PROPERTIES_DETAILS : 0)
                                            | (panel == PL_PANEL_TABLE ? PL_PROPERTIES_ERRORS : 0));
  pl_sweep_runner_set_enabled (self->sweep_runner, panel == PL_PANEL_SWEEP);
  emit_changed (self);
}

/* Unless the file names a page: a file that defines a motion opens on Motion, and a page that shows the
 * file's loads stays. */
static PlPage
choose_page (const PlPlayback *self, const PlPlate *plate)
{
  PlPage wanted = pl_plate_read_view (plate).page;

  if (wanted != PL_PAGE_AUTO)
    return wanted;
  if (plate->n_loads > 0 && self->page >= PL_PAGE_MOTION)
    return self->page;
  return plate->n_loads > 0 || pl_plate_has_formula_start (plate) || plate->integrator != PL_VERLET
                 || pl_plate_is_damped (plate)
             ? PL_PAGE_MOTION
             : PL_PAGE_MODES;
}

static void
on_opened (PlPlayback *self)
{
  const PlPlate *plate = pl_editor_get_plate (pl_playback_get_editor (self));
  PlPage page = choose_page (self, plate);

  self->paused = self->reduced_motion;
  self->oscillating = !self->reduced_motion;
  if (self->reduced_motion)
    self->phase = 0;
  pl_view_state_reset (self->view_state, pl_view_settings_resolve (pl_plate_read_view (plate), page));
  pl_playback_set_page (self, page);
  pl_view_state_set_page (self->view_state, page);
}

static void
pl_playback_finalize (GObject *object)
{
  PlPlayback *self = PL_PLAYBACK (object);
  const gpointer parts[] = { self->view_state,    self->sweep_runner,     self->properties_loader,
                             self->superposition, self->load_case_runner, self->session };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_object_unref (parts[i]);
  G_OBJECT_CLASS (pl_playback_parent_class)->finalize (object);
}

static void
pl_playback_class_init (PlPlaybackClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_playback_finalize;
  pl_signals_add (PL_TYPE_PLAYBACK, "changed", "phase-changed", NULL);
}

static void
pl_playback_init (PlPlayback *self)
{
  self->page = PL_PAGE_MODES;
  self->oscillating = TRUE;
  self->speed = 1;
}

PlPlayback *
pl_playback_new (PlSession *session)
{
  PlPlayback *self = g_object_new (PL_TYPE_PLAYBACK, NULL);

  self->session = g_object_ref (session);
  self->load_case_runner = pl_load_case_runner_new (session);
  self->superposition = pl_mode_superposition_new (session);
  self->properties_loader = pl_mode_properties_loader_new (session);
  self->sweep_runner = pl_sweep_runner_new (pl_session_get_editor (session));
  self->view_state = pl_view_state_new (session);
  pl_connect (self->load_case_runner, "changed", emit_changed, self);
  pl_connect (self->view_state, "changed", on_view_changed, self);
  pl_connect (session, "run-invalidated", on_run_invalidated, self);
  pl_connect (session, "run-changed", check_for_end, self);
  pl_connect (session, "status-changed", check_for_end, self);
  pl_connect (pl_session_get_editor (session), "opened", on_opened, self);
  on_view_changed (self);
  return self;
}

PlSession *
pl_playback_get_session (PlPlayback *self)
{
  return self->session;
}

PlLoadCaseRunner *
pl_playback_get_load_case_runner (PlPlayback *self)
{
  return self->load_case_runner;
}

PlEditor *
pl_playback_get_editor (PlPlayback *self)
{
  return pl_session_get_editor (self->session);
}

PlModeSuperposition *
pl_playback_get_superposition (PlPlayback *self)
{
  return self->superposition;
}

PlModePropertiesLoader *
pl_playback_get_properties_loader (PlPlayback *self)
{
  return self->properties_loader;
}

PlSweepRunner *
pl_playback_get_sweep_runner (PlPlayback *self)
{
  return self->sweep_runner;
}

PlViewState *
pl_playback_get_view_state (PlPlayback *self)
{
  return self->view_state;
}

PlPage
pl_playback_get_page (PlPlayback *self)
{
  return self->page;
}

void
pl_playback_set_page (PlPlayback *self, PlPage page)
{
  if (page == self->page)
    return;
  self->page = page;
  if (page == PL_PAGE_STATICS)
    pl_load_case_runner_set_kind (self->load_case_runner, PL_LOAD_CASE_STATIC);
  else
    pl_load_case_runner_set_kind (self->load_case_runner,
                                  page == PL_PAGE_RESPONSE ? PL_LOAD_CASE_HARMONIC : PL_LOAD_CASE_NONE);
  if (page == PL_PAGE_MOTION)
    play_to (self, self->target);
  self->phase = 0;
  pl_view_state_set_page (self->view_state, page);
}

gboolean
pl_playback_is_periodic (PlPlayback *self)
{
  PlScene scene;

  return self->page == PL_PAGE_MODES
         || (self->page == PL_PAGE_RESPONSE
             && pl_load_case_runner_get_scene (self->load_case_runner, &scene));
}

gboolean
pl_playback_is_playing (PlPlayback *self)
{
  if (self->page == PL_PAGE_MOTION)
    return !self->paused && !self->ended;
  return self->oscillating && pl_playback_is_periodic (self);
}

void
pl_playback_set_playing (PlPlayback *self, gboolean playing)
{
  if (playing == pl_playback_is_playing (self)
      || (self->page != PL_PAGE_MOTION && !pl_playback_is_periodic (self)))
    return;

  /* A paused oscillation rests at its crest, where it shows most. */
  if (self->page != PL_PAGE_MOTION)
    {
      self->oscillating = playing;
      self->phase = 0;
    }
  else
    {
      self->paused = !playing;
      self->fast_forwarding = self->lagging = FALSE;
      if (self->ended)
        pl_session_rewind (self->session);
      else
        play_to (self, pl_session_get_time (self->session));
    }
  g_signal_emit_by_name (self, "changed");
}

void
pl_playback_set_reduced_motion (PlPlayback *self, gboolean reduced_motion)
{
  self->reduced_motion = reduced_motion;
  if (!reduced_motion)
    return;
  if (!self->fast_forwarding)
    {
      pl_playback_set_playing (self, FALSE);
      self->paused = TRUE;
    }
  self->oscillating = FALSE;
}

void
pl_playback_restart (PlPlayback *self)
{
  pl_session_rewind (self->session);
}

void
pl_playback_seek (PlPlayback *self, double time)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  if (history == NULL || history->n_rows == 0 || self->page != PL_PAGE_MOTION)
    return;

  double last = pl_session_get_error_message (self->session) != NULL
                    ? pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME]
                    : history->plan.end;

  self->paused = self->seeking = TRUE;
  self->fast_forwarding = self->lagging = FALSE;
  self->target = CLAMP (time, 0, last);
  pl_session_seek (self->session, self->target);
  emit_changed (self);
}

void
pl_playback_step (PlPlayback *self, int n_frames)
{
  pl_playback_seek (self, (self->seeking ? self->target : pl_session_get_time (self->session))
                              + n_frames * pl_playback_get_rate (self) / FRAMES_PER_SECOND);
}

gboolean
pl_playback_add_load_event (PlPlayback *self, PlLoadEvent event)
{
  if (self->page != PL_PAGE_MOTION || self->fast_forwarding
      || !pl_session_add_load_event (self->session, event))
    return FALSE;
  if (self->paused && event.kind <= PL_LOAD_EVENT_GRAB)
    {
      self->paused = self->seeking = FALSE;
      emit_changed (self);
    }
  return TRUE;
}

void
pl_playback_fast_forward (PlPlayback *self)
{
  if (self->ended)
    return;
  self->paused = self->lagging = FALSE;
  self->fast_forwarding = TRUE;
  play_to (self, INFINITY);
  g_signal_emit_by_name (self, "changed");
}

gboolean
pl_playback_is_fast_forwarding (PlPlayback *self)
{
  return self->fast_forwarding;
}

void
pl_playback_set_speed (PlPlayback *self, double speed)
{
  if (speed == self->speed)
    return;
  self->speed = speed;
  g_signal_emit_by_name (self, "changed");
}

double
pl_playback_get_rate (PlPlayback *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  return history != NULL ? self->speed * history->plan.beat : 0;
}

gboolean
pl_playback_is_lagging (PlPlayback *self)
{
  return self->lagging;
}

static void
advance_run (PlPlayback *self, double seconds)
{
  double rate = pl_playback_get_rate (self), time = pl_session_get_time (self->session);
  double wanted = fmax (self->target, time) + rate * seconds, max_time = time + rate * (MAX_LEAD + seconds);
  gboolean behind = wanted > time + rate * (MAX_LEAD / 2 + seconds);

  play_to (self, fmin (wanted, max_time));
  self->lag_mismatch = behind != self->lagging ? self->lag_mismatch + seconds : 0;
  if (self->lag_mismatch > LAG_HYSTERESIS)
    {
      self->lagging = behind;
      g_signal_emit_by_name (self, "changed");
    }
}

static void
advance_phase (PlPlayback *self, double seconds)
{
  PlScene scene;

  self->phase += 2 * G_PI * CYCLES_PER_SECOND * seconds;
  if (pl_view_state_get_view (self->view_state).sand && pl_playback_get_scene (self, &scene))
    pl_view_state_shake_sand (self->view_state, &scene, seconds);
  g_signal_emit_by_name (self, "phase-changed");
}

void
pl_playback_tick (PlPlayback *self, double seconds)
{
  if (!pl_playback_is_playing (self))
    return;
  if (self->page != PL_PAGE_MOTION)
    advance_phase (self, seconds);
  else if (!self->fast_forwarding && pl_session_get_history (self->session) != NULL)
    advance_run (self, seconds);
}

static gboolean
find_scene (PlPlayback *self, PlScene *scene)
{
  if (self->page == PL_PAGE_MOTION && pl_session_get_run_scene (self->session, scene))
    return TRUE;
  if (self->page < PL_PAGE_MOTION)
    return pl_mode_superposition_get_scene (self->superposition, scene);
  if (pl_load_case_runner_get_scene (self->load_case_runner, scene))
    return TRUE;
  if (pl_session_get_modes (self->session) == NULL)
    return FALSE;
  *scene = pl_scene_of_flat (pl_session_get_modes (self->session));
  return TRUE;
}

/* A load or a probe shows as soon as it is placed, on the old result. */
gboolean
pl_playback_get_scene (PlPlayback *self, PlScene *scene)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (self->session));

  if (!find_scene (self, scene))
    return FALSE;
  if (pl_plate_same_body (scene->plate, plate))
    scene->plate = plate;
  scene->properties = scene->kind == PL_SCENE_MODE
                          ? pl_mode_properties_loader_get_properties (self->properties_loader)
                          : NULL;
  scene->sweep = pl_sweep_runner_get_sweep (self->sweep_runner);
  pl_view_state_apply (self->view_state, scene);
  pl_scene_set_phase (scene, self->phase + pl_harmonic_field_get_display_phase (scene->view.measure));
  return TRUE;
}
