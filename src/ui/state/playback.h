/* The clock of the picture: it swings the chosen mode or the steady motion, or moves the run on at the user's
 * speed, whatever its time step. It emits "swung" when a swing has moved on, and "changed" when anything but
 * the time has. */
#pragma once

#include "state/load-case-runner.h"
#include "state/mode-properties-loader.h"
#include "state/mode-superposition.h"
#include "state/sweep-runner.h"
#include "state/view-state.h"

#define PL_TYPE_PLAYER (pl_player_get_type ())
G_DECLARE_FINAL_TYPE (PlPlayer, pl_player, PL, PLAYER, GObject)

PlPlayer *pl_player_new (PlSession *session);
PlSession *pl_player_get_session (PlPlayer *self);
PlEditor *pl_player_get_editor (PlPlayer *self);

/* The parts that its scenes are put together from. */
PlStudy *pl_player_get_study (PlPlayer *self);
PlMix *pl_player_get_mix (PlPlayer *self);
PlFinder *pl_player_get_finder (PlPlayer *self);
PlSweeper *pl_player_get_sweeper (PlPlayer *self);
PlLooks *pl_player_get_looks (PlPlayer *self);

PlPage pl_player_get_page (PlPlayer *self);
void pl_player_set_page (PlPlayer *self, PlPage page);

/* The swing and the run are paused apart; these are for the page on show. Playing a finished run repeats it.
 */
gboolean pl_player_is_playing (PlPlayer *self);
void pl_player_set_playing (PlPlayer *self, gboolean playing);

/* While it is calm, nothing moves until the user plays or touches it. */
void pl_player_set_calm (PlPlayer *self, gboolean calm);

/* The run goes back to its start, and plays unless the user has paused it. */
void pl_player_restart (PlPlayer *self);

/* These pause the run: at any time of it, or some frames of the screen on or back. */
void pl_player_seek (PlPlayer *self, double time);
void pl_player_step (PlPlayer *self, int n_frames);

/* Touches the run on show, which then plays. Returns FALSE if there is none. */
gboolean pl_player_touch (PlPlayer *self, PlLoadEvent touch);

/* Plays the run as fast as it can be computed, until it ends, is paused or is dropped. */
void pl_player_rush (PlPlayer *self);
gboolean pl_player_is_rushing (PlPlayer *self);

/* In periods for each second on the screen. */
void pl_player_set_speed (PlPlayer *self, double speed);

/* Seconds of the run for each second on the screen; 0 while there is no run. */
double pl_player_get_rate (PlPlayer *self);

/* Whether the solver cannot keep up with that. */
gboolean pl_player_is_lagging (PlPlayer *self);

/* Whether the page on show swings to and fro, when it plays. */
gboolean pl_player_swings (PlPlayer *self);

/* Lets `seconds` pass on the screen. */
void pl_player_tick (PlPlayer *self, double seconds);

/* What the page shows now, if anything. */
gboolean pl_player_get_scene (PlPlayer *self, PlScene *scene);
