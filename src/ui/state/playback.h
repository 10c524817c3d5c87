/* The clock of the picture: it swings the chosen mode or the steady motion, or moves the run on at the user's
 * speed, whatever its time step. It emits "phase-changed" when a swing has moved on, and "changed" when
 * anything but the time has. */
#pragma once

#include "state/load-case-runner.h"
#include "state/mode-properties-loader.h"
#include "state/mode-superposition.h"
#include "state/sweep-runner.h"
#include "state/view-state.h"

#define PL_TYPE_PLAYBACK (pl_playback_get_type ())
G_DECLARE_FINAL_TYPE (PlPlayback, pl_playback, PL, PLAYBACK, GObject)

PlPlayback *pl_playback_new (PlSession *session);
PlSession *pl_playback_get_session (PlPlayback *self);
PlEditor *pl_playback_get_editor (PlPlayback *self);

/* The parts that its scenes are put together from. */
PlLoadCaseRunner *pl_playback_get_load_case_runner (PlPlayback *self);
PlModeSuperposition *pl_playback_get_superposition (PlPlayback *self);
PlModePropertiesLoader *pl_playback_get_properties_loader (PlPlayback *self);
PlSweepRunner *pl_playback_get_sweep_runner (PlPlayback *self);
PlViewState *pl_playback_get_view_state (PlPlayback *self);

PlPage pl_playback_get_page (PlPlayback *self);
void pl_playback_set_page (PlPlayback *self, PlPage page);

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

/* Simulated seconds per second of wall-clock time; 0 while there is no run. */
double pl_playback_get_rate (PlPlayback *self);

/* Whether the solver cannot keep up with that rate. */
gboolean pl_playback_is_lagging (PlPlayback *self);

/* Whether the motion that is shown is a periodic oscillation. */
gboolean pl_playback_is_periodic (PlPlayback *self);

/* Advances the clock by `seconds` of wall-clock time. */
void pl_playback_tick (PlPlayback *self, double seconds);

/* What the page shows now, if anything. */
gboolean pl_playback_get_scene (PlPlayback *self, PlScene *scene);
