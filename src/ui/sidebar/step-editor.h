/* The part of the sidebar that records a lesson: the buttons that add, update, move and remove steps, and the
 * current step's texts and controls. */
#pragma once

#include "state/editor.h"

#include <adwaita.h>

#define PL_TYPE_STEP_EDITOR (pl_step_editor_get_type ())
G_DECLARE_FINAL_TYPE (PlStepEditor, pl_step_editor, PL, STEP_EDITOR, AdwBin)

void pl_step_editor_attach (PlStepEditor *self, PlEditor *editor);
