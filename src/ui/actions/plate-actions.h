/* A window's actions on its plate: play, step, strike, support all edges, add an attachment, keep traces,
 * undo and redo. */
#pragma once

#include "actions/sound-action.h"
#include "state/workspace.h"

/* Both objects must live as long as the window. */
void pl_plate_actions_add (GtkWindow *window, PlWorkspace *workspace, PlSoundAction *sound_action);
