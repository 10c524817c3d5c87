/* A window's handling of its .plate file: the actions "open", "open-uri", "open-example", "import", "save"
 * and "save-as", dropped files, and the confirmation before changes are lost. */
#pragma once

#include "state/editor.h"

#include <gtk/gtk.h>

typedef struct PlFileActions PlFileActions;

/* The result must live as long as the window. */
PlFileActions *pl_file_actions_new (GtkWindow *window, PlEditor *editor);
void pl_file_actions_free (PlFileActions *self);

/* Opens a file in the background, after the question about changes, or says why not in a toast. A
 * drawing goes to the import dialog. */
void pl_file_actions_open (PlFileActions *self, GFile *file);

/* Appends an item for each built-in plate of "lessons" or "examples". */
void pl_file_actions_list_folder (GMenu *menu, const char *folder);
