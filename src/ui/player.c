#include "player.h"

#include "signals.h"

#define SWINGS_PER_SECOND 0.6

/* The solver is asked for no more than this many seconds on the screen beyond what it has delivered. */
#define MOST_LEAD 0.25

/* Seconds of falling behind, or of keeping up, before that is reported. */
#define PATIENCE 0.75

struct _PlPlayer
{
  GObject parent;
  PlSession *session;
  PlStudy *study;
  PlPage page;

  gboolean swinging;
  double phase;

  gboolean paused; /* the run, by the user */
  gboolean ended, rushing, lagging;
  double speed, target;
  double doubt; /* seconds for which `lagging` has been wrong */
};

G_DEFINE_FINAL_TYPE (PlPlayer, pl_player, G_TYPE_OBJECT)

static void
play_to (PlPlayer *self, double time)
{
  self->target = time;
  pl_session_play_to (self->session, time);
}

static void
on_run_dropped (PlPlayer *self)
{
  self->ended = self->rushing = self->lagging = FALSE;
  self->target = 0;
  if (self->page == PL_PAGE_MOTION)
    play_to (self, 0);
  g_signal_emit_by_name (self, "changed");
}

static void
check_for_end (PlPlayer *self)
{
  const PlHistory *history = pl_session_get_history (self->session);
  gboolean ended =
      pl_session_get_problem (self->session) != NULL || (history != NULL && pl_history_is_complete (history));

  if (ended && !self->ended)
    {
      self->ended = TRUE;
      self->rushing = self->lagging = FALSE;
      g_signal_emit_by_name (self, "changed");
    }
}

