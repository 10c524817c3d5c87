/* The main window, which only connects its parts. */
#pragma once

#include "state/draft-store.h"

#include <adwaita.h>

#define PL_TYPE_WINDOW (pl_window_get_type ())
G_DECLARE_FINAL_TYPE (PlWindow, pl_window, PL, WINDOW, AdwApplicationWindow)

/* With no file, or one that cannot be read, the window shows a built-in plate. */
GtkWindow *pl_window_new (GtkApplication *application, GFile *file);

/* Shows a claimed draft, and takes ownership of `store`. Returns the window, which is a new one if this one
 * is in use for another plate. */
PlWindow *pl_window_restore (PlWindow *self, PlDraftStore *store, const PlDraft *draft);
