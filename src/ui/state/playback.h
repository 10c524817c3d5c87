/* The playback clock: it advances the phase of an oscillation, or plays the session's run at the user's
 * speed, whatever its time step.
 *
 * "phase-changed": the oscillation has advanced.
 * "changed": the run has been paused, resumed or moved by a seek, or its speed or status has changed; or the
 * oscillation has been paused or resumed. */
#pragma once

#include "state/session.h"

#define PL_TYPE_PLAYBACK (pl_playback_get_type ())
G_DECLARE_FINAL_TYPE (PlPlayback, pl_playback, PL, PLAYBACK, GObject)

/* What the clock drives. */
typedef enum
{
  PL_PLAYBACK_NONE,
  PL_PLAYBACK_OSCILLATION, /* modes, or an operating shape */
  PL_PLAYBACK_RUN,
} PlPlaybackKind;

PlPlayback *pl_playback_new (PlSession *session);

/* A second session (nullable), whose run is played to the same times. */
void pl_playback_set_follower (PlPlayback *self, PlSession *follower);

/* The setter emits no signal, since its caller announces the change of page or result behind it. */
PlPlaybackKind pl_playback_get_kind (PlPlayback *self);
void pl_playback_set_kind (PlPlayback *self, PlPlaybackKind kind);

/* After a change of page: an oscillation starts from its crest, and a run goes on from where it was. */
void pl_playback_resume (PlPlayback *self);

/* For a newly opened plate: both motions play, or with reduced motion both are paused. */
void pl_playback_reset (PlPlayback *self);

/* Takes an oscillation back to its crest, where two modes of any frequencies are in step. */
void pl_playback_return_to_crest (PlPlayback *self);

/* The phase of the oscillation, in radians after its crest. */
double pl_playback_get_phase (PlPlayback *self);

/* The oscillation and the run are paused separately; these two apply to the one that is shown. Playing a
 * finished run repeats it. */
gboolean pl_playback_is_playing (PlPlayback *self);
void pl_playback_set_playing (PlPlayback *self, gboolean playing);

/* With reduced motion, nothing moves until the user plays the plate or loads it with the pointer. */
void pl_playback_set_reduced_motion (PlPlayback *self, gboolean reduced_motion);

/* The run goes back to its start, and plays unless the user has paused it. */
void pl_playback_restart (PlPlayback *self);

/* Both pause the run: at any time of it, or `n_frames` screen frames forward or back. */
void pl_playback_seek (PlPlayback *self, double time);
void pl_playback_step (PlPlayback *self, int n_frames);

/* Adds an interactive load to the run that is shown, which then plays. Returns FALSE if there is none. */
gboolean pl_playback_add_load_event (PlPlayback *self, PlLoadEvent event);

/* Plays the run as fast as it can be computed, until it ends, is paused or is invalidated. */
void pl_playback_fast_forward (PlPlayback *self);
gboolean pl_playback_is_fast_forwarding (PlPlayback *self);

/* In periods per second of wall-clock time. */
void pl_playback_set_speed (PlPlayback *self, double speed);
double pl_playback_get_speed (PlPlayback *self);

/* Simulated seconds per second of wall-clock time; 0 while there is no run. */
double pl_playback_get_rate (PlPlayback *self);

/* Whether the solver cannot keep up with that rate. */
gboolean pl_playback_is_lagging (PlPlayback *self);

/* Advances the clock by `seconds` of wall-clock time. */
void pl_playback_tick (PlPlayback *self, double seconds);
