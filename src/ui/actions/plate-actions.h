/* A window's actions on its plate: those that play it, step it, strike it, fit something to it, keep its
 * traces and undo its edits. */
#pragma once

#include "actions/sound-action.h"
#include "state/playback.h"

/* Both must live as long as the window. */
void pl_plate_actions_add (GtkWindow *window, PlPlayback *playback, PlSoundAction *sound_action);
