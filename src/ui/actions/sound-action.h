/* A window's action "sound". While it is on, each strike is heard. It turns itself off if there is no output.
 */
#pragma once

#include "post/sound.h"
#include "state/editor.h"

#include <gtk/gtk.h>

typedef struct PlRinger PlRinger;

/* It borrows both. */
PlRinger *pl_ringer_new (GtkWindow *window, PlEditor *editor);
void pl_ringer_free (PlRinger *self);

void pl_ringer_strike (PlRinger *self, PlVec2 point);
