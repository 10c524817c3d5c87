/* What the pointer does in the 3D view. It reads the face, and marks an edge. A click goes to the toolbox. A
 * drag moves a marker, draws the section's line or pulls a moving plate; anywhere else it moves the camera.
 * It emits "moved" when the picture should follow. */
#pragma once

#include "views/toolbox.h"

#define PL_TYPE_POINTER (pl_pointer_get_type ())
G_DECLARE_FINAL_TYPE (PlPointer, pl_pointer, PL, POINTER, GObject)

/* It borrows all three. */
PlPointer *pl_pointer_new (GtkWidget *area, PlPlayer *player, PlToolbox *toolbox);

/* Adds to a scene what it marks, holds and reads. */
void pl_pointer_dress (PlPointer *self, PlScene *scene);
