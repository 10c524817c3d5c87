/* A window's action "sound". While it is on, each strike is heard. It turns itself off if there is no output.
 */
#pragma once

#include "post/sound.h"
#include "state/editor.h"

#include <gtk/gtk.h>

typedef struct PlSoundAction PlSoundAction;

/* It borrows both. */
PlSoundAction *pl_sound_action_new (GtkWindow *window, PlEditor *editor);
void pl_sound_action_free (PlSoundAction *self);

void pl_sound_action_strike (PlSoundAction *self, PlVec2 point);
