/* A native file chooser for opening or saving. */
#pragma once

#include <gtk/gtk.h>

typedef struct
{
  const char *title;
  const char *kind, *suffix; /* of the files to list: "Plate files", "plate"; to open, also "dxf svg" */
  gboolean is_save;
  GFile *initial_file; /* a file whose folder and name to start from; nullable */
  const char *stem;    /* the name to offer in place of that file's, with no ending; nullable */
} PlFileRequest;

/* `file` is NULL if the user cancels. Not called once the window is gone. */
typedef void (*PlFileFunc) (GFile *file, gpointer data);

void pl_choose_file (GtkWindow *window, PlFileRequest request, PlFileFunc callback, gpointer data);

/* A file's name as valid text, without its folder. */
char *pl_get_file_name (GFile *file);

/* The same without its ending. */
char *pl_get_file_stem (GFile *file);
