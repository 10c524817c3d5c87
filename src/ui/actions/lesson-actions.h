/* A window's actions on its lesson: go to the next or the previous step, show the answer, and record, move
 * and remove steps. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

/* The workspace must live as long as the window. */
void pl_lesson_actions_add (GtkWindow *window, PlWorkspace *workspace);
