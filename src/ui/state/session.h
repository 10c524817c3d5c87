/* What is known of the editor's plate: its modes, the chosen one, and its run. Every edit solves again,
 * and the old results stay on show until new ones arrive.
 *
 * "modes-changed"   other modes, or another choice among them
 * "mode-selected"          before that, if the user or a file has chosen one
 * "run-started"       a run's first frame has come, and "run-changed" follows
 * "run-invalidated"     the run on show is no longer that of the plate
 * "run-changed"     it has begun or moved on
 * "status-changed"  the problem, or whether the solver is busy */
#pragma once

#include "scene/scene.h"
#include "state/editor.h"

#define PL_TYPE_SESSION (pl_session_get_type ())
G_DECLARE_FINAL_TYPE (PlSession, pl_session, PL, SESSION, GObject)

PlSession *pl_session_new (PlEditor *editor);
PlEditor *pl_session_get_editor (PlSession *self);

/* The latest modes, which may be those of an earlier plate; NULL before the first. */
const PlPlateModes *pl_session_get_modes (PlSession *self);
gboolean pl_session_modes_are_current (PlSession *self);
gboolean pl_session_modes_are_preview (PlSession *self);
gboolean pl_session_modes_are_accurate (PlSession *self); /* current, and no better ones are coming */

/* How many of them to show. */
int pl_session_get_n_modes (PlSession *self);
void pl_session_set_n_modes (PlSession *self, int count);

/* Whether their scene asks for the mesh, once they are accurate. */
void pl_session_show_mesh (PlSession *self, gboolean shown);

/* From 0. A plate that starts from a mode starts from the chosen one. */
int pl_session_get_selected_mode (PlSession *self);
void pl_session_select_mode (PlSession *self, int index);

/* From 1: the chosen mode, or the first elastic one in place of a rigid mode, which would only sit there. */
int pl_session_get_starting_mode (PlSession *self);

/* Begins a run if there is none, from the chosen mode if nothing else moves the plate. */
void pl_session_play_to (PlSession *self, double time);
void pl_session_rewind (PlSession *self);

/* Goes to any time of the run, and keeps its history. */
void pl_session_seek (PlSession *self, double time);

/* Returns FALSE if there is no sound run to touch. It sizes a strike or a grab to suit the picture. */
gboolean pl_session_add_load_event (PlSession *self, PlLoadEvent event);

/* The run of the current plate, or NULL while there is none; and how far it has come. */
const PlTimeHistory *pl_session_get_history (PlSession *self);
double pl_session_get_time (PlSession *self);

/* The largest deflection expected of that run, or 0. */
double pl_session_get_peak (PlSession *self);

/* Copies of runs as far as they have come, to lay over later ones. Past PL_MAX_KEPT the oldest goes. */
void pl_session_keep_run (PlSession *self);
void pl_session_clear_kept_runs (PlSession *self);
int pl_session_count_kept_runs (PlSession *self);

/* These fill in what is on show, if there is anything. It is valid until the next signal. */
gboolean pl_session_get_mode_scene (PlSession *self, PlHarmonicField *harmonic_field, PlScene *scene);
gboolean pl_session_get_run_scene (PlSession *self, PlScene *scene);

gboolean pl_session_is_busy (PlSession *self);

/* Why the solver gave up, or NULL. */
const char *pl_session_get_error_message (PlSession *self);

/* Whether the implicit integrator would mend that. */
gboolean pl_session_needs_midpoint (PlSession *self);

/* As pl_solver_thread_run_task, on the session's solver thread. */
void pl_session_run_task (PlSession *self, GTask *task, GTaskThreadFunc func);
