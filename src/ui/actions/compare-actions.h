/* A window's actions on its pinned plate: "compare", which pins the plate or lets the pinned one go,
 * "pin-again", "swap" and "share-loads". */
#pragma once

#include "state/editor.h"

#include <gtk/gtk.h>

/* The editor must live as long as the window. */
void pl_compare_actions_add (GtkWindow *window, PlEditor *editor);
