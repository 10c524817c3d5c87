/* The session: the solver's results for the editor's plate, which are its modes, the selected mode and its
 * run. Every edit solves again, and the old results stay until new ones arrive.
 *
 * "modes-changed": there are other modes, or another is selected.
 * "mode-selected": precedes "modes-changed" if the user or a file has selected a mode.
 * "run-started": a run's first snapshot has arrived; "run-changed" follows.
 * "run-invalidated": the run that is shown no longer belongs to the plate.
 * "run-changed": the run has started or advanced.
 * "status-changed": the error has changed, or whether the solver is busy. */
#pragma once

#include "scene/scene.h"
#include "state/editor.h"

#define PL_TYPE_SESSION (pl_session_get_type ())
G_DECLARE_FINAL_TYPE (PlSession, pl_session, PL, SESSION, GObject)

PlSession *pl_session_new (PlEditor *editor);
PlEditor *pl_session_get_editor (PlSession *self);

/* A session that never amends its plate, since its owner says how that starts. */
PlSession *pl_session_new_follower (PlEditor *editor);

/* The plate that is run: the editor's, with the strike if there is one. */
const PlPlate *pl_session_get_plate (PlSession *self);

/* Makes the run start flat, from a strike. That is no edit, and no other analysis has it. It lasts until a
 * mode is selected, or the plate is opened or given another start. */
gboolean pl_session_start_from_strike (PlSession *self, PlVec2 point, GError **error);
gboolean pl_session_is_struck (PlSession *self);
void pl_session_clear_strike (PlSession *self);

/* The latest modes, which may be those of an earlier plate; NULL before the first. */
const PlPlateModes *pl_session_get_modes (PlSession *self);
gboolean pl_session_modes_are_current (PlSession *self);
gboolean pl_session_modes_are_preview (PlSession *self);
gboolean pl_session_modes_are_accurate (PlSession *self); /* current, and no better ones are coming */

/* The number of modes to show. */
int pl_session_get_n_modes (PlSession *self);
void pl_session_set_n_modes (PlSession *self, int count);

/* Whether the scene of the modes shows the mesh, once they are accurate. */
void pl_session_show_mesh (PlSession *self, gboolean shown);

/* Counts from 0. A plate that starts from a mode starts from the selected one. */
int pl_session_get_selected_mode (PlSession *self);
void pl_session_select_mode (PlSession *self, int index);

/* Counts from 1: the selected mode, or the first elastic one in place of a rigid mode, which would not
 * move. */
int pl_session_get_starting_mode (PlSession *self);

/* Starts a run if there is none, from the selected mode if nothing else moves the plate. */
void pl_session_play_to (PlSession *self, double time);
void pl_session_rewind (PlSession *self);

/* Goes to any time of the run, and keeps its history. */
void pl_session_seek (PlSession *self, double time);

/* Scales a strike or a grab to the run's deflection. Returns FALSE if there is no run, or it has failed. */
gboolean pl_session_add_load_event (PlSession *self, PlLoadEvent event);

/* As pl_solver_thread_repeat_load_event. */
void pl_session_repeat_load_event (PlSession *self, PlLoadEvent event, double end);

/* The run of the current plate, or NULL while there is none; and the time that it has reached. */
const PlTimeHistory *pl_session_get_history (PlSession *self);
double pl_session_get_time (PlSession *self);

/* The largest deflection expected of that run, or 0. */
double pl_session_get_peak (PlSession *self);

/* Kept runs are copies of histories, to overlay on later ones. Past PL_MAX_KEPT_RUNS the oldest is
 * dropped. */
void pl_session_keep_run (PlSession *self);
void pl_session_clear_kept_runs (PlSession *self);
int pl_session_count_kept_runs (PlSession *self);

/* Both fill in the scene, if there is one. Valid until the next signal. */
gboolean pl_session_get_mode_scene (PlSession *self, PlHarmonicField *harmonic_field, PlScene *scene);
gboolean pl_session_get_run_scene (PlSession *self, PlScene *scene);

gboolean pl_session_is_busy (PlSession *self);

/* Why the solver failed, or NULL. */
const char *pl_session_get_error_message (PlSession *self);

/* Whether the implicit midpoint rule would avoid that failure. */
gboolean pl_session_needs_midpoint (PlSession *self);

/* As pl_solver_thread_run_task, on the session's solver thread. */
void pl_session_run_task (PlSession *self, GTask *task, GTaskThreadFunc func);
