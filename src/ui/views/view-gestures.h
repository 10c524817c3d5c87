/* What the pointer does in the 3D view. It reads the face, and marks an edge. A click goes to the toolbox. A
 * drag moves a marker, draws the section's line or pulls a moving plate; anywhere else it moves the camera.
 * It emits "moved" when the picture should follow. */
#pragma once

#include "views/toolbox.h"

#define PL_TYPE_VIEW_GESTURES (pl_view_gestures_get_type ())
G_DECLARE_FINAL_TYPE (PlViewGestures, pl_view_gestures, PL, VIEW_GESTURES, GObject)

/* It borrows all three. */
PlViewGestures *pl_view_gestures_new (GtkWidget *area, PlPlayback *playback, PlToolbox *toolbox);

/* Adds to a scene what it marks, holds and reads. */
void pl_view_gestures_apply (PlViewGestures *self, PlScene *scene);
