/* A window's actions on the view settings: "colour", "show-NAME" for each switch and each panel,
 * "close-panel" and "remember-view". An action that the page lacks is disabled. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

/* The workspace must live as long as the window. */
void pl_view_actions_add (GtkWindow *window, PlWorkspace *workspace);
