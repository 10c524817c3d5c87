/* A window's action "sound", which plays each strike while it is on. The action turns itself off if there is
 * no audio output. */
#pragma once

#include "post/sound.h"
#include "state/editor.h"

#include <gtk/gtk.h>

typedef struct PlSoundAction PlSoundAction;

/* Borrows both arguments. */
PlSoundAction *pl_sound_action_new (GtkWindow *window, PlEditor *editor);
void pl_sound_action_free (PlSoundAction *self);

void pl_sound_action_strike (PlSoundAction *self, PlVec2 point);
