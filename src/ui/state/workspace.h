/* The workspace of a window: the current page, and the owner of the objects that its scenes are made from.
 * "changed" is emitted when the page, the view settings, the load case, the poles, the comparison or the
 * playback state changes. */
#pragma once

#include "state/comparison.h"
#include "state/mode-properties-loader.h"
#include "state/view-state.h"

#define PL_TYPE_WORKSPACE (pl_workspace_get_type ())
G_DECLARE_FINAL_TYPE (PlWorkspace, pl_workspace, PL, WORKSPACE, GObject)

PlWorkspace *pl_workspace_new (PlSession *session);

/* Each is valid for as long as the workspace is. */
PlSession *pl_workspace_get_session (PlWorkspace *self);
PlEditor *pl_workspace_get_editor (PlWorkspace *self);
PlPlayback *pl_workspace_get_playback (PlWorkspace *self);
PlLoadCaseRunner *pl_workspace_get_load_case_runner (PlWorkspace *self);
PlModeSuperposition *pl_workspace_get_superposition (PlWorkspace *self);
PlModePropertiesLoader *pl_workspace_get_properties_loader (PlWorkspace *self);
PlSweepRunner *pl_workspace_get_sweep_runner (PlWorkspace *self);
PlViewState *pl_workspace_get_view_state (PlWorkspace *self);
PlComparison *pl_workspace_get_comparison (PlWorkspace *self);
PlSolvers pl_workspace_get_solvers (PlWorkspace *self);

/* Whether the page's result is still to be replaced, for either plate. */
gboolean pl_workspace_is_busy (PlWorkspace *self);

/* All that a [view] needs to bring back what is shown: with the mode, the frequency, the speed and the
 * camera. */
PlViewSettings pl_workspace_capture_view (PlWorkspace *self);

PlPage pl_workspace_get_page (PlWorkspace *self);
void pl_workspace_set_page (PlWorkspace *self, PlPage page);

/* Advances the playback and the sand by `seconds` of wall-clock time. */
void pl_workspace_tick (PlWorkspace *self, double seconds);

/* Fills in the scene that the page shows now, if there is one. */
gboolean pl_workspace_get_scene (PlWorkspace *self, PlScene *scene);
