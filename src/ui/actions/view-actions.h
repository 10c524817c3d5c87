/* A window's actions on what the picture shows: "colour", "show-NAME" for each switch and each panel of a
 * view, "close-panel" and "remember-view". One that the page lacks is disabled. */
#pragma once

#include "state/playback.h"

#include <gtk/gtk.h>

/* The player must live as long as the window. */
void pl_view_actions_add (GtkWindow *window, PlPlayback *playback);
