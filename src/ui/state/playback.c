#include "state/playback.h"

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
  PlSession *follower; /* nullable */
  PlPlaybackKind kind;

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
emit_changed (PlPlayback *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
play_to (PlPlayback *self, double time)
{
  self->target = time;
  self->seeking = FALSE;
  pl_session_play_to (self->session, time);
  if (self->follower != NULL)
    pl_session_play_to (self->follower, time);
}

static void
on_follower_invalidated (PlPlayback *self)
{
  if (self->kind == PL_PLAYBACK_RUN)
    pl_session_play_to (self->follower, self->target);
}

static void
on_run_invalidated (PlPlayback *self)
{
  self->ended = self->fast_forwarding = self->lagging = FALSE;
  self->target = 0;
  if (self->follower != NULL)
    pl_session_rewind (self->follower);
  if (self->kind == PL_PLAYBACK_RUN)
    play_to (self, 0);
  emit_changed (self);
}

static void
check_for_end (PlPlayback *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);
  gboolean ended = pl_session_get_error_message (self->session) != NULL
                   || (history != NULL && pl_time_history_is_complete (history)
                       && pl_session_get_time (self->session) >= history->time_grid.end);

  if (ended != self->ended)
    {
      self->ended = ended;
      self->fast_forwarding = self->lagging = FALSE;
      emit_changed (self);
    }
}

static void
pl_playback_finalize (GObject *object)
{
  g_clear_object (&PL_PLAYBACK (object)->follower);
  g_object_unref (PL_PLAYBACK (object)->session);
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
  self->oscillating = TRUE;
  self->speed = PL_DEFAULT_SPEED;
}

PlPlayback *
pl_playback_new (PlSession *session)
{
  PlPlayback *self = g_object_new (PL_TYPE_PLAYBACK, NULL);

  self->session = g_object_ref (session);
  pl_connect (session, "run-invalidated", on_run_invalidated, self);
  pl_connect (session, "run-changed", check_for_end, self);
  pl_connect (session, "status-changed", check_for_end, self);
  return self;
}

void
pl_playback_set_follower (PlPlayback *self, PlSession *follower)
{
  if (follower == self->follower)
    return;
  if (self->follower != NULL)
    g_signal_handlers_disconnect_by_data (self->follower, self);
  g_set_object (&self->follower, follower);
  if (follower == NULL)
    return;
  pl_connect (follower, "run-invalidated", on_follower_invalidated, self);
  on_follower_invalidated (self);
}

PlPlaybackKind
pl_playback_get_kind (PlPlayback *self)
{
  return self->kind;
}

void
pl_playback_set_kind (PlPlayback *self, PlPlaybackKind kind)
{
  self->kind = kind;
}

void
pl_playback_resume (PlPlayback *self)
{
  if (self->kind == PL_PLAYBACK_RUN)
    play_to (self, self->target);
  self->phase = 0;
}

void
pl_playback_reset (PlPlayback *self)
{
  self->paused = self->reduced_motion;
  self->oscillating = !self->reduced_motion;
  if (self->reduced_motion)
    self->phase = 0;
}

void
pl_playback_return_to_crest (PlPlayback *self)
{
  self->phase = 0;
}

double
pl_playback_get_phase (PlPlayback *self)
{
  return self->phase;
}

gboolean
pl_playback_is_playing (PlPlayback *self)
{
  if (self->kind == PL_PLAYBACK_RUN)
    return !self->paused && !self->ended;
  return self->oscillating && self->kind == PL_PLAYBACK_OSCILLATION;
}

void
pl_playback_set_playing (PlPlayback *self, gboolean playing)
{
  if (playing == pl_playback_is_playing (self) || self->kind == PL_PLAYBACK_NONE)
    return;

  /* A paused oscillation rests at its crest, where it shows most. */
  if (self->kind != PL_PLAYBACK_RUN)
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
      else if (playing || self->follower == NULL)
        play_to (self, pl_session_get_time (self->session));
      else /* The two runs may be a frame apart. */
        pl_playback_seek (self, pl_session_get_time (self->session));
    }
  emit_changed (self);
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

  if (history == NULL || history->n_rows == 0 || self->kind != PL_PLAYBACK_RUN)
    return;

  double last = pl_session_get_error_message (self->session) != NULL
                    ? pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME]
                    : history->time_grid.end;

  self->paused = self->seeking = TRUE;
  self->fast_forwarding = self->lagging = FALSE;
  self->target = CLAMP (time, 0, last);
  pl_session_seek (self->session, self->target);
  if (self->follower != NULL)
    pl_session_seek (self->follower, self->target);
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
  if (self->kind != PL_PLAYBACK_RUN || self->fast_forwarding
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
  emit_changed (self);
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
  emit_changed (self);
}

double
pl_playback_get_speed (PlPlayback *self)
{
  return self->speed;
}

double
pl_playback_get_rate (PlPlayback *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  return history != NULL ? self->speed * history->time_grid.reference_period : 0;
}

gboolean
pl_playback_is_lagging (PlPlayback *self)
{
  return self->lagging;
}

/* The clock waits for the slower of the two runs, unless that has failed or ended. */
static double
get_slowest_time (PlPlayback *self)
{
  const PlTimeHistory *history = self->follower != NULL ? pl_session_get_history (self->follower) : NULL;
  double time = pl_session_get_time (self->session);

  if (self->follower == NULL || pl_session_get_error_message (self->follower) != NULL
      || (history != NULL && pl_session_get_time (self->follower) >= history->time_grid.end))
    return time;
  return fmin (time, pl_session_get_time (self->follower));
}

static void
advance_run (PlPlayback *self, double seconds)
{
  double rate = pl_playback_get_rate (self), time = get_slowest_time (self);
  double wanted = fmax (self->target, time) + rate * seconds, max_time = time + rate * (MAX_LEAD + seconds);
  gboolean behind = wanted > time + rate * (MAX_LEAD / 2 + seconds);

  play_to (self, fmax (fmin (wanted, max_time), pl_session_get_time (self->session)));
  self->lag_mismatch = behind != self->lagging ? self->lag_mismatch + seconds : 0;
  if (self->lag_mismatch > LAG_HYSTERESIS)
    {
      self->lagging = behind;
      emit_changed (self);
    }
}

static void
advance_phase (PlPlayback *self, double seconds)
{
  self->phase += 2 * G_PI * CYCLES_PER_SECOND * seconds;
  g_signal_emit_by_name (self, "phase-changed");
}

void
pl_playback_tick (PlPlayback *self, double seconds)
{
  if (!pl_playback_is_playing (self))
    return;
  if (self->kind != PL_PLAYBACK_RUN)
    advance_phase (self, seconds);
  else if (!self->fast_forwarding && pl_session_get_history (self->session) != NULL
           && (self->follower == NULL || !pl_session_is_busy (self->follower)))
    advance_run (self, seconds);
}
