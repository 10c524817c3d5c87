/* A window's dealings with its .plate file: the actions "open", "open-uri", "open-example", "save" and
 * "save-as", files dropped on it, and the question before changes are lost. */
#pragma once

#include "state/editor.h"

#include <gtk/gtk.h>

typedef struct PlFiler PlFiler;

/* It must live as long as the window. */
PlFiler *pl_filer_new (GtkWindow *window, PlEditor *editor);
void pl_filer_free (PlFiler *self);

/* Opens a file in the background, after the question about changes, or says why not in a toast. */
void pl_filer_open (PlFiler *self, GFile *file);

/* An item for each built-in plate of "lessons" or "examples". */
void pl_filer_list_folder (GMenu *menu, const char *folder);
