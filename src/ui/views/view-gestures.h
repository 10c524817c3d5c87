/* The pointer gestures of the 3D view. Hovering reads the face and highlights an edge. A click goes to the
 * toolbox. A drag moves a marker, draws the section line or pulls a moving plate; anywhere else it moves the
 * camera. "moved" is emitted when the picture must be redrawn. */
#pragma once

#include "views/toolbox.h"

#define PL_TYPE_VIEW_GESTURES (pl_view_gestures_get_type ())
G_DECLARE_FINAL_TYPE (PlViewGestures, pl_view_gestures, PL, VIEW_GESTURES, GObject)

/* Borrows all three arguments. */
PlViewGestures *pl_view_gestures_new (GtkWidget *area, PlWorkspace *workspace, PlToolbox *toolbox);

/* Sets the scene's highlighted edge, dragged marker and hover point. */
void pl_view_gestures_apply (PlViewGestures *self, PlScene *scene);