static void
on_study_changed (PlPlayer *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
on_opened (PlPlayer *self)
{
  self->paused = FALSE;
  self->swinging = TRUE;
  g_signal_emit_by_name (self, "changed");
}

static void
pl_player_finalize (GObject *object)
{
  g_object_unref (PL_PLAYER (object)->study);
  g_object_unref (PL_PLAYER (object)->session);
  G_OBJECT_CLASS (pl_player_parent_class)->finalize (object);
}

static void
pl_player_class_init (PlPlayerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_player_finalize;
  pl_signals_add (PL_TYPE_PLAYER, "changed", NULL);
}

static void
pl_player_init (PlPlayer *self)
{
  self->page = PL_PAGE_MODES;
  self->swinging = TRUE;
  self->speed = 1;
}

PlPlayer *
pl_player_new (PlSession *session)
{
  PlPlayer *self = g_object_new (PL_TYPE_PLAYER, NULL);

  self->session = g_object_ref (session);
  self->study = pl_study_new (session);
  pl_listen (self->study, "changed", on_study_changed, self);
  pl_listen (session, "run-dropped", on_run_dropped, self);
  pl_listen (session, "run-changed", check_for_end, self);
  pl_listen (session, "status-changed", check_for_end, self);
  pl_listen (pl_session_get_editor (session), "opened", on_opened, self);
  return self;
}

PlSession *
pl_player_get_session (PlPlayer *self)
{
  return self->session;
}

PlStudy *
pl_player_get_study (PlPlayer *self)
{
  return self->study;
}

PlPage
pl_player_get_page (PlPlayer *self)
{
  return self->page;
}

void
pl_player_set_page (PlPlayer *self, PlPage page)
{
  if (page == self->page)
    return;
  self->page = page;
  if (page == PL_PAGE_STATICS)
    pl_study_set_kind (self->study, PL_STUDY_STATICS);
  else
    pl_study_set_kind (self->study, page == PL_PAGE_RESPONSE ? PL_STUDY_RESPONSE : PL_STUDY_NONE);
  if (page == PL_PAGE_MOTION)
    play_to (self, self->target);
  g_signal_emit_by_name (self, "changed");
}

gboolean
pl_player_swings (PlPlayer *self)
{
  PlScene scene;

  return self->page == PL_PAGE_MODES
         || (self->page == PL_PAGE_RESPONSE && pl_study_peek (self->study, &scene));
}

gboolean
pl_player_is_playing (PlPlayer *self)
{
  if (self->page == PL_PAGE_MOTION)
    return !self->paused && !self->ended;
  return self->swinging && pl_player_swings (self);
}

void
pl_player_set_playing (PlPlayer *self, gboolean playing)
{
  if (playing == pl_player_is_playing (self) || (self->page != PL_PAGE_MOTION && !pl_player_swings (self)))
    return;

  /* A paused mode stands at its full swing, where it shows most. */
  if (self->page != PL_PAGE_MOTION)
    {
      self->swinging = playing;
      self->phase = 0;
    }
  else
    {
      self->paused = !playing;
      self->rushing = self->lagging = FALSE;
      if (self->ended)
        pl_session_rewind (self->session);
      else
        play_to (self, pl_session_get_time (self->session));
    }
  g_signal_emit_by_name (self, "changed");
}

void
pl_player_restart (PlPlayer *self)
{
  pl_session_rewind (self->session);
}

void
pl_player_rush (PlPlayer *self)
{
  if (self->ended)
    return;
  self->paused = self->lagging = FALSE;
  self->rushing = TRUE;
  play_to (self, INFINITY);
  g_signal_emit_by_name (self, "changed");
}

gboolean
pl_player_is_rushing (PlPlayer *self)
{
  return self->rushing;
}

void
pl_player_set_speed (PlPlayer *self, double speed)
{
  if (speed == self->speed)
    return;
  self->speed = speed;
  g_signal_emit_by_name (self, "changed");
}

double
pl_player_get_rate (PlPlayer *self)
{
  const PlHistory *history = pl_session_get_history (self->session);

  return history != NULL ? self->speed * history->plan.beat : 0;
}

gboolean
pl_player_is_lagging (PlPlayer *self)
{
  return self->lagging;
}

static void
advance_run (PlPlayer *self, double seconds)
{
  double rate = pl_player_get_rate (self), time = pl_session_get_time (self->session);
  double wanted = fmax (self->target, time) + rate * seconds, most = time + rate * (MOST_LEAD + seconds);
  gboolean behind = wanted > time + rate * (MOST_LEAD / 2 + seconds);

  play_to (self, fmin (wanted, most));
  self->doubt = behind != self->lagging ? self->doubt + seconds : 0;
  if (self->doubt > PATIENCE)
    {
      self->lagging = behind;
      g_signal_emit_by_name (self, "changed");
    }
}

void
pl_player_tick (PlPlayer *self, double seconds)
{
  if (!pl_player_is_playing (self))
    return;
  if (self->page != PL_PAGE_MOTION)
    self->phase = fmod (self->phase + 2 * G_PI * SWINGS_PER_SECOND * seconds, 2 * G_PI);
  else if (!self->rushing && pl_session_get_history (self->session) != NULL)
    advance_run (self, seconds);
}

static gboolean
find_scene (PlPlayer *self, PlScene *scene)
{
  if (self->page == PL_PAGE_MOTION && pl_session_get_run_scene (self->session, scene))
    return TRUE;
  if (pl_study_get_scene (self->study, self->phase, scene))
    return TRUE;
  if (!pl_session_get_mode_scene (self->session, scene))
    return FALSE;
  if (self->page >= PL_PAGE_MOTION)
    *scene = pl_scene_of_flat (scene->modes);
  else
    scene->swing = cos (self->phase);
  return TRUE;
}

/* A load or a probe shows as soon as it is placed, on the old result. */
gboolean
pl_player_get_scene (PlPlayer *self, PlScene *scene)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (self->session));

  if (!find_scene (self, scene))
    return FALSE;
  if (pl_plate_same_body (scene->plate, plate))
    scene->plate = plate;
  return TRUE;
}
